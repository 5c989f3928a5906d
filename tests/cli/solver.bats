#!/usr/bin/env bats
# The solver's command line and output.
# shellcheck disable=SC2154 # bats sets $stderr

load helpers

@test "the samples get their expected answers and counts, and the checker accepts the solutions" {
    while IFS=$'\t' read -r file outcome count cost; do
        file=$TOP/instances/$file
        [ "$count" = - ] || counts "$count" "$file"
        solve "$file"
        answers "$outcome"
        [ "$cost" = - ] || has_line "d BOUND $cost"
        [ "$outcome" = UNSATISFIABLE ] || treetracker-check "$file" <<<"$output"
    done < <(tail -n +2 "$TOP/instances/expected.tsv")
}

@test "the output has the documented lines in order" {
    instance '<array id="x" size="[2]">1..3</array><var id="y">0</var>' '<intension>eq(add(x[0],2),x[1])</intension>' >i.xml
    solve i.xml
    has_status 0
    [ "$(head -n 7 <<<"$output")" = "c $(treetracker --version)
c 3 variables, 1 constraints, largest domain 3
s SATISFIABLE
v <instantiation type=\"solution\"> <list> x[] y </list> <values> 1 3 0 </values> </instantiation>
d ROUTE tree
d CUTSET 0
d FOUND SOLUTIONS 1" ]
    matches '^d CPU [0-9]+\.[0-9]{3}$'
}

@test "a cyclic graph takes the cutset route" {
    solve "$SAMPLES/odd-ring.xml"
    has_line "d ROUTE cutset"
    has_line "d CUTSET 1"
}

@test "constraints on one pair are merged, and those that allow everything are dropped" {
    instance '<array id="x" size="[3]">0..3</array>' '<intension>lt(x[0],x[1])</intension><intension>ne(x[1],add(x[0],1))</intension>
        <intension>ne(x[1],x[2])</intension><intension>le(x[0],x[2])</intension><intension>ge(x[2],3)</intension>' >i.xml
    counts 1 i.xml
    has_line "d ROUTE tree"
}

@test "a hole is printed as a star" {
    solve "$CORNER/array-with-hole.xml"
    matches '<list> t\[\]\[\] </list> <values> [0-9] [0-9] \* [78] </values>'
}

@test "options may follow the file, and quiet leaves only the answer" {
    solve "$SAMPLES/queens.xml" -q --seed=4294967295
    [ "$(cut -c1 <<<"$output" | tr -d '\n')" = sv ]
}

@test "verbose adds comments" {
    solve -v "$SAMPLES/queens.xml"
    answers SATISFIABLE
    matches '^c decisions: [0-9]+$'
}

@test "--exit-status gives 10 and 20" {
    run -10 treetracker --exit-status "$SAMPLES/queens.xml"
    run -20 treetracker --exit-status "$SAMPLES/odd-ring.xml"
}

@test "a seed repeats a search, on every vector path" {
    treetracker-gen rb -n 32 --forced --seed=3 >i.xml
    treetracker -v --seed=7 --vector=portable i.xml | grep -v CPU >expected
    grep -q 'settled by lanes' expected
    for path in portable auto avx2 avx512; do
        solve -v --seed=7 --vector=$path i.xml
        [[ $stderr == *"not available"* ]] || diff expected <(grep -v CPU <<<"$output")
    done
}

@test "each value order and each engine alone solves a sample" {
    for option in --value-order=lex --disable={mac,'mac,lanes','mac,lanes,learning','cliques,nogoods,last-conflict,stairs'}; do
        treetracker "$option" "$SAMPLES/queens.xml" | treetracker-check "$SAMPLES/queens.xml"
    done
}

@test "bad usage names its cause and exits 2" {
    local file=$SAMPLES/queens.xml
    refuses 2 "no instance"
    refuses 2 "one instance at a time" "$file" "$file"
    refuses 2 "option '--frobnicate'" --frobnicate "$file"
    refuses 2 "needs a value" "$file" --seed
    for option in --seed={-1,4294967296,1x,} --time-limit={0,-1,nan,soon} --memory-limit=0 --threads=0 --solutions=0 --part={0/2,3/2,1,1/2x}; do
        refuses 2 "${option%%=*} needs" "$option" "$file"
    done
    refuses 2 "choose from auto, tt2" --algorithm=best "$file"
    refuses 2 "unknown technique 'magic'" --disable=mac,magic "$file"
    refuses 2 "choose one of" --count --dot "$file"
}

@test "every program has help with an example, a version, and a manual page with all its options" {
    for program in treetracker{,-check,-gen,-bench}; do
        run -0 "$program" --version
        matches "^$program [0-9.]+$"
        run -0 "$program" --help
        matches "^Example: "
        while read -r option; do
            grep -qF -- "${option//-/\\-}" "$TOP/doc/$program.1" || complain "$program.1 lacks $option"
        done < <(grep -oE -- '--[a-z][a-z-]+' <<<"$output")
    done
}

@test "a full disk or a closed pipe is a failure" {
    run -1 sh -c 'treetracker - >/dev/full' <"$SAMPLES/queens.xml"
    matches "cannot write the output"
    instance '<array id="x" size="[30]">0..9</array>' '' >i.xml
    run -1 bash -c 'set -o pipefail; treetracker --all i.xml | head -n 1'
}

@test "the user's text cannot forge a line" {
    local name=$'a\ns UNSATISFIABLE\n.xml'
    instance '<var id="s" note="s UNSATISFIABLE">1</var><var id="UNSATISFIABLE" type="symbolic">yes</var><var id="z" type="symbolic">UNSATISFIABLE</var>' '' >"$name"
    solve -v "$name"
    answers SATISFIABLE
    lacks 's UNSATISFIABLE'
    treetracker-check "$name" <<<"$output"
    solve "missing$name"
    [ "$(wc -l <<<"$stderr")" = 1 ]
    instance '<var id="a&#10;s UNSATISFIABLE">1</var>' '' >i.xml
    refuses 2 'a\x0as UNSATISFIABLE'"' is not a valid id" i.xml
}

@test "--analyze describes the graph and does not solve" {
    solve --analyze "$SAMPLES/odd-ring.xml"
    answers UNKNOWN
    for line in "COMPONENTS 1" "EDGES 7" "CUTSET 1" "WIDTH 2" "ROUTE cutset"; do has_line "d $line"; done
    solve --analyze "$CORNER/forest-and-lone-variable.xml"
    for line in "COMPONENTS 3" "EDGES 2" "CUTSET 0" "WIDTH 1" "ROUTE tree"; do has_line "d $line"; done
}

@test "--dot draws the graph with the cutset marked" {
    solve --dot "$SAMPLES/odd-ring.xml"
    [ "$(grep -c ' -- ' <<<"$output")" = 7 ]
    [ "$(grep -c 'class=cutset' <<<"$output")" = 1 ]
    lacks '^[csvd] '
    command -v dot >/dev/null || skip "Graphviz is not installed"
    dot -Tsvg <<<"$output" | grep -q 'x\[6\]'
}

@test "a large cyclic instance, whose variables are renumbered inside, is printed by its own names" {
    instance '<array id="x" size="[6001]"><domain for="x[0]">5</domain><domain for="others">0..2</domain></array>' \
        '<slide circular="true"><list>x[3000..6000] x[1..2999]</list><intension>ne(%0,%1)</intension></slide>
         <allDifferent>x[1] x[10] x[100]</allDifferent><intension>eq(x[17],2)</intension>' >i.xml
    treetracker i.xml | treetracker-check i.xml
    treetracker --dot i.xml | grep -qF '"x[6000]" -- "x[1]"'
}
