<instance format="XCSP3" type="COP">
  <!-- A seed with the forms that the edge files lack. -->
  <variables>
    <array id="x" size="[4]" startIndex="1"> -1..2 </array>
    <array id="m" size="[2][1][2]"> <domain for="m[0][][] m[1][0][1]"> 0 1 </domain> </array>
  </variables>
  <constraints>
    <mdd> <list> x[1..2] </list> <transitions> (r,-1,a)(r,0,b)(a,-1,t)(b,2,t) </transitions> </mdd>
    <group>
      <regular> <list> %0 </list> <transitions> (p,-1,q)(q,0,7) </transitions> <start> %1 </start> <final> %... </final> </regular>
      <args> x[1] p q 7 </args>
    </group>
    <group>
      <sum> <list> %... </list> <coeffs> x[3] 2 </coeffs> <condition> (notin,%0) </condition> </sum>
      <args> 4..6 x[1] div(x[2],x[4]) </args> <args> {1,3..5} x[3..4] </args>
    </group>
    <group>
      <cardinality> <list> x[] </list> <values closed="false"> 0..1 </values> <occurs> %... </occurs> </cardinality>
      <args> 0..2 m[0][0][0] </args>
    </group>
    <allDifferent> <list> x[1..2] </list> <list> m[0][][] </list> <except> (0,0)(1,1) </except> </allDifferent>
    <allEqual> <list> x[1..2] </list> <list> x[3..4] </list> </allEqual>
    <lex> <matrix> (x[1],x[2])(x[3],2) </matrix> <operator> le </operator> </lex>
    <precedence> x[] </precedence>
    <nValues> <list> x[] </list> <except> 0..1 </except> <condition> (in,{1,2}) </condition> </nValues>
    <minimum> <list startIndex="-1"> x[] </list> <index rank="first"> x[1] </index> </minimum>
    <maximumArg rank="last"> <list> x[] </list> <condition> (gt,x[2]) </condition> </maximumArg>
    <element> <matrix startRowIndex="-1"> m[][][] </matrix> <index> x[1] 0 </index> <condition> (ge,0) </condition> </element>
    <channel> <list> 1 m[0][][] </list> <value> add(x[1],1) </value> </channel>
    <cumulative> <origins> x[1..2] </origins> <lengths> 0x2 </lengths> <ends> x[3..4] </ends> <heights> 1 x[1] </heights> <condition> (le,1) </condition> </cumulative>
    <binPacking> <list> x[] </list> <sizes> 1x4 </sizes> <conditions startIndex="-1"> (ge,1)(in,0..2) </conditions> </binPacking>
    <clause> not(m[0][0][0]) x[1] </clause>
  </constraints>
  <objectives> <maximize type="product"> <list> x[1] add(x[2],3) </list> <coeffs> 2 -1 </coeffs> </maximize> </objectives>
</instance>
