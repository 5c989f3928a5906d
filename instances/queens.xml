<instance format="XCSP3" type="CSP">
  <!-- Eight queens: q[i] is the column of the queen in row i. -->
  <variables>
    <array id="q" size="[8]"> 0..7 </array>
  </variables>
  <constraints>
    <allDifferent> q[] </allDifferent>
    <allDifferent>
      add(q[0],0) add(q[1],1) add(q[2],2) add(q[3],3) add(q[4],4) add(q[5],5) add(q[6],6) add(q[7],7)
    </allDifferent>
    <allDifferent>
      sub(q[0],0) sub(q[1],1) sub(q[2],2) sub(q[3],3) sub(q[4],4) sub(q[5],5) sub(q[6],6) sub(q[7],7)
    </allDifferent>
  </constraints>
</instance>
