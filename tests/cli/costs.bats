#!/usr/bin/env bats
# treetracker-bench on instances that have an objective.

load runner

# The cost of each is x, so the optima are -5 and 2000.
setup() {
    enter_test
    optimisation '<var id="x">-9..2000</var>' '<intension>ge(x,-5)</intension>' '<minimize>x</minimize>' >low.xml
    sed s/minimize/maximize/g low.xml >high.xml
    solvers=()
}

# script FILE LINE...: for `stand-in recite`.
script() {
    printf '%s\n' "${@:2}" >"$1"
}

# enter NAME LINE...: adds a solver that recites the lines.
enter() {
    script "$@"
    solvers+=("--solver=$1=stand-in recite BENCHNAME $1")
}

# has_rows TEXT: the solver, verdict, answer, count, cost and score of each row.
has_rows() {
    local rows
    rows=$(treetracker-bench report --csv R | sed -E '1d; s/"[^"]*"//' | cut -d, -f1,4-6,11,13 | xargs)
    [ "$rows" = "$1" ] || complain "expected the rows '$1', not '$rows'"
}

# expecting TABLE ARGUMENT...
expecting() {
    printf '%b\n' "$1" >t.tsv
    bench --expect=t.tsv "${@:2}"
}

# Under an objective, only a template that has --count is taken to count.
in_parts() {
    rm -rf R
    bench --parts=3 --solver='s=env COUNTS=--count stand-in recite BENCHNAME p' "$@"
}

@test "our solver's optima, counts and refutation are as expected, whole and in parts" {
    local files=("$EDGE"/{maximize-sum-no-coefficients,minimize-infeasible,minimize-maximum-odd-ring}.xml)
    for parts in 1 3; do
        rm -rf R
        bench --count --parts=$parts --expect="$EDGE/expected.tsv" "${files[@]}"
        has_status 0
        matches '^total +treetracker +3 +2 +2 +3 +3\.0$'
        has_rows "treetracker,solved,OPTIMUM,24,26,1 treetracker,solved,UNSATISFIABLE,0,,1 treetracker,solved,OPTIMUM,$(treetracker --count "${files[2]}" | sed -n 's/^d FOUND SOLUTIONS //p'),5,1"
    done
}

@test "a stopped run keeps its cost, and is not solved" {
    ruler 14 >ruler.xml
    bench --time-limit=1 ruler.xml
    has_status 0
    matches 'ruler.xml: timeout, .* s, cost [0-9]+$'
    matches '^total +treetracker +1 +1 +1 +0 +1\.0$'
}

@test "a run over the memory limit may still print its solution" {
    needs_memory_limits
    enter s 'o 3' swell 's SATISFIABLE' x=3
    bench --memory-limit=50 "${solvers[@]}" low.xml
    has_rows "s,memout,SATISFIABLE,,3,1"
    nothing_lingers
}

