#!/usr/bin/env bats
# The problems that the generator writes in several spellings.
# shellcheck disable=SC2154 # bats sets $output

load helpers

# spellings_agree MODEL SPELLINGS OPTION...: all have one optimum, which is left in $optimum.
spellings_agree() {
    local spelling
    optimum=
    for spelling in $2; do
        treetracker-gen "$1" --spelling="$spelling" "${@:3}" >i.xml
        solve i.xml
        answers OPTIMUM && is_checked i.xml || return
        : "${optimum:=$(grep '^d BOUND' <<<"$output")}"
        has_line "$optimum" || return
    done
}

@test "generated routes have one optimum in every spelling, which side constraints change" {
    local spellings='predecessors successors implications vehicles arcs' plain optimum side
    spellings_agree routes "$spellings positions" -n 6 -k 2 --seed=1
    plain=$optimum
    for side in together apart before optional limit; do
        spellings_agree routes "$spellings" -n 6 -k 2 --seed=1 --side=$side
        echo "$optimum" >>optima
    done
    grep -vqx "$plain" optima
}

@test "a generated flexible shop has one optimum in every spelling" {
    local optimum
    spellings_agree flexible-shop 'boxes heights lengths pairs' -n 2 -k 3
    spellings_agree flexible-shop 'boxes heights lengths pairs' -n 2 -k 3 --side={together,apart,before,limit}
}

@test "the generator refuses a spelling or a side constraint that its model lacks" {
    local refusal
    for refusal in 'routes --spelling=boxes:boxes' 'routes --side=sideways:sideways' \
        'routes --spelling=positions --side=limit:takes no --side' 'routes --side=apart --pairs=9:too small' \
        'flexible-shop --side=optional:--side=optional' 'cover --spelling=arcs:--spelling'; do
        # shellcheck disable=SC2086 # the options are split
        run --separate-stderr treetracker-gen ${refusal%:*} -n 6 -k 3
        has_status 2
        says "${refusal#*:}"
    done
}

engines_but() {
    treetracker --disable=help | awk -v own="$1" '/an engine/ && $1 != own { print $1 }' | paste -sd,
}

# reaches ENGINE COST: that engine gets there with no help, since mac is kept from stepping in.
reaches() {
    solve -v --target="$2" --disable="$(engines_but "$1")" --set=mac-delay=2000000000 in.xml
    has_line "d BOUND $2" && lacks '^c work of mac' && is_checked in.xml
}

# priced COUNT AWK-EXPRESSION: constraints that c[i] is that expression, at j = x[i].
priced() {
    awk -v n="$1" 'BEGIN { for (i = 0; i < n; i++) {
        printf "<element><list>"; for (j = 0; j < n; j++) printf " %d", '"$2"'
        printf "</list><index>x[%d]</index><value>c[%d]</value></element>", i, i } }'
}

@test "the linear program finds its own whole point, where prices are functions of the choices" {
    # Each row has its one least price in another column.
    optimisation '<array id="x" size="[60]">0..59</array><array id="c" size="[60]">0..999</array>' \
        "<allDifferent>x[]</allDifferent>$(priced 60 '(j == i * 7 % 60 ? 5 : 6 + (i * i * 31 + j * j * 17 + i * j) % 900)')" \
        '<minimize type="sum">c[]</minimize>' >in.xml
    reaches relaxation 300
    lacks '^c conflicts: [0-9]{2}'
}

@test "depots are searched as sets where only their number is limited" {
    # On a line, each of 12 depots serves five points at a cost of 6.
    optimisation '<array id="x" size="[60]">0..59</array><array id="c" size="[60]">0..59</array>' \
        "<nValues><list>x[]</list><condition>(le,12)</condition></nValues>$(priced 60 '(i > j ? i - j : j - i)')" \
        '<minimize type="sum">c[]</minimize>' >in.xml
    reaches sequencing 72
}

@test "a packing gets a first solution, and then its bins are emptied" {
    optimisation '<array id="x" size="[60]">0..29</array>' \
        '<binPacking><list>x[]</list><sizes>50x20 30x20 20x20</sizes><condition>(le,100)</condition></binPacking>' \
        '<minimize type="nValues">x[]</minimize>' >in.xml
    reaches sequencing 20
}

@test "edges that only look like differences may leave one colour in use" {
    optimisation '<array id="x" size="[3]">0 1</array>' \
        '<group><extension><list>%0 %1</list><conflicts>(0,0)</conflicts></extension><args>x[0] x[1]</args><args>x[1] x[2]</args><args>x[0] x[2]</args></group>' \
        '<minimize type="sum">x[0] x[1]</minimize>' >in.xml
    echo '<instantiation><list>x[]</list><values>1 1 1</values></instantiation>' >ones
    solve -v --start=ones --set=mac-delay=2000000000 --disable="$(engines_but colouring)" in.xml
    answers OPTIMUM
    has_line 'd BOUND 1'
    matches '^c work of colouring'
}
