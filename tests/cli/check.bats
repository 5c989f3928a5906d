#!/usr/bin/env bats
# treetracker-check.

load helpers

setup() {
    cd "$BATS_TEST_TMPDIR" || return
    instance '<array id="x" size="[2][2]"><domain for="x[0][] x[1][1]">0..3</domain></array><var id="free">5 6</var>' \
        $'<allEqual>x[0][]</allEqual>\n<intension>lt(x[0][1],x[1][1])</intension>' >i.xml
}

check() {
    run --separate-stderr treetracker-check i.xml <<<"$1"
}

check_values() {
    check "v <instantiation> <list> $1 </list> <values> $2 </values> </instantiation>"
}

@test "it takes solutions as cosoco, ACE, Choco and PyCSP3 print them" {
    local outputs=(
        $'c a solver\nv 1 1 3 \ns SATISFIABLE\nv <instantiation type=\'solution\'>\nv <list> x[0][0] x[0][1] x[1][1] </list>\nv <values> 1 1 3 </values>\nv </instantiation>'
        $'\e[92ms SATISFIABLE\e[0m\n\n\e[92mv\e[0m  <instantiation id=\'sol1\' type=\'solution\'> <list> x[][] free </list> <values> 1x2 * 3 * </values> </instantiation>\nd CPU 1'
        $'s SATISFIABLE\r\nv <instantiation>\r\nv \t<list>x[0][0..1] x[1][] \r\nc in between\r\nv </list>\r\nv \t<values>1 1 3 </values>\r\nv </instantiation>\r'
        $'<instantiation id="sol1" type="solution">\n  <list> x[][] free </list>\n  <values> 1x2 * 3 5 </values>\n</instantiation>'
    )
    for text in "${outputs[@]}"; do
        check "$text"
        has_status 0
    done
}

@test "it names the violated constraint and its line" {
    check_values 'x[][]' '2 2 * 1'
    has_status 1
    says "i.xml:4: solution 1 is invalid: it violates <intension> on x[0][1] = 2, x[1][1] = 1"
}

@test "it names the variable at fault" {
    while IFS='|' read -r list values cause; do
        check_values "$list" "$values"
        has_status 1
        says "$cause"
    done <<'END'
x[][] free|1 1 * 3 7|free = 7 is outside its domain
x[0][]|1 1|x[1][1] has no value
x[][]|1 * * 3|x[0][1] has no value
x[][] x[1][1]|1 1 * 3 2|x[1][1] is given two values
x[][] y|1 1 * 3 0|undeclared variable 'y'
x[][]|1 1|2 value(s) for 3 variable(s)
x[][]|1x99999999999|do not match
END
}

@test "it checks every solution, and fails if there is none or one is cut short" {
    check "$(treetracker --all i.xml)"$'\nv <instantiation><list>x[][]</list><values>0 1 2</values></instantiation>'
    says "solution 13 is invalid"
    for text in '' 's UNSATISFIABLE' 's SATISFIABLE' 'v <instantiation><list>x[][]</list><values>1 1 3' \
        'c <instantiation><list>x[][]</list><values>1 1 3</values></instantiation>'; do
        check "$text"
        has_status 1
    done
}

@test "it reads a named output, and blames a bad instance before an absent solution" {
    treetracker i.xml >out
    run -0 treetracker-check i.xml out
    run -0 treetracker-check - out <i.xml
    run -2 treetracker-check i.xml absent
    run -2 treetracker-check "$CORNER/tuple-too-long.xml" /dev/null
    run -3 treetracker-check "$CORNER/soft-constraint.xml" /dev/null
    run -2 treetracker-check
}

@test "it names a wider constraint that fails, and the row of its group" {
    instance '<array id="x" size="[4]">0..3</array>' \
        $'<group><sum><list>%...</list><condition>(le,%0)</condition></sum>\n<args>9 x[]</args>\n<args>5 x[]</args></group>' >i.xml
    check_values 'x[]' '0 1 2 2'
    has_line "OK: 1 valid solution"
    check_values 'x[]' '0 1 2 3'
    has_status 1
    says "i.xml:5: solution 1 is invalid: it violates <sum> on x[0] = 0, x[1] = 1, x[2] = 2, ..."
}