# took WALL CPU: sets the times of every stored run, which a busy machine would not keep to.
took() {
    sed -i "s/^wall\t.*/wall\t$1/; s/^cpu\t.*/cpu\t$2/" R/runs/*/*.result
}

@test "a solver that signs off at its own limit with a status of failure has timed out" {
    enter best 'o 3' 's SATISFIABLE' x=3 'exit 1'
    enter none 's UNKNOWN' 'exit 1'
    while read -r limit wall cpu verdict code; do
        rm -rf R
        bench "$limit" "${solvers[@]}" low.xml
        took "$wall" "$cpu"
        has_rows "best,$verdict,SATISFIABLE,,3,1 none,$verdict,UNKNOWN,,,0" || complain "with: $limit $wall $cpu"
        run "-$code" treetracker-bench report R
    done <<'END'
--cpu-limit=100 100 99.9 timeout 0
--time-limit=100 99 50 timeout 0
--time-limit=100 50 100.1 timeout 0
--time-limit=100 50 200 crashed 1
--cpu-limit=100 100 50 crashed 1
END
}

@test "SIGXCPU is a time-out, and any other failure near the limit is still a crash" {
    enter mute 'exit 1'
    enter aborted 's SATISFIABLE' x=3 'exit 134'
    enter prover 's OPTIMUM FOUND' x=-5 'exit 1'
    enter shell "exit $((128 + $(kill -l XCPU)))"
    bench --cpu-limit=100 "${solvers[@]}" --solver='limited=ulimit -c 0; kill -XCPU $$; : BENCHNAME' low.xml
    took 100 99.9
    has_verdicts "mute,crashed, aborted,crashed,SATISFIABLE prover,crashed,OPTIMUM shell,timeout, limited,timeout,"
}

@test "a cost is timed by the first o line that gives it, however that is decorated" {
    enter s 'o 7' pause '\e[92mo 1,500\e[0m  0.01  ham=3' pause 'o 1500' 's SATISFIABLE' x=1500
    bench "${solvers[@]}" high.xml
    has_rows "s,unknown,SATISFIABLE,,1500,1"
    treetracker-bench report --csv R | awk -F, 'NR == 2 { exit !($12 >= 0.5 && $12 <= $7 - 0.25) }'
}

@test "the grace is for printing a solution, and not for finding one" {
    local late=(wait pause pause pause)
    enter late "${late[@]}" 'o -5' 's SATISFIABLE' x=-5
    enter unannounced "${late[@]}" 's SATISFIABLE' x=-5
    enter improver 'o 3' x=3 "${late[@]}" 'o -5' 's OPTIMUM FOUND' x=-5
    enter slow 'o 2' "${late[@]}" 's SATISFIABLE' x=2
    enter early x=4 "${late[@]}" 's SATISFIABLE'
    enter prompt wait 's SATISFIABLE' x=5
    bench --jobs=6 --time-limit=1 --grace=300 "${solvers[@]}" low.xml
    has_status 0
    has_rows "$(printf '%s,timeout,SATISFIABLE,,%s\n' late ,0 unannounced ,0 improver 3,0 slow 2,1 early 4,0 prompt 5,0 | xargs)"
    run -0 treetracker-bench report --csv R
    matches '^improver,.*,its cost of -5 came too late to count,'
}

@test "an optimum with a bad solution, cost or last o line is wrong" {
    enter invalid 's OPTIMUM FOUND' x=-6
    enter absent 'o -5' 's OPTIMUM FOUND'
    enter cost 's OPTIMUM FOUND' 'v <instantiation cost="-6"> <list> x </list> <values> -5 </values> </instantiation>'
    enter line 'o -6' 's OPTIMUM FOUND' x=-5
    enter relapse x=-5 x=0 's OPTIMUM FOUND'
    enter hasty 'v <instantiation type="optimum"> <list> x </list> <values> 1 </values> </instantiation>' x=-5 's OPTIMUM FOUND'
    enter right 'o -5' 's OPTIMUM FOUND' x=-5 'exit 30'
    bench "${solvers[@]}" low.xml
    has_status 1
    matches '^wrong: invalid .*violates <intension>'
    matches '^wrong: absent .*prints no solution'
    matches '^wrong: cost .*cost="-6"'
    matches '^wrong: line .*last o line says -6'
    matches '^wrong: relapse .*optimum 0, but found a solution of cost -5'
    matches '^wrong: hasty .*optimum 1, but found a solution of cost -5'
    matches '^total +right +1 +1 +1 +1 +1\.0$'
}

@test "a peer is not blamed for what it had no time to print, nor for counting its improvements" {
    enter killed 'o 3' x=3 'o 2' hang
    enter mute 'o -5' hang
    enter counter 's OPTIMUM FOUND' x=-5 'd FOUND SOLUTIONS 9' 'd COMPLETE EXPLORATION'
    expecting 'low.xml\tOPTIMUM\t1\t-5' --time-limit=1 "${solvers[@]}" low.xml
    has_status 0
    has_rows "killed,timeout,,,3,0 mute,timeout,,,,0 counter,solved,OPTIMUM,,-5,1"
}

@test "an optimum that another's checked solution beats is wrong, in either direction" {
    enter small 's OPTIMUM FOUND' x=0
    enter large 's OPTIMUM FOUND' x=9
    enter middle 's SATISFIABLE' x=4
    bench "${solvers[@]}" high.xml low.xml
    has_status 1
    matches '^wrong: small on high.xml: it claims the optimum 0, but large found a valid solution of cost 9'
    matches '^wrong: large on low.xml: it claims the optimum 9, but small found'
    [ "$(grep -c '^wrong' <<<"$output")" = 2 ]
}

@test "a claim that is shown wrong casts no doubt on another, in any order of the solvers" {
    enter honest 's SATISFIABLE' 'exit 7'
    enter denier 's UNSATISFIABLE'
    enter finder 's SATISFIABLE' x=4
    for order in 012 021 102 120 201 210; do
        rm -rf R
        bench "${solvers[${order:0:1}]}" "${solvers[${order:1:1}]}" "${solvers[${order:2:1}]}" low.xml
        matches '^wrong: denier '
        lacks '^disagree'
    done
}

@test "costs are held to the expected ones" {
    enter s 's OPTIMUM FOUND' x=0
    while IFS='|' read -r table file verdict; do
        expecting "$table" "${solvers[@]}" "$file"
        has_verdicts "s,$verdict,OPTIMUM" || complain "with: $table"
        rm R/plan
    done <<'END'
low.xml\tOPTIMUM\t-\t0|low.xml|solved
low.xml\tOPTIMUM|low.xml|solved
low.xml\tOPTIMUM\t-\t-5|low.xml|wrong
low.xml\tOPTIMUM\t-\t1|low.xml|disagree
low.xml\tsat\t-\t1|low.xml|solved
low.xml\tunsat|low.xml|disagree
cost;file;outcome\n\xe2\x88\x921;low.xml;sat|low.xml|wrong
low.xml,sat,,3\nlow.xml,sat,,-1\nlow.xml,optimum|low.xml|wrong
file,outcome,cost\nhigh.xml,optimum found,"1,500"|high.xml|wrong
high.xml,sat,,3\nhigh.xml,sat,,-1|high.xml|wrong
high.xml,sat,,-1\nhigh.xml,optimum,,-1|high.xml|disagree
END
}

@test "an expected cost outlasts a rerun without the table" {
    enter s 's OPTIMUM FOUND' x=0
    expecting 'low.xml\tOPTIMUM\t-\t-5' "${solvers[@]}" low.xml
    bench "${solvers[@]}" low.xml
    matches '^wrong: .*optimum 0, but a cost of -5 is expected'
}

@test "an unclear or contradicted optimum is refused" {
    while IFS='|' read -r table cause; do
        expecting "$table" low.xml
        has_status 2
        says "$cause"
    done <<'END'
low.xml;optimum;;1.5|t.tsv:1: the cost of 'low.xml', '1.5', is not
low.xml;optimum;;9223372036854775808|is not clearly an integer
file,outcome,solutions,cost\nlow.xml,optimum,-,1,500|is not clearly an integer
low.xml,optimum,-,1,500|is not clearly an integer
low.xml;optimum;;1\nlow.xml;optimum;;2|t.tsv:2: the cost of 'low.xml' contradicts line 1
low.xml;optimum;;1\nlow.xml;unsat|t.tsv:2: the outcome of 'low.xml' contradicts line 1
END
}

@test "an expected cost that is ignored draws a warning" {
    cp "$SAMPLES/queens.xml" .
    while IFS='|' read -r table file warning; do
        rm -rf R
        expecting "$table" "$file"
        has_status 0
        says "warning: $warning"
    done <<'END'
low.xml\tSATISFIABLE\t-\t5.5|low.xml|t.tsv:1: the cost of 'low.xml', '5.5', is not
low.xml,sat,,abc|low.xml|t.tsv:1: the cost of 'low.xml', 'abc', is not
low.xml,open,,5|low.xml|t.tsv:1: the cost of 'low.xml' is ignored, since its outcome is open
low.xml,sat,,z\na,sat,,a\nb,sat,,b\nc,sat,,c\nd,sat,,d\ne,sat,,e\nf,sat,,f|low.xml|t.tsv: 2 more cost(s)
queens.xml\tOPTIMUM\t-\t5|queens.xml|--expect has an optimum or a cost for 1 instance(s) that are not of type COP, such as queens.xml
queens.xml,optimum|queens.xml|--expect has an optimum or a cost
queens.xml,sat,,5|queens.xml|--expect has an optimum or a cost
END
    expecting 'low.xml,optimum,,-5\nqueens.xml,sat,,-' low.xml queens.xml
    [ -z "$stderr" ]
}

@test "a report's costs are the expectation of the next run" {
    enter a 's SATISFIABLE' x=1
    enter b 's SATISFIABLE' x=7
    bench "${solvers[@]}" low.xml high.xml
    bench low.xml
    treetracker-bench report --csv R >first.csv
    [ "$(head -n 1 first.csv)" = solver,instance,series,verdict,answer,solutions,wall,cpu,memory_mib,detail,cost,cost_wall,score,dual_bound ]
    rm -r R
    script s 's OPTIMUM FOUND' x=4
    bench --expect=first.csv --solver='s=stand-in recite BENCHNAME s' low.xml high.xml
    matches '^wrong: s on low.xml: .*a cost of -5 is expected'
    matches '^wrong: s on high.xml: .*a cost of 7 is expected'
}

@test "the best cost scores 1, or half beside a proof" {
    enter best 's SATISFIABLE' x=-5
    enter worse 's SATISFIABLE' x=-4
    bench "${solvers[@]}" low.xml
    has_rows "best,unknown,SATISFIABLE,,-5,1 worse,unknown,SATISFIABLE,,-4,0"
    bench low.xml
    has_rows "best,unknown,SATISFIABLE,,-5,0.5 worse,unknown,SATISFIABLE,,-4,0 treetracker,solved,OPTIMUM,,-5,1"
}

@test "a wrong answer voids the score of its series alone" {
    cp low.xml a1.xml
    cp high.xml a2.xml
    enter s 's OPTIMUM FOUND' x=-5
    expecting 'a2.xml,sat,,0' "${solvers[@]}" a1.xml a2.xml low.xml "$SAMPLES/odd-ring.xml"
    has_rows "s,solved,OPTIMUM,,-5,0 s,wrong,OPTIMUM,,-5,0 s,solved,OPTIMUM,,-5,1 s,wrong,SATISFIABLE,,,"
    matches '^total +s +3 +2 +2 +2 +1\.0$'
}

@test "a solver whose series is void takes no points from the others, by a proof or by a cost" {
    cp low.xml a1.xml
    cp high.xml a2.xml
    enter void 's OPTIMUM FOUND' x=-5
    enter equal 's SATISFIABLE' x=-5
    expecting 'a2.xml,sat,,0' "${solvers[@]}" a1.xml a2.xml low.xml
    matches '^a +equal +2 +2 +1 +0 +2\.0$'
    matches '^low +equal +1 +1 +1 +0 +0\.5$'
    rm -r R
    unset 'solvers[1]'
    enter worse 's SATISFIABLE' x=0
    bench "${solvers[@]}" a1.xml a2.xml low.xml
    matches '^a +worse +2 +2 +1 +0 +2\.0$'
    matches '^low +worse +1 +1 +0 +0 +0\.0$'
}

@test "parts give an optimum only if all finish, and only those that reach it are counted" {
    script p.1 's OPTIMUM FOUND' x=3 'd FOUND SOLUTIONS 100' 'd COMPLETE EXPLORATION'
    script p.2 's OPTIMUM FOUND' x=-5 'd FOUND SOLUTIONS 2' 'd COMPLETE EXPLORATION'
    cp p.2 p.3
    in_parts low.xml
    has_rows "s,solved,OPTIMUM,,-5,1"
    in_parts --count low.xml
    has_rows "s,solved,OPTIMUM,4,-5,1"
    in_parts --count high.xml
    has_rows "s,solved,OPTIMUM,100,3,1"
    script p.3 's UNSATISFIABLE'
    in_parts --count low.xml
    has_rows "s,solved,OPTIMUM,2,-5,1"
    rm R/runs/*/*.part3.result
    has_rows "s,unknown,SATISFIABLE,,-5,1"
    script p.3 's SATISFIABLE' x=9
    in_parts --count high.xml
    has_rows "s,unknown,SATISFIABLE,,9,1"
    script p.3 's UNSATISFIABLE' 'd SPLIT other'
    in_parts low.xml
    has_rows "s,unknown,SATISFIABLE,,-5,1"
}

