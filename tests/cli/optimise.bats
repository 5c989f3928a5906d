#!/usr/bin/env bats
# What is printed for an instance with an objective.

load helpers

# Four of its ten solutions cost 1, and none less.
ties() {
    optimisation '<array id="x" size="[4]">0 1</array>' '<sum><list>x[]</list><condition>(in,1..2)</condition></sum>' \
        '<minimize type="sum">x[]</minimize>'
}

costs() {
    sed -n 's/^o //p' <<<"$output"
}

# reaches COST [SORT-OPTION]: each `o` line is better than the last, and they end at that optimum.
reaches() {
    answers OPTIMUM || return
    [ "$(costs)" = "$(costs | sort -un "${2--r}")" ] && [ "$(costs | tail -n 1)" = "$1" ] ||
        complain "expected costs that improve to $1" || return
    matches "^v <instantiation type=\"optimum\" cost=\"$1\">"
}

# The run was stopped, and shows its best solution of i.xml, a ruler of 14 marks.
shows_the_best_so_far() {
    local best
    best=$(costs | tail -n 1)
    answers SATISFIABLE
    matches "^v <instantiation type=\"solution\" cost=\"$best\">.*</instantiation>$"
    has_line "d BOUND $best"
    lacks 'optimum'
    is_checked i.xml
    [ "$(sed -n 's/^d DUAL BOUND //p' <<<"$output")" -le 127 ]
}

@test "better costs are printed, then the optimum and both bounds" {
    ruler 7 >i.xml
    for threads in 1 3; do
        solve --threads=$threads i.xml
        has_status 0
        reaches 25
        has_line "d BOUND 25"
        has_line "d DUAL BOUND 25"
        [ "$(grep -o '^[osv] ' <<<"$output" | tr -d ' \n' | tr -s o)" = osv ]
    done
    run -0 treetracker-check i.xml <<<"$output"
    matches 'cost 25'
}

@test "a maximum is printed as written, sign and all" {
    ruler 7 '<maximize>sub(3,x[6])</maximize>' >i.xml
    solve i.xml
    reaches -22 -s
    has_line "d BOUND -22"
    has_line "d DUAL BOUND -22"
    is_checked i.xml
}

@test "each type of objective has its optimum, with coefficients" {
    while read -r sense type cost; do
        optimisation '<array id="x" size="[3]">1..4</array>' '<allDifferent>x[]</allDifferent>' \
            "<$sense type='$type'><list>x[]</list><coeffs>1 2 -3</coeffs></$sense>" >i.xml
        solve i.xml
        matches "^v <instantiation type=\"optimum\" cost=\"$cost\">"
        is_checked i.xml
    done <<'END'
minimize sum -8
maximize sum 8
minimize product -144
maximize minimum -3
minimize maximum 2
minimize nValues 2
END
}

@test "--quiet keeps the o lines" {
    ruler 7 >i.xml
    solve --quiet i.xml
    reaches 25
    lacks '^[cd] '
}

@test "--intermediate prints a solution after each o line" {
    ruler 7 >i.xml
    solve --intermediate i.xml
    reaches 25
    [ "$(costs | wc -l)" -gt 1 ]
    [ "$(costs)" = "$(grep -A1 '^o ' <<<"$output" | sed -n 's/^v <instantiation type="solution" cost="\([0-9]*\)".*/\1/p')" ]
    is_checked i.xml
}

@test "--exit-status gives 30 for an optimum, and 20 where there is no solution" {
    ties >i.xml
    solve --exit-status i.xml
    has_status 30
    solve --exit-status "$EDGE/minimize-infeasible.xml"
    has_status 20
    answers UNSATISFIABLE
    lacks '^[ov] |BOUND'
}

@test "a signal gives the best solution so far, whose o line was flushed" {
    ruler 14 >i.xml
    for option in --threads={1,2} --count --all; do
        stop_with TERM '^o ' --exit-status "$option" i.xml
        has_status 10
        shows_the_best_so_far
        lacks '^d COMPLETE|^d FOUND SOLUTIONS [2-9]'
    done
}

@test "the time limit gives the best solution so far" {
    ruler 14 >i.xml
    for seconds in 0.5 2 8; do
        solve --time-limit=$seconds i.xml
        [ -z "$(costs)" ] || break
    done
    has_status 0
    matches '^c .*time limit'
    shows_the_best_so_far
}

@test "under any memory limit the best solution so far is kept" {
    needs_memory_limits
    ruler 14 >i.xml
    for mib in 1 2 3 4 5 6 8 16; do
        solve --memory-limit=$mib --time-limit=0.3 i.xml
        has_status 0
        matches '^c .*(memory|time) limit'
        if [ -n "$(costs)" ]; then shows_the_best_so_far; else answers UNKNOWN; fi
    done
}

