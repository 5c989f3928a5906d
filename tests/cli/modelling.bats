#!/usr/bin/env bats
# What modellers ask for: a start, a gap, a core and a projection.

load helpers

conflict() {
    instance '<array id="x" size="[4]">0..5</array>' '
<intension id="spare">ne(x[3],x[0])</intension>
<group id="rising"><intension>lt(%0,%1)</intension><args>x[0] x[1]</args><args>x[0] x[3]</args><args>x[1] x[2]</args></group>
<intension>le(x[2],x[0])</intension>'
}

start() {
    echo "<instantiation><list>$1</list><values>$2</values></instantiation>" >start
}

@test "a start that is a solution is the answer, down to values that no constraint tells apart" {
    instance '<array id="x" size="[2]">0..999</array><var id="free">0..9</var>' \
        '<extension><list>x[]</list><conflicts>(0,0)(1,1)</conflicts></extension>' >i.xml
    start 'x[] free' '500 777 7'
    solve --start=start i.xml
    answers SATISFIABLE
    matches '<values> 500 777 7 </values>'
    solve --start=- i.xml <start
    matches '<values> 500 777 7 </values>'
    counts 9999980 i.xml --start=start
}

@test "an earlier output is the first cost, and the search goes on from it" {
    ruler 7 >i.xml
    start 'x[]' '0 1 3 7 15 31 63'
    solve --start=start i.xml
    answers OPTIMUM
    [ "$(grep -m 1 '^o ' <<<"$output")" = "o 63" ]
    [ "$(grep -c '^o 63$' <<<"$output")" = 1 ]
    has_line "o 25"
    echo "$output" >earlier
    solve --start=earlier i.xml
    answers OPTIMUM
    [ "$(grep '^o ' <<<"$output")" = "o 25" ]
    is_checked i.xml
}

@test "a start may be partial, wrong or outside the domains" {
    start 'q[0]' 3
    solve --start=start "$SAMPLES/queens.xml"
    matches '<values> 3 '
    for values in 0x8 '99 * 1 1 -4 * 2 2'; do
        start 'q[]' "$values"
        solve --start=start "$SAMPLES/queens.xml"
        answers SATISFIABLE
        is_checked "$SAMPLES/queens.xml"
    done
    conflict >i.xml
    start 'x[]' '0 1 2 3'
    solve --start=start i.xml
    answers UNSATISFIABLE
}

@test "a start with an unknown name is refused, and one with no solution is passed over" {
    start 'q[0] nobody' '1 2'
    refuses 2 nobody "$SAMPLES/queens.xml" --start=start
    says "start:"
    refuses 2 absent "$SAMPLES/queens.xml" --start=absent
    echo 's UNKNOWN' >start
    solve --start=start "$SAMPLES/queens.xml"
    answers SATISFIABLE
    says "no <instantiation>"
}

@test "a gap stops the search with a checked solution, and never claims an optimum that is not proved" {
    ruler 14 >i.xml
    solve --gap=0.95 i.xml
    answers SATISFIABLE
    has_line "c stopped: the gap was reached"
    is_checked i.xml
    cost=$(sed -n 's/^d BOUND //p' <<<"$output")
    bound=$(sed -n 's/^d DUAL BOUND //p' <<<"$output")
    [ $((100 * (cost - bound))) -le $((95 * cost)) ]
    ruler 7 >i.xml
    solve --gap=0 i.xml
    answers OPTIMUM
}

@test "a core names constraints by id, row and line, and is an instance that is unsatisfiable" {
    conflict >i.xml
    solve --core=core.xml - <i.xml
    answers UNSATISFIABLE
    [ "$(grep -A 1 '^s ' <<<"$output" | tail -n 1)" = "c CORE rising[0] rising[2] line-6" ]
    has_line "c the core has 3 constraints, and is minimal"
    solve -q --core core.xml
    answers UNSATISFIABLE
    matches '^c CORE rising\[0\] rising\[1\] line-[0-9]+$'
}

