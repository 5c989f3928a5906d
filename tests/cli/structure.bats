#!/usr/bin/env bats
# Join trees, the cutsets of hypergraphs, and the generator's structured families.

load helpers

takes_route() {
    solve "$2"
    has_line "d ROUTE $1"
    treetracker-check "$2" <<<"$output"
}

@test "a join tree goes to TreeTracker-2, satisfiable or not" {
    treetracker-gen join-tree -n 500 -k 8 >sat.xml
    takes_route tree sat.xml
    has_line "d CUTSET 0"
    treetracker-gen join-tree -n 500 -k 8 --unsat >unsat.xml
    solve -v unsat.xml
    answers UNSATISFIABLE
    has_line "d ROUTE tree"
    lacks "^c decisions"
}

@test "tables may share several variables, and be long" {
    treetracker-gen join-tree -n 20 -k 30 --arity=7 --width=5 --tuples=3000 >i.xml
    takes_route tree i.xml
}

@test "regular, mdd and slide are chains, and small sums and expressions are tables" {
    local row='<array id="x" size="[100]">0 1</array>' constraint
    for constraint in \
        '<regular><list>x[]</list><transitions>(a,0,a)(a,1,b)(b,0,a)</transitions><start>a</start><final>a b</final></regular>' \
        '<slide><list>x[]</list><intension>or(eq(mul(%0,%1),0),gt(%2,1))</intension></slide><intension>eq(mul(x[98],x[99]),0)</intension>' \
        '<slide><list>x[]</list><sum><list>%0 %1</list><coeffs>%1 %0</coeffs><condition>(lt,2)</condition></sum></slide>'; do
        instance "$row" "$constraint" >i.xml
        takes_route tree i.xml
        solve --count i.xml
        has_line "d FOUND SOLUTIONS 927372692193078999176" # a Fibonacci number: no two ones are adjacent
    done
    instance '<array id="x" size="[3]">0..2</array>' \
        '<mdd><list>x[]</list><transitions>(r,0,a)(r,1,b)(a,0,c)(a,1,d)(b,2,c)(c,0,t)(d,1,t)(d,2,t)</transitions></mdd>' >i.xml
    solve --all i.xml
    has_line "d ROUTE tree"
    has_line "d FOUND SOLUTIONS 4"
}

@test "a triangle inside a table is no cycle, and repeated tuples count once" {
    instance '<array id="x" size="[3]">0..2</array>' \
        '<extension><list>x[]</list><supports>(0,1,2)(2,*,*)(0,1,2)(*,1,0)</supports></extension>
         <group><intension>ne(%0,%1)</intension><args>x[0] x[1]</args><args>x[1] x[2]</args><args>x[0] x[2]</args></group>' >i.xml
    solve --count i.xml
    has_line "d ROUTE tree"
    has_line "d FOUND SOLUTIONS 3"
}

@test "a ring of wider constraints has a small cutset, and a fringe adds nothing to one" {
    instance '<array id="x" size="[90]">0..3</array>' \
        '<slide circular="true"><list>x[]</list><intension>ne(add(%0,%1),%2)</intension></slide>' >ring.xml
    takes_route cutset ring.xml
    matches '^d CUTSET [1-4]$'
    instance '<array id="x" size="[12]">0..11</array><array id="y" size="[200]">0..3</array>' \
        '<allDifferent>x[]</allDifferent><intension>eq(add(x[0],x[1]),add(y[0],y[1]))</intension>
         <slide><list>y[]</list><intension>ne(add(%0,%1),%2)</intension></slide>' >fringe.xml
    takes_route cutset fringe.xml
    has_line "d CUTSET 12"
}

@test "--analyze and --dot describe the hypergraph as it was written" {
    instance '<array id="x" size="[6]">0..3</array>' \
        '<sum><list>x[0..2]</list><condition>(eq,4)</condition></sum><allDifferent>x[1..3]</allDifferent><intension>lt(x[3],x[4])</intension>' >i.xml
    solve --analyze i.xml
    for line in "ROUTE tree" "COMPONENTS 2" "EDGES 1" "HYPEREDGES 2" "ARITY 3" "WIDTH 2"; do has_line "d $line"; done
    solve --dot i.xml
    has_line '  "#1" [class=constraint, shape=diamond, label="allDifferent"];'
    has_line '  "#1" -- "x[3]";'
    has_line '  "x[3]" -- "x[4]";'
    [ "$(grep -c -e ' -- ' <<<"$output")" = 7 ]
}

@test "each structured family has a solution, unless --unsat takes it away" {
    local family
    for family in path star hubs cactus ktree; do
        treetracker-gen $family -n 200 -k 6 -p 0.5 --seed=3 >i.xml
        takes_route "$([[ $family == path || $family == star ]] && echo tree || echo cutset)" i.xml
        treetracker-gen $family -n 200 -k 6 -p 0.5 --seed=3 --unsat >i.xml
        solve i.xml
        answers UNSATISFIABLE
    done
    treetracker-gen tree -n 200 -k 6 -p 0.05 --planted >i.xml
    takes_route tree i.xml
}

@test "the generator names an option that does not fit" {
    run treetracker-gen path -n 9 -k 3 --arity=3
    has_status 2
    matches "does not take --arity"
    run treetracker-gen join-tree -n 9 -k 3 --width=4
    has_status 2
    matches "less than --arity"
}
