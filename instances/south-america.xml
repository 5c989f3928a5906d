<instance format="XCSP3" type="CSP">
  <!-- Colour the map of South America with four colours, so that neighbours differ. -->
  <variables>
    <var id="Argentina" type="symbolic"> red green blue yellow </var>
    <var id="Bolivia" as="Argentina"/>
    <var id="Brazil" as="Argentina"/>
    <var id="Chile" as="Argentina"/>
    <var id="Colombia" as="Argentina"/>
    <var id="Ecuador" as="Argentina"/>
    <var id="FrenchGuiana" as="Argentina"/>
    <var id="Guyana" as="Argentina"/>
    <var id="Paraguay" as="Argentina"/>
    <var id="Peru" as="Argentina"/>
    <var id="Suriname" as="Argentina"/>
    <var id="Uruguay" as="Argentina"/>
    <var id="Venezuela" as="Argentina"/>
  </variables>
  <constraints>
    <group>
      <intension> ne(%0,%1) </intension>
      <args> Argentina Bolivia </args>
      <args> Argentina Brazil </args>
      <args> Argentina Chile </args>
      <args> Argentina Paraguay </args>
      <args> Argentina Uruguay </args>
      <args> Bolivia Brazil </args>
      <args> Bolivia Chile </args>
      <args> Bolivia Paraguay </args>
      <args> Bolivia Peru </args>
      <args> Brazil Colombia </args>
      <args> Brazil FrenchGuiana </args>
      <args> Brazil Guyana </args>
      <args> Brazil Paraguay </args>
      <args> Brazil Peru </args>
      <args> Brazil Suriname </args>
      <args> Brazil Uruguay </args>
      <args> Brazil Venezuela </args>
      <args> Chile Peru </args>
      <args> Colombia Ecuador </args>
      <args> Colombia Peru </args>
      <args> Colombia Venezuela </args>
      <args> Ecuador Peru </args>
      <args> FrenchGuiana Suriname </args>
      <args> Guyana Suriname </args>
      <args> Guyana Venezuela </args>
    </group>
  </constraints>
</instance>
