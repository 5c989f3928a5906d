<instance format="XCSP3" type="COP">
  <!-- A schedule: four batches are each mixed, proved and baked. There is one mixer, one oven, and room
       for five trays in the proving cabinet. When can the last batch be out, in minutes? -->
  <variables>
    <array id="mix" size="[4]"> 0..600 </array>
    <array id="prove" size="[4]"> 0..600 </array>
    <array id="bake" size="[4]"> 0..600 </array>
  </variables>
  <constraints>
    <group note="a stage starts when the one before it is done">
      <intension> le(add(%0,%1),%2) </intension>
      <args> mix[0] 20 prove[0] </args>
      <args> mix[1] 10 prove[1] </args>
      <args> mix[2] 25 prove[2] </args>
      <args> mix[3] 15 prove[3] </args>
      <args> prove[0] 60 bake[0] </args>
      <args> prove[1] 45 bake[1] </args>
      <args> prove[2] 90 bake[2] </args>
      <args> prove[3] 30 bake[3] </args>
    </group>
    <noOverlap note="the mixer">
      <origins> mix[] </origins>
      <lengths> 20 10 25 15 </lengths>
    </noOverlap>
    <cumulative note="the cabinet">
      <origins> prove[] </origins>
      <lengths> 60 45 90 30 </lengths>
      <heights> 3 2 2 3 </heights>
      <condition> (le,5) </condition>
    </cumulative>
    <noOverlap note="the oven">
      <origins> bake[] </origins>
      <lengths> 40 20 35 15 </lengths>
    </noOverlap>
  </constraints>
  <objectives>
    <minimize type="maximum"> add(bake[0],40) add(bake[1],20) add(bake[2],35) add(bake[3],15) </minimize>
  </objectives>
</instance>