@test "--count, --all and --solutions concern the optimal solutions" {
    ties >i.xml
    counts 4 i.xml
    reaches 1
    solve --all i.xml
    reaches 1
    has_line "d FOUND SOLUTIONS 4"
    [ "$(grep '^v ' <<<"$output" | sort -u | grep -c 'type="optimum" cost="1"')" = 4 ]
    is_checked i.xml
    solve --solutions=3 i.xml
    reaches 1
    [ "$(grep -c '^v ' <<<"$output")" = 3 ]
    has_line "d INCOMPLETE EXPLORATION"
}

@test "a constant objective makes every solution optimal" {
    optimisation '<array id="x" size="[2]">0..2</array>' '' '<maximize>7</maximize>' >i.xml
    counts 9 i.xml
    reaches 7
}

@test "the best of the parts is the optimum" {
    ruler 7 >i.xml
    for part in 1 2 3 4; do treetracker -q --part=$part/4 i.xml; done >parts
    [ "$(grep -c '^d PART' parts)" = 4 ]
    [ "$(sed -n 's/^o //p' parts | sort -n | head -n 1)" = 25 ]
}

@test "an objective over a billion values is not climbed step by step" {
    optimisation '<array id="x" size="[3]">0..1000000000</array>' '<allDifferent>x[]</allDifferent>' \
        '<maximize type="minimum">x[]</maximize>' >i.xml
    solve i.xml
    reaches 999999998 -s
    [ "$(costs | wc -l)" -lt 1000 ]
}

@test "a solution that meets the first bound of the cores is proved" {
    optimisation '<array id="x" size="[8]">0..3</array><var id="cost">0..1299</var><var id="refund">0..1119</var>' '
        <sum><list>x[]</list><coeffs>42 84 71 39 29 84 27 57</coeffs><condition>(eq,cost)</condition></sum>
        <sum><list>x[]</list><coeffs>32 84 71 28 16 77 19 46</coeffs><condition>(eq,refund)</condition></sum>
        <sum><list>x[]</list><condition>(le,12)</condition></sum>' \
        '<minimize type="sum"><list>cost refund</list><coeffs>1 -1</coeffs></minimize>' >i.xml
    solve i.xml
    reaches 0
    solve --disable=greedy i.xml
    reaches 0
}

# flow_shop JOBS: each takes 1000 on the first machine and then 700 on the second.
flow_shop() {
    local job order=
    for ((job = 0; job < $1; job++)); do order+="<intension>le(add(s[$job][0],1000),s[$job][1])</intension>"; done
    optimisation "<array id='s' size='[$1][2]'>0..1000000</array>" "$order
        <noOverlap><origins>s[][0]</origins><lengths>1000x$1</lengths></noOverlap>
        <noOverlap><origins>s[][1]</origins><lengths>700x$1</lengths></noOverlap>" '<minimize type="maximum">s[][1]</minimize>'
}

@test "the first schedule of many tasks leaves no machine idle" {
    flow_shop 100 >i.xml
    treetracker --time-limit=100 i.xml | sed -n '/^o /{p;q}' >first
    [ "$(cat first)" = 'o 100000' ]
}

@test "a clique proves the fewest colours, though a vertex has hundreds to choose from" {
    edges=$(awk 'BEGIN { for (u = 0; u < 30; u++) for (v = 0; v < u; v++) printf "<args>x[%d] x[%d]</args>", u, v }')
    optimisation '<array id="x" size="[30]">0..699</array>' "<group><intension>ne(%0,%1)</intension>$edges</group>" \
        '<minimize type="maximum">x[]</minimize>' >i.xml
    solve i.xml
    reaches 29
}

@test "the generated job shops, covers and priced graphs repeat, and get their optima" {
    local model
    for model in job-shop cover priced-graph; do
        treetracker-gen $model -n 5 -k 3 --seed=7 >i.xml
        treetracker-gen $model -n 5 -k 3 --seed=7 | cmp - i.xml
        solve --disable=learning,goods,cores,probes,relaxation,neighbourhoods i.xml
        answers OPTIMUM
        local optimum
        optimum=$(grep '^d BOUND' <<<"$output")
        solve i.xml
        has_line "$optimum"
        is_checked i.xml
    done
    run treetracker-gen job-shop -n 5 -k 1
    has_status 2
}

# The busiest machine has work for about 26,000, and the jobs one after another take 250,000.
@test "the first schedule of a large job shop, from the search on orders, is a dense one" {
    treetracker-gen job-shop -n 500 -k 10 >i.xml
    solve --gap=100% --disable=mac,learning,annealing,greedy,cores,probes,relaxation i.xml
    matches '^d BOUND (2[0-9]|3[0-4])[0-9]{3}$'
    is_checked i.xml
}
