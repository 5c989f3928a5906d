#!/usr/bin/env bats
# What treetracker-bench demands and shows: --strict, the choice of lines, gaps and CPU time.

load runner

# The cost is x, so the optimum is 100.
setup() {
    enter_test
    optimisation '<var id="x">0..2000</var>' '<intension>ge(x,100)</intension>' '<minimize>x</minimize>' >low.xml
    echo 'low.xml,optimum,,100' >t.csv
    solvers=()
}

# enter NAME LINE...: adds a solver that recites the lines.
enter() {
    printf '%s\n' "${@:2}" >"$1"
    solvers+=("--solver=$1=stand-in recite BENCHNAME $1")
}

report() {
    run --separate-stderr treetracker-bench report "$@" R
}

@test "--strict fails on an optimum that was not proved, in the exit status and in TAP" {
    enter proves 's OPTIMUM FOUND' x=100
    bench --strict --expect=t.csv "${solvers[@]}" low.xml
    has_status 0
    enter stops 's SATISFIABLE' x=100
    bench --expect=t.csv "${solvers[@]}" low.xml
    has_status 0
    bench --strict --expect=t.csv "${solvers[@]}" low.xml
    has_status 1
    has_line "unknown: stops on low.xml: what is expected was not reached"
    report --tap
    has_status 0
    has_line "ok 2 - stops: low.xml # SKIP unknown"
    report --tap --strict
    has_status 1
    has_line "ok 1 - proves: low.xml"
    has_line "not ok 2 - stops: low.xml"
    [ -z "$stderr" ]
}

@test "--strict demands a solution, a refutation or a count only where one is expected" {
    local expected line code options
    while IFS='|' read -r expected line code options; do
        rm -rf R
        printf '%s\n' "s $line" "$([ "$line" = UNKNOWN ] || echo x=500)" >s
        echo "low.xml,$expected" >t.csv
        bench --strict ${options:+"$options"} --expect=t.csv --solver='s=stand-in recite BENCHNAME s' low.xml
        has_status "$code" || complain "with: $expected $line"
    done <<'END'
sat|SATISFIABLE|0
sat|UNKNOWN|1
unsat|UNKNOWN|1
open|UNKNOWN|0
sat,1|SATISFIABLE|0
sat,1|SATISFIABLE|1|--count
END
}

@test "--totals leaves out the series" {
    bench low.xml "$SAMPLES/queens.xml"
    report --totals
    has_status 0
    [ "$(grep -c treetracker <<<"$output")" = 2 ]
    matches '^total +treetracker +2 +2 '
    report --totals --csv
    has_status 2
}

@test "--solvers shows only those, and keeps what the others showed of them" {
    enter liar 's OPTIMUM FOUND' x=200
    enter a,b 's SATISFIABLE' x=150
    enter a 's SATISFIABLE' x=300
    bench "${solvers[@]}" low.xml
    report --tap --solvers=a,b,a
    has_status 0
    [ "$(cut -d: -f1 <<<"$output" | xargs)" = "1..2 ok 1 - a,b ok 2 - a" ]
    report --solvers=liar
    has_status 1
    matches '^wrong: liar on low.xml: .*a,b found a valid solution'
    report --solvers=a,nobody
    has_status 2
    says "no solver named 'nobody'"
}

@test "reports have the dual bound, and with known costs the mean gap" {
    cp low.xml low2.xml
    enter near 's SATISFIABLE' x=110 'd DUAL BOUND 75'
    enter none 's UNKNOWN'
    enter proves 's OPTIMUM FOUND' x=100
    bench "${solvers[@]}" low.xml
    lacks 'mean gap'
    report --csv
    [ "$(cut -d, -f14 <<<"$output" | paste -sd' ')" = "dual_bound 75  100" ]
    echo 'low2.xml,sat,,200' >>t.csv
    unset 'solvers[2]'
    rm -r R
    bench --expect=t.csv "${solvers[@]}" low.xml low2.xml
    matches '^total +near +2 +5\.00% +28\.41%$'
    matches '^total +none +2 +100\.00% +100\.00%$'
}

# plotted: the script that gnuplot would get.
plotted() {
    printf '#!/bin/sh\ncat >script\n' >gnuplot
    chmod +x gnuplot
    PATH=$PWD:$PATH treetracker-bench report --plot=plot.png R
    run cat script
}

@test "the mean gap is plotted over time, from the costs that a checked solution bears out" {
    enter s 'o 90' pause 'o 150' pause 'o 110' 's SATISFIABLE' x=110
    bench --expect=t.csv "${solvers[@]}" low.xml
    grep -q '^announced.110' R/runs/*/*.result
    sed -i '/^announced/d; s/^cost\t.*/cost\t110\t9\t110\nannounced\t90\t0.1\nannounced\t150\t1/' R/runs/*/*.result
    treetracker-bench report --plot=plot.svg R
    grep -q 'mean gap' plot.svg
    plotted
    [ "$(sed -n '/^.gaps0/,/^END/p' script | awk 'NF == 2 && $2 != last { print int($1), last = $2 }' | xargs)" = "0 100 1 50 9 10" ]
}

@test "under a CPU limit, PAR2 and the plots are in CPU time" {
    enter proves 's OPTIMUM FOUND' x=100
    enter none 's UNKNOWN'
    bench --cpu-limit=20 "${solvers[@]}" low.xml
    sed -i 's/^wall\t.*/wall\t2/; s/^cpu\t.*/cpu\t8/' R/runs/*/*.result
    report
    matches '^total +proves .* 8\.000$'
    matches '^total +none .* 40\.000$'
    matches '^PAR2 is the mean CPU time'
    plotted
    has_line "1 8"
    matches "CPU time of the slowest"
    lacks wall
}
