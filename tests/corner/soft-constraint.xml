<instance format="XCSP3" type="CSP">
  <variables>
    <var id="p"> 0..2 </var>
    <var id="q"> 0..2 </var>
    <var id="b"> 0 1 </var>
  </variables>
  <constraints>
    <intension type="soft" violationCost="1"> lt(p,q) </intension>
  </constraints>
</instance>
