<instance format="XCSP3" type="CSP">
  <!-- Start hours of four jobs, of 3, 2, 4 and 1 hours, on one machine from 8 to 18. -->
  <variables>
    <var id="cut"> 8..15 </var>
    <var id="drill"> 8..16 </var>
    <var id="paint"> 8..14 </var>
    <var id="polish"> 8..17 </var>
  </variables>
  <constraints>
    <ordered note="cutting comes before painting">
      <list> cut paint </list>
      <lengths> 3 </lengths>
      <operator> le </operator>
    </ordered>
    <group note="no two jobs overlap">
      <intension> or(le(add(%0,%1),%2),le(add(%2,%3),%0)) </intension>
      <args> cut 3 drill 2 </args>
      <args> cut 3 polish 1 </args>
      <args> drill 2 paint 4 </args>
      <args> drill 2 polish 1 </args>
      <args> paint 4 polish 1 </args>
    </group>
  </constraints>
</instance>
