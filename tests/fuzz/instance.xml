<?xml version="1.0" encoding="UTF-8"?>
<instance format="XCSP3" type="CSP">
  <!-- Every kind of variable and constraint that is read. -->
  <variables>
    <var id="wide"> -5 0..2000000000 </var>
    <var id="tree" type="symbolic"> ash elm oak </var>
    <var id="twin" as="tree"/>
    <array id="m" size="[2][3]">
      <domain for="m[0][]"> 0..2 </domain>
      <domain for="m[1][0..1]"> 0..3 </domain>
    </array>
    <array id="x" size="[3]"> 0..2 </array>
    <array id="y" size="[3]" as="x"/>
  </variables>
  <constraints>
    <extension> <list> wide x[0] </list> <conflicts> (-5,*)(0,0)(7,1) </conflicts> </extension>
    <extension> <list> tree twin </list> <supports> (ash,oak)(elm,*) </supports> </extension>
    <block class="puzzle">
      <allDifferent> <matrix> m[][] </matrix> </allDifferent>
      <allDifferent> <list> x[0] add(x[1],1) 2 </list> <except> 2 </except> </allDifferent>
      <channel> <list> x[] </list> <list startIndex="0"> y[] </list> </channel>
    </block>
    <ordered> <list> m[0][] </list> <lengths> 0x2 </lengths> <operator> lt </operator> </ordered>
    <allEqual> m[0][0] x[0] </allEqual>
    <instantiation> <list> x[0] y[0] </list> <values> 0x2 </values> </instantiation>
    <element> <list startIndex="0"> 1 2 0 </list> <index> x[0] </index> <value> m[1][0] </value> </element>
    <group>
      <intension> or(in(%0,set(%...)),gt(dist(%0,mod(%1,2)),if(not(%0),1,div(4,%0)))) </intension>
      <args> x[1] y[2] 1 2 </args>
    </group>
    <slide circular="true"> <list offset="1" collect="2"> y[] </list> <intension> ne(%0,%1) </intension> </slide>
  </constraints>
</instance>
