#!/usr/bin/env bats
# The options that steer or stop a search say what they did, and lose nothing.

load helpers

start() {
    echo "<instantiation><list>$1</list><values>$2</values></instantiation>" >start
}

@test "a comment says whether the start was taken, completed, repaired or dropped" {
    instance '<array id="x" size="[3]">0..2</array>' '<allDifferent>x[]</allDifferent>' >i.xml
    while IFS=: read -r values comment; do
        start 'x[]' "$values"
        solve --start=start i.xml
        answers SATISFIABLE
        has_line "c the start was $comment"
    done <<'END'
2 0 1:taken
2 * *:taken, and completed: it left 2 open
2 0 0:repaired: 1 of its values changed
7 0 1:repaired: 1 of its values changed
END
    start 'x[0]' 0
    instance '<array id="x" size="[3]">0 1</array>' '<allDifferent>x[]</allDifferent>' >i.xml
    solve --start=start i.xml
    answers UNSATISFIABLE
    matches '^c the start was dropped'
}

@test "the core does not overwrite the start, under any of its names" {
    instance '<array id="x" size="[3]">0 1</array>' '<allDifferent>x[]</allDifferent>' >i.xml
    start 'x[0]' 0
    cp start kept
    ln -s start link
    refuses 2 "would overwrite the start" i.xml --start=start --core=link
    refuses 2 "would overwrite the start" i.xml --start=- --core=start <start
    cmp start kept
}

@test "several projections add up" {
    instance '<array id="x" size="[3]">0..3</array>' '<allDifferent>x[]</allDifferent>' >i.xml
    counts 12 i.xml --project='x[0]' --project='x[1]'
    counts 4 i.xml --project='x[0]' --project='x[0]'
}

@test "a gap may be a percentage, and a bare number above 1 is refused with both spellings" {
    ruler 14 >i.xml
    solve --gap=0.8 i.xml
    local as_fraction
    as_fraction=$(grep '^o ' <<<"$output")
    solve --gap=80% i.xml
    has_line "c stopped: the gap was reached"
    [ "$(grep '^o ' <<<"$output")" = "$as_fraction" ]
    refuses 2 "--gap=5% or --gap=0.05" i.xml --gap=5
    for gap in % 5%% -1% nan 0.1x; do refuses 2 "--gap needs a number" i.xml --gap=$gap; done
}

@test "a listing of optima that is stopped counts the solution that it prints" {
    ruler 14 >i.xml
    stop_with TERM '^o ' --solutions=5 i.xml
    answers SATISFIABLE
    has_line "d FOUND SOLUTIONS 1"
    has_line "d INCOMPLETE EXPLORATION"
    matches '^c the search was stopped before a proof'
}
