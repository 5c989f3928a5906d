<instance format="XCSP3" type="CSP">
  <!-- A configuration: how many bicycles can be ordered? The tables form a join tree. -->
  <variables>
    <var id="frame" type="symbolic"> city road trail </var>
    <var id="wheel"> 26 28 29 </var>
    <var id="brake" type="symbolic"> rim disc drum </var>
    <var id="tyre"> 25 32 42 55 </var>
    <var id="guard" type="symbolic"> none short full </var>
    <var id="hub" type="symbolic"> plain geared dynamo </var>
    <var id="lamp" type="symbolic"> none battery wired </var>
    <var id="gears"> 1 8 11 22 </var>
  </variables>
  <constraints>
    <extension>
      <list> frame wheel brake </list>
      <supports> (city,26,rim)(city,26,drum)(city,28,*)(road,28,rim)(road,28,disc)(trail,26,disc)(trail,29,disc) </supports>
    </extension>
    <extension>
      <list> frame wheel tyre </list>
      <supports> (city,26,42)(city,28,32)(city,28,42)(road,28,25)(road,28,32)(trail,26,55)(trail,29,42)(trail,29,55) </supports>
    </extension>
    <extension>
      <list> frame tyre guard </list>
      <supports> (city,*,short)(city,*,full)(road,25,none)(road,25,short)(road,32,none)(trail,*,none)(trail,42,short) </supports>
    </extension>
    <extension>
      <list> frame brake hub </list>
      <supports> (city,*,geared)(city,rim,plain)(city,rim,dynamo)(city,disc,dynamo)(road,*,plain)(road,disc,dynamo)(trail,disc,plain) </supports>
    </extension>
    <extension>
      <list> hub lamp gears </list>
      <conflicts> (plain,wired,*)(geared,wired,*)(geared,*,1)(geared,*,22) </conflicts>
    </extension>
  </constraints>
</instance>
