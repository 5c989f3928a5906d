#!/usr/bin/env bats
# Limits and signals. These show what happens; how soon is for the benchmarks to measure.

load helpers

@test "the time limit ends every algorithm with UNKNOWN" {
    hard_instance >i.xml
    for option in --algorithm={auto,naive,cutset-tt2} --threads=2; do
        solve --time-limit=0.2 "$option" i.xml
        has_status 0
        answers UNKNOWN
        matches '^c .*time limit'
    done
}

@test "the time limit ends a read that never completes" {
    mkfifo pipe
    solve --time-limit=0.2 - <>pipe
    has_status 0
    answers UNKNOWN
}

@test "SIGTERM, SIGINT, SIGHUP and SIGXCPU end the search with UNKNOWN" {
    hard_instance >i.xml
    for signal in TERM INT HUP XCPU; do
        stop_with $signal '^c ' i.xml
        has_status 0
        answers UNKNOWN
        matches "^c .*SIG$signal"
    done
}

@test "under nohup, SIGHUP stays ignored" {
    hard_instance >i.xml
    nohup treetracker i.xml >out 3>&- &
    await grep -qs '^c ' out
    # Of two pending signals, the one with the lower number would be taken first.
    kill -HUP $!
    kill -TERM $!
    wait $!
    grep -q '^c .*SIGTERM' out
}

@test "a signal during a listing leaves whole lines, and a count of just those" {
    treetracker-gen random -n 40 -k 10 -p 0.95 --density=0.5 >i.xml
    stop_with TERM '^v ' --all --threads=2 i.xml
    [ "$status" = 0 ]
    [ "$(grep -v '^[cv] ' out | grep -v -e ROUTE -e CUTSET -e CPU)" = "s SATISFIABLE
d FOUND SOLUTIONS $(grep -c '^v <inst.*</instantiation>$' out)
d INCOMPLETE EXPLORATION" ]
}

@test "a long search prints progress" {
    hard_instance >i.xml
    treetracker i.xml >out 3>&- &
    await grep -Eq '^c [0-9]+ s: [1-9][0-9]* decisions' out
    kill $!
}

@test "under any memory limit the run ends cleanly, with the right answer or with the reason" {
    needs_memory_limits
    treetracker-gen tree -n 30000 -k 8 -p 0.6 >tree.xml
    instance '<array id="x" size="[3000]">0..3</array>' '<slide circular="true"><list>x[]</list><intension>ne(%0,%1)</intension></slide>' >ring.xml
    for file in tree.xml ring.xml; do
        expected=$(treetracker --count $file | grep FOUND)
        for mib in 1 2 3 4 5 6 8 10 12 16 24 200; do
            solve --count --memory-limit=$mib $file
            has_status 0
            if [[ $output == *"d COMPLETE"* ]]; then has_line "$expected"; else matches '^c .*memory limit'; fi
            [ $mib != 1 ] || answers UNKNOWN
        done
        has_line "$expected"
    done
}

@test "-v prints the statistics when a limit or a signal ends the run" {
    hard_instance >hard.xml
    stop_with TERM ' s: [1-9][0-9]* decisions' -v hard.xml
    answers UNKNOWN
    matches '^c decisions: [1-9]'
    for seconds in 0.5 2 8 32; do
        solve -v --time-limit=$seconds hard.xml
        ! grep -q '^c conflicts' <<<"$output" || break
    done
    matches '^c conflicts: [1-9]'
}

# The solution is longer than a pipe holds, so the solver is still writing it when the signal comes.
@test "a run that is stopped once its cost has met the dual bound has an optimum" {
    optimisation '<array id="x" size="[40000]">1000..1002</array><var id="c">0..1</var>' \
        '<sum><list>x[] c</list><condition>(ge,40000001)</condition></sum>' '<minimize>c</minimize>' >i.xml
    mkfifo pipe
    treetracker --intermediate --exit-status i.xml >pipe 3>&- &
    local line solver=$!
    {
        while read -r line && [ "$line" != "o 0" ]; do :; done
        kill -TERM $solver
        await grep -qs '^SigCgt:.*[4-7c-f]...$' /proc/$solver/status
        output=$(cat)
    } <pipe
    status=0
    wait $solver || status=$?
    has_status 30
    answers OPTIMUM
    matches '^v <instantiation type="optimum" cost="0">'
    is_checked i.xml
}

# At these limits some engines fit, and not all.
@test "engines that lack memory are left out and named, and at every limit the others go on" {
    needs_memory_limits
    treetracker-gen priced-graph -n 10000 -k 5 >i.xml
    local mib
    for mib in 40 44 45 46 47 48 56; do
        solve --memory-limit=$mib --time-limit=1 i.xml
        has_line "c stopped: the time limit was reached"
    done
    stop_with TERM ' s: .*best' --memory-limit=44 i.xml
    has_line "c stopped: SIGTERM"
    matches '^c left out for lack of memory: '
    is_checked i.xml
}

@test "threads that the memory limit cannot hold are not started" {
    needs_memory_limits
    treetracker-gen rb -n 35 --forced >i.xml
    solve --threads=64 --memory-limit=32 i.xml
    answers SATISFIABLE
    matches '^c there is memory for only [0-9]+ of the 64 threads$'
    local i j rows=
    for ((i = 0; i < 10; i++)); do
        for ((j = 0; j < i; j++)); do rows+="<intension>and(ne(q[$i],q[$j]),ne(dist(q[$i],q[$j]),$((i - j))))</intension>"; done
    done
    instance '<array id="q" size="[10]">0..9</array>' "$rows" >queens.xml
    for mib in 4 8 16; do
        solve --all --threads=16 --memory-limit=$mib queens.xml
        has_line "d FOUND SOLUTIONS 724"
        counts 724 queens.xml --threads=1024 --memory-limit=$mib
    done
}
