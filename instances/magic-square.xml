<instance format="XCSP3" type="CSP">
  <!-- A puzzle: put 1 to 16 in a square whose rows, columns and diagonals each add up to 34. -->
  <variables>
    <array id="cell" size="[4][4]"> 1..16 </array>
  </variables>
  <constraints>
    <allDifferent> cell[][] </allDifferent>
    <group>
      <sum>
        <list> %... </list>
        <condition> (eq,34) </condition>
      </sum>
      <args> cell[0][] </args>
      <args> cell[1][] </args>
      <args> cell[2][] </args>
      <args> cell[3][] </args>
      <args> cell[][0] </args>
      <args> cell[][1] </args>
      <args> cell[][2] </args>
      <args> cell[][3] </args>
      <args> cell[0][0] cell[1][1] cell[2][2] cell[3][3] </args>
      <args> cell[0][3] cell[1][2] cell[2][1] cell[3][0] </args>
    </group>
  </constraints>
</instance>
