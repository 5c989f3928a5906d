<instance format="XCSP3" type="CSP">
  <!-- A ring of seven cannot be two-coloured. One variable cuts the ring. -->
  <variables>
    <array id="x" size="[7]"> 0 1 </array>
  </variables>
  <constraints>
    <slide circular="true">
      <list collect="2"> x[] </list>
      <extension>
        <list> %0 %1 </list>
        <supports> (0,1)(1,0) </supports>
      </extension>
    </slide>
  </constraints>
</instance>
