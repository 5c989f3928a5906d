<instance format="XCSP3" type="CSP">
  <!-- Ages in a family. Each constraint joins a parent and a child, so the graph is a tree. -->
  <variables>
    <var id="grandmother"> 60..64 </var>
    <array id="parent" size="[2]"> 30..45 </array>
    <array id="child" size="[3]"> 5..15 </array>
  </variables>
  <constraints>
    <group>
      <intension> eq(sub(%0,%1),%2) </intension>
      <args> grandmother parent[0] 24 </args>
      <args> grandmother parent[1] 27 </args>
      <args> parent[0] child[0] 26 </args>
      <args> parent[0] child[1] 33 </args>
    </group>
    <extension>
      <list> parent[1] child[2] </list>
      <supports> (34,9)(35,10)(35,11)(37,12) </supports>
    </extension>
  </constraints>
</instance>
