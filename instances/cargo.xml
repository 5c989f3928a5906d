<instance format="XCSP3" type="COP">
  <!-- Thirty crates wait for one van. Which load pays most? -->
  <variables>
    <array id="loaded" size="[30]"> 0 1 </array>
  </variables>
  <constraints>
    <sum note="weight, in kilograms">
      <list> loaded[] </list>
      <coeffs> 50 58 33 70 81 39 31 28 22 71 90 57 27 48 86 88 66 55 42 33 53 47 23 53 54 44 41 59 57 67 </coeffs>
      <condition> (le,800) </condition>
    </sum>
    <sum note="volume, in tens of litres">
      <list> loaded[] </list>
      <coeffs> 15 48 31 52 34 42 25 21 25 40 27 15 45 29 10 28 46 55 29 58 42 22 36 37 48 28 37 38 20 24 </coeffs>
      <condition> (le,450) </condition>
    </sum>
  </constraints>
  <objectives>
    <maximize type="sum">
      <list> loaded[] </list>
      <coeffs> 84 122 66 127 117 110 96 66 80 145 147 93 81 89 100 142 124 150 111 119 112 80 81 117 139 92 118 132 89 111 </coeffs>
    </maximize>
  </objectives>
</instance>
