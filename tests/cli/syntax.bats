#!/usr/bin/env bats
# The message for each way of writing a constraint or an objective wrongly. The checker reads them.

load helpers

VARIABLES='<array id="x" size="[3]">0..2</array><var id="y">0..2</var>'

# all_get STATUS: for each line "MESSAGE|CONSTRAINTS" of the input.
all_get() {
    local message constraints
    while IFS='|' read -r message constraints; do
        instance "$VARIABLES" "$constraints" >i.xml
        run --separate-stderr treetracker-check i.xml /dev/null
        has_status "$1" && says "i.xml:3: " && says "$message" || complain "in $constraints" || return
    done
}

# objective_gets STATUS MESSAGE OBJECTIVES
objective_gets() {
    optimisation "$VARIABLES" '' "$3" >i.xml
    run --separate-stderr treetracker-check i.xml /dev/null
    has_status "$1" && says "i.xml:4: $2"
}

@test "a malformed constraint is refused with its cause and its line" {
    all_get 2 <<'END'
<sum> needs <condition>|<sum><list>x[]</list></sum>
<lex> needs <list> or <matrix>|<lex><operator>lt</operator></lex>
<binPacking> needs <condition> or <limits> or <loads> or <conditions>|<binPacking><list>y</list><sizes>1</sizes></binPacking>
<maximum> needs <condition> or <index>|<maximum><list>y</list></maximum>
<list> is one part too many for this <sum>|<sum><list>y</list><list>y</list></sum>
<list> is one part too many for this <allDifferent>|<allDifferent><matrix>(y)</matrix><list>y</list></allDifferent>
<list> is out of order|<lex><limit>1</limit><list>y</list></lex>
<weights> is out of order|<knapsack><list>y</list><profits>1</profits><weights>1</weights></knapsack>
<knapsack> needs a <condition> on its weights|<knapsack><list>y</list><weights>1</weights><profits>1</profits><condition>(le,1)</condition></knapsack>
<coeffs> cannot stand inside <count>|<count><list>y</list><coeffs>1</coeffs></count>
<list> cannot stand inside a part|<sum><list><list/></list></sum>
<sum> cannot hold text|<sum>y</sum>
<sum> has 3 item(s) in its <list>, but 2 in its <coeffs>|<sum><list>x[]</list><coeffs>1 2</coeffs><condition>(le,1)</condition></sum>
<cumulative> has 3 item(s) in its <origins>, but 0 in its <ends>|<cumulative><origins>x[]</origins><lengths>1x3</lengths><ends></ends><heights>1x3</heights><condition>(le,1)</condition></cumulative>
has 2 item(s) in its <values>, but 1 in its <occurs>|<cardinality><list>x[]</list><values>0 1</values><occurs>1..2</occurs></cardinality>
the <list> of the <minimum> is empty|<minimum><list></list><condition>(le,1)</condition></minimum>
the <condition> of <sum> needs exactly one item, but has 2|<sum><list>y</list><condition>(le,1)(ge,1)</condition></sum>
a condition needs exactly one operand|<sum><list>y</list><condition>(le,x[])</condition></sum>
'add' is not a comparison|<sum><list>y</list><condition>(add,1)</condition></sum>
needs a range or a set of constants|<sum><list>y</list><condition>(in,{y})</condition></sum>
needs a range or a set of constants|<sum><list>y</list><condition>(notin,1)</condition></sum>
a range cannot stand here|<sum><list>y</list><condition>(eq,1..2)</condition></sum>
a range cannot stand here|<intension>eq(y,1..2)</intension>
the bounds of a range must be integers|<group><sum><list>y</list><condition>(in,0..%0)</condition></sum><args>y</args></group>
expected ',' or '}'|<sum><list>y</list><condition>(in,{1,2)</condition></sum>
the <except> of <nValues> must hold constants|<nValues><list>x[]</list><except>y</except><condition>(le,1)</condition></nValues>
must hold values, not tuples|<allDifferent><list>x[]</list><except>(0,1)</except></allDifferent>
must hold tuples as long as its lists|<allDifferent><list>x[]</list><list>x[]</list><except>(0,1)</except></allDifferent>
the lists of <lex> differ in length|<lex><list>x[]</list><list>y</list><operator>lt</operator></lex>
the rows of <lex> are empty|<lex><list></list><list></list><operator>lt</operator></lex>
the rows of <lex> are empty|<lex><list></list><operator>lt</operator></lex>
<lex> needs a <list> before its <limit>|<lex><limit>1</limit><operator>lt</operator></lex>
the rows of the <matrix> differ in length|<element><matrix>(1,2)(3)</matrix><index>y y</index><value>1</value></element>
needs two indices|<element><matrix>(1,2)</matrix><index>y</index><value>1</value></element>
can have only one index|<element><list>1 2</list><index>y y</index><value>1</value></element>
unknown rank="middle"|<element><list>1</list><index rank='middle'>y</index><value>1</value></element>
cannot stand here in <sum>|<sum><list>y *</list><condition>(le,1)</condition></sum>
cannot stand here in <allDifferent>|<group><allDifferent><matrix>(y,neg(%0))</matrix></allDifferent><args>*</args></group>
have 2 dimension(s), but its <lengths> 1|<noOverlap><origins>(y,y)</origins><lengths>(1)(1)</lengths></noOverlap>
zeroIgnored must be true or false|<noOverlap zeroIgnored='no'></noOverlap>
expected ','|<regular><list>y</list><transitions>(a,1)</transitions></regular>
the <start> of <regular> needs exactly one item|<regular><list>y</list><transitions></transitions><start>a b</start><final></final></regular>
is given an undeclared variable|<group><regular><list>%0</list><transitions></transitions><start>%1</start><final>a</final></regular><args>z a</args></group>
<mdd> needs one root, which no arc enters, but has 0|<mdd><list>y</list><transitions>(a,0,b)(b,0,a)</transitions></mdd>
needs collect to say how long a window is|<slide><list>x[]</list><allDifferent>%...</allDifferent></slide>
the range 2..0 is empty|<element><list>2..0</list><index>y</index><value>1</value></element>
the range 1..0 is empty|<allDifferent><list>x[]</list><list>x[]</list><except>(0,1..0,1,2)</except></allDifferent>
a % parameter stands outside|<ordered><list>x[]</list><operator>%0</operator></ordered>
a % parameter stands outside|<mdd><list>y</list><transitions>(%0,1,t)</transitions></mdd>
takes 2 argument(s), but is given 1|<group><ordered><list>%0</list><operator>%1</operator></ordered><args>y</args></group>
must be lt, le, ge or gt|<group><ordered><list>x[]</list><operator>%0</operator></ordered><args>eq</args></group>
must be lt, le, ge or gt|<group><ordered><list>x[]</list><operator>%...</operator></ordered><args>lt le</args></group>
the argument for %0 cannot stand in an <operator>|<group><ordered><list>x[]</list><operator>%0</operator></ordered><args>lt(y,1)</args></group>
is given an undeclared variable|<group><ordered><list>%0 %1</list><operator>%2</operator></ordered><args>y z lt</args></group>
expected '(', found 'y'|<group><mdd><list>y</list><transitions>%0</transitions></mdd><args>y</args></group>
expected ')'|<group><mdd><list>y</list><transitions>%0</transitions></mdd><args>(r,0,t)(r,1</args></group>
a transition cannot be a state|<group><regular><list>y</list><transitions>%0</transitions><start>%0</start><final>a</final></regular><args>(a,0,a)</args></group>
<refutation> has 3 item(s) in its <list>, but 1 in its <values>|<refutation><list>x[]</list><values>0</values></refutation>
cannot stand here in <refutation>|<refutation><list>y</list><values>*</values></refutation>
expected ','|<extension type='hybrid'><list>y</list><supports>({1-2})</supports></extension>
tuples cannot stand here in the <list> of <flow>|<group><flow><list>%0</list><balance>0 0</balance><arcs>%1</arcs></flow><args>(0,1) y (0,1)</args></group>
tuples cannot stand here in the <arcs> of <flow>|<group><flow><list>y</list><balance>0 0</balance><arcs>%...</arcs></flow><args>(0,1) 1</args></group>
must be one pair for each item|<group><flow><list>y</list><balance>0 0</balance><arcs>%...</arcs></flow><args>(0,1)</args><args>0 1</args></group>
the rows of the <arcs> differ in length|<group><flow><list>y y</list><balance>0 0</balance><arcs>%0</arcs></flow><args>(0,1,0)(1)</args></group>
<minimize> cannot stand inside <constraints>|<minimize>y</minimize>
END
}

@test "a form that is not read is refused by name" {
    all_get 3 <<'END'
<group>|<or><group><intension>eq(%0,1)</intension><args>y</args></group></or>
type="soft" on <count>|<count type='soft'/>
startIndex="1" on <list>|<sum><list startIndex='1'>y</list></sum>
hybrid transitions|<regular><list>y</list><transitions>(a,0..2,b)</transitions></regular>
hybrid transitions|<regular><list>y</list><transitions>(a,≠1,b)</transitions></regular>
<cumulative> with <machines>|<cumulative><machines>y</machines></cumulative>
<nValues> with several lists|<nValues><list>y</list><list>y</list><condition>(le,1)</condition></nValues>
<allEqual> with several lists and <except>|<allEqual><list>y</list><list>y</list><except>(0)</except></allEqual>
<precedence> over expressions|<precedence>y neg(y)</precedence>
rank on the <index> of a <matrix>|<element><matrix>(1)</matrix><index rank='last'>y y</index><value>1</value></element>
past the limit|<count><list>y</list><values>0..99999999999</values><condition>(le,1)</condition></count>
END
}

@test "several objectives and lex are refused by name, and a malformed one with its cause" {
    objective_gets 3 "several objectives" '<minimize>y</minimize><maximize>x[0]</maximize>'
    objective_gets 3 'type="lex" on <minimize>' '<minimize type="lex">x[]</minimize>'
    objective_gets 3 'type="LEX" on <minimize>' '<minimize type="LEX">x[]</minimize>'
    objective_gets 2 'unknown type="mean" on <maximize>' '<maximize type="mean">x[]</maximize>'
    objective_gets 2 "an objective of several terms needs a type" '<minimize>x[]</minimize>'
    objective_gets 2 'only an objective of type "nValues" can have <except>' '<minimize type="sum"><list>x[]</list><except>0</except></minimize>'
    objective_gets 2 "the <except> of <objectives> must hold constants" '<minimize type="nValues"><list>x[]</list><except>y</except></minimize>'
    objective_gets 2 "<objectives> needs <list>" '<minimize/>'
    objective_gets 2 "<sum> cannot stand inside <objectives>" '<sum/>'
}
