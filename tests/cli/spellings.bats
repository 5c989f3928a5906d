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