# solution ATTRIBUTES VALUES
solution() {
    echo "v <instantiation $1> <list> x[] </list> <values> $2 </values> </instantiation>"
}

@test "it prints the cost, and holds each cost and the last o line against the objective" {
    optimisation '<array id="x" size="[2]">0..3</array>' '' \
        '<maximize type="sum"><list>x[0] div(6,x[1])</list><coeffs>1 -2</coeffs></maximize>' >i.xml
    check "$(solution '' '3 2')"
    has_line "OK: 1 valid solution, cost -3"
    check "$(echo 'o -12' && solution 'cost="-12"' '0 1' && echo 'o -1 0.5s' && solution "note='cost=\"7\"' cost = '-1' type='optimum'" '3 3')"
    has_line "OK: 2 valid solutions, best cost -1"
    check "$(solution 'cost="-1"' '0 1' && solution 'cost="-1"' '3 3')"
    has_status 1
    says 'i.xml:4: solution 1 is invalid: it has cost="-1", but the objective is -12'
    for claim in -1 -3.5 best 99999999999999999999; do
        check "$(echo 'o -3' && echo "o $claim" && solution 'cost="-3"' '3 2')"
        has_status 1
        says "the last o line says $claim, but the objective is -3"
    done
    check "$(solution '' '3 0')"
    says "it violates <objectives>"
    check "$(solution '' '3 *')"
    says "x[1] has no value"
}

@test "an optimum that the same output beats is a failure, in either direction" {
    local goal good bad optimum="type='optimum'" found='s OPTIMUM FOUND'
    while read -r goal good bad; do
        optimisation '<array id="x" size="[1]">0..9</array>' '' "<$goal>x[0]</$goal>" >i.xml
        for text in "$(solution '' "$good" && solution '' "$bad" && echo "$found")" \
            "$(solution "$optimum" "$good" && solution '' "$bad" && echo "$found")" \
            "$(solution '' "$good" && solution "$optimum" "$bad" && echo "$found")" \
            "$(solution '' "$good" && solution "type='OPTIMUM'" "$bad")" \
            "$(solution "$optimum" "$bad" && solution "$optimum" "$good")"; do
            check "$text"
            has_status 1
            says "claims the optimum $bad, but has a solution of cost $good"
        done
        for text in "$(solution '' "$bad" && solution "$optimum" "$good" && echo "$found")" \
            "$(solution '' "$good" && solution 'type="solution"' "$bad" && echo 's SATISFIABLE')" \
            "$(solution "$optimum" "$good" && echo 'd PART 1/2' && solution "$optimum" "$bad" && echo 'd PART 2/2')"; do
            check "$text"
            has_line "OK: 2 valid solutions, best cost $good"
        done
    done <<'END'
minimize 5 7
maximize 7 5
END
}

@test "a valid solution passes even beside s UNSATISFIABLE" {
    check $'s UNSATISFIABLE\nv <instantiation><list>x[][]</list><values>1 1 3</values></instantiation>'
    has_status 0
}

@test "without an objective, costs and o lines mean nothing" {
    check $'o 4\nv <instantiation cost="0"><list>x[][]</list><values>1 1 3</values></instantiation>'
    has_line "OK: 1 valid solution"
}

@test "long constraints over wide domains are checked without trying pairs or times" {
    local n=200000 tasks
    tasks="<origins>x[]</origins><lengths>1000000x$n</lengths>"
    instance "<array id='x' size='[$n]'>0..1000000000000</array>" "<noOverlap>$tasks</noOverlap>
        <cumulative>$tasks<heights>1x$n</heights><condition>(le,1)</condition></cumulative>" >i.xml
    solution '' "$(seq -s ' ' $((n * 1000000)) -1000000 1000000)" >out
    treetracker-check i.xml out
    sed 's/ 5000000 / 5000001 /' out >bad
    run -1 treetracker-check i.xml bad
}
