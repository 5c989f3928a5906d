<instance format="XCSP3" type="COP">
  <variables>
    <array id="x" size="[4]"> 0..3 </array>
  </variables>
  <constraints>
    <sum> <list> x[] </list> <condition> (eq,3) </condition> </sum>
  </constraints>
  <objectives>
    <maximize type="nValues"> <list> x[] </list> <except> 0 </except> </maximize>
  </objectives>
</instance>