@test "an answer for a part that was not asked for proves only its solutions" {
    enter optimum 's OPTIMUM FOUND' x=3 'd PART 1/4' 'exit 30'
    enter refutation 's UNSATISFIABLE' 'd PART 2/4'
    enter whole 's OPTIMUM FOUND' x=-5 'd PART 1/1'
    bench "${solvers[@]}" low.xml
    has_status 0
    has_rows "optimum,unknown,SATISFIABLE,,3,0 refutation,unknown,UNKNOWN,,,0 whole,solved,OPTIMUM,,-5,1"
    for part in 1 2 3; do cp optimum p.$part; done
    in_parts low.xml
    has_rows "s,unknown,SATISFIABLE,,3,1"
    rm -r R
    bench --expect="$SAMPLES/expected.tsv" --solver='s=treetracker --count --part=2/4 BENCHNAME' "$SAMPLES/queens.xml"
    has_status 0
    run -0 treetracker-bench report --csv R
    matches ',solved,SATISFIABLE,,.*,it answers for part 2/4 only$'
}

@test "a report without objectives has no costs, whatever its table holds" {
    sed '1i <!-- <instance type="COP"> -->' "$SAMPLES/odd-ring.xml" >ring.xml
    cp "$SAMPLES/queens.xml" .
    expecting 'queens.xml\tsat\t-\t7\nring.xml\tunsat\t-\tfree' queens.xml ring.xml
    has_status 0
    lacks score
    run -0 treetracker-bench report --csv R
    lacks cost
}

@test "the plot gains the best costs over time, and names stay text" {
    command -v gnuplot >/dev/null && command -v xmllint >/dev/null || skip "gnuplot or xmllint is not installed"
    # shellcheck disable=SC2016 # it must not be expanded, here or anywhere
    local name='`touch pwned`"a_1]]>'
    bench "$SAMPLES/queens.xml"
    treetracker-bench report --plot=p.svg R
    run -1 grep -q 'best known cost' p.svg
    bench --solver=treetracker --solver="$name=stand-in shrug BENCHNAME" low.xml
    for kind in svg png pdf; do
        LC_ALL=C run -0 treetracker-bench report --plot=p.$kind R
        [ -z "$output" ]
    done
    run -0 xmllint --xpath 'string(/)' p.svg
    matches 'best known cost'
    [ "$(grep -cF "$name" <<<"$output")" = 2 ]
    [ ! -e pwned ]
}