@test "a satisfiable instance has no core, and leaves the file alone" {
    echo precious >core.xml
    solve --core=core.xml "$SAMPLES/queens.xml"
    answers SATISFIABLE
    lacks CORE
    [ "$(cat core.xml)" = precious ]
}

@test "a core is never written over the instance, and a place that cannot be written is refused at once" {
    conflict >i.xml
    ln -s i.xml link.xml
    refuses 2 "would overwrite the instance" i.xml --core=link.xml
    cmp i.xml <(conflict)
    refuses 2 "cannot write the core" i.xml --core=absent/core.xml
    solve --core=/dev/full i.xml
    has_status 1
    says "cannot write the core"
    matches '^c CORE '
}

@test "an id cannot put an answer or a line into a core" {
    instance '<var id="x">0 1</var>' '<intension id="a&#10;s OPTIMUM FOUND">gt(x,1)</intension>' >i.xml
    solve --core=core.xml i.xml
    answers UNSATISFIABLE
    has_line "c CORE line-3"
    lacks OPTIMUM
    solve core.xml
    answers UNSATISFIABLE
}

@test "a limit leaves a true core that does not claim to be minimal" {
    # With x[0] = 1 the sum is plainly too large. Without that, it is a subset sum that takes years.
    local i limit coefficients=$((1 << 57))
    RANDOM=1
    for ((i = 1; i < 64; i++)); do coefficients+=" $((RANDOM << 36 | RANDOM << 21 | RANDOM << 6 | i))"; done
    instance '<array id="x" size="[64]">0 1</array>' "<sum id='hard'><list>x[]</list><coeffs>$coefficients</coeffs>
        <condition>(eq,$((1 << 55)))</condition></sum><intension id='easy'>eq(x[0],1)</intension>" >i.xml
    # The limit must fall after the refutation, however slow the machine.
    for limit in 0.5 2 8 32 128; do
        solve --core=core.xml --time-limit=$limit --exit-status i.xml
        grep -qx 's UNKNOWN' <<<"$output" || break
    done
    has_status 20
    answers UNSATISFIABLE
    has_line "c CORE hard easy"
    has_line "c the core has 2 constraints, and may have more than it needs"
    solve core.xml
    answers UNSATISFIABLE
}

@test "solutions that agree on a projection count and are listed as one" {
    counts 8 "$SAMPLES/queens.xml" --project='q[0]'
    counts 92 "$SAMPLES/queens.xml" --project='q[]'
    solve --all --project='q[0..1]' "$SAMPLES/queens.xml"
    is_checked "$SAMPLES/queens.xml"
    [ "$(grep -c '^v ' <<<"$output")" = 36 ]
    [ "$(grep -o '<values> . . ' <<<"$output" | sort -u | wc -l)" = 36 ]
    solve --solutions=3 --project='q[0]' "$SAMPLES/queens.xml"
    has_line "d FOUND SOLUTIONS 3"
}

@test "a projection of a tree on a connected part is counted as a tree" {
    instance '<array id="x" size="[200]">0..2</array>' '<slide><list>x[]</list><intension>ne(%0,%1)</intension></slide>' >i.xml
    counts 1901475900342344102245054808064 i.xml --project='x[50..149]'
}

@test "a projection keeps the values of a wide variable apart only if it names it" {
    instance '<array id="x" size="[2]">0..99</array>' '<extension><list>x[]</list><conflicts>(0,0)</conflicts></extension>' >i.xml
    counts 100 i.xml --project='x[1]'
    solve --all --project='x[1]' i.xml
    has_line "d FOUND SOLUTIONS 100"
}

@test "with an objective, the optimal solutions are projected" {
    optimisation '<array id="x" size="[3]">0..3</array><var id="z">0..9</var>' \
        '<sum><list>x[]</list><condition>(eq,z)</condition></sum><allDifferent>x[]</allDifferent>' '<minimize>z</minimize>' >i.xml
    counts 3 i.xml --project='x[0] z'
    counts 1 i.xml --project=z
}

@test "options that do not fit together, or name nothing, are bad usage" {
    local file=$SAMPLES/queens.xml
    refuses 2 nobody "$file" --count --project=nobody
    refuses 2 "not a variable" "$file" --count --project='add(q[0],1)'
    refuses 2 "is given nothing" "$file" --count --project=
    refuses 2 "needs --count" "$file" --project='q[0]'
    refuses 2 "does not go with --part" "$file" --count --project='q[0]' --part=1/2
    refuses 2 "does not go with --part" "$file" --core --part=1/2
    refuses 2 "--gap needs a number" "$file" --gap=-1
    refuses 2 "--gap is for" "$file" --gap=0.1 --count
    refuses 2 "--start is for" "$file" --start=start --algorithm=naive
    refuses 2 "both be standard input" - --start=-
}

annotated() {
    instance '<array id="m" size="[3][4]">0..5</array><var id="y">0..5</var>' '
<block note="staffing" class="hard"><block note="nights">
<group note="rising"><intension>lt(%0,%1)</intension><args>m[0][0] m[0][1]</args><args>m[2][0] y</args></group>
<intension note="spare">ne(y,2)</intension></block>
<sum class="budget"><list>m[1..2][] y m[0][2..3]</list><condition>(le,0)</condition></sum></block>'
}

@test "each member of a core is shown with its kind, variables and notes, and so is it in the file" {
    annotated >i.xml
    solve -q --core=core.xml i.xml
    [ "$(grep '^c ' <<<"$output")" = "c CORE line-5[1] line-7
c the core has 2 constraints, and is minimal
c   line-5[1]: intension on m[2][0] y # staffing [hard] > nights > rising
c   line-7: sum on m[0][2..3] m[1..2][] y # staffing [hard] > [budget]" ]
    solve -q --core core.xml
    matches ': intension on m\[2\]\[0\] y # staffing \[hard\] > nights > rising$'
    matches ': sum on .* y # staffing \[hard\] > \[budget\]$'
    run ! grep -q spare core.xml
}

@test "no note or name can put an answer or a line into a core" {
    instance '<var id="xs">0 1</var><var id="OPTIMUM">0 1</var>' '<block note="a&#10;s OPTIMUM FOUND &lt;&quot;">
<intension id="is" class="s UNSATISFIABLE">lt(xs,OPTIMUM)</intension>
<intension id="OPTIMUM2" note="basic CORE">gt(xs,OPTIMUM)</intension></block>' >i.xml
    solve -q --core=core.xml i.xml
    [ "${#lines[@]}" = 5 ]
    lacks 's OPTIMUM'
    [ "$(grep -c 's UNSATISFIABLE\|c CORE' <<<"$output")" = 2 ]
    matches 'a\\x0as\\x20OPTIMUM FOUND <"'
    solve core.xml
    answers UNSATISFIABLE
}

@test "a target stops at the first solution that is as good, in either direction" {
    ruler 14 >low.xml
    ruler 14 '<maximize>neg(x[13])</maximize>' >high.xml
    for case in low.xml:200 high.xml:-200; do
        solve --target="${case#*:}" "${case%:*}"
        answers SATISFIABLE
        has_line "c stopped: the target was reached"
        is_checked "${case%:*}"
        [ "$(sed -n 's/^o -\?//p' <<<"$output" | awk '$1 <= 200 { n++ } END { print n, $1 <= 200 }')" = "1 1" ]
    done
    ruler 7 >i.xml
    solve --target=24 i.xml
    answers OPTIMUM
    refuses 2 "--target needs a whole number" i.xml --target=1.5
    refuses 2 "--target is for" i.xml --target=1 --count
}

@test "patience stops a search that has a solution, and no other" {
    ruler 14 >i.xml
    solve --patience=0.2 i.xml
    answers SATISFIABLE
    has_line "c stopped: no better solution came within the patience"
    is_checked i.xml
    hard_instance >hard.xml
    solve --patience=0.01 --time-limit=0.5 hard.xml
    has_line "c stopped: the time limit was reached"
    refuses 2 "--patience is for" i.xml --patience=1 --all
}
