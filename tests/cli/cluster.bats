#!/usr/bin/env bats
# treetracker-bench --slurm on clusters that the private one cannot imitate, against mock-slurm.

load runner

setup() {
    enter_test
    export MOCK=$PWD/mock
    mkdir mock
    for tool in sbatch scancel scontrol squeue; do ln -s "$BATS_TEST_DIRNAME/mock-slurm" "mock/$tool"; done
    PATH=$MOCK:$PATH
    unset SBATCH_CLUSTERS SLURM_CLUSTERS
    instance '<var id="x">0..9</var>' '<intension>ge(x,2)</intension>' >any.xml
    optimisation '<var id="x">0..9</var>' '<intension>ge(x,2)</intension>' '<minimize>x</minimize>' >least.xml
}

solves_all() {
    bench --slurm "$@" "$SAMPLES"
    has_status 0 && matches '^total +treetracker +5 +5 '
}

# The range of each array that sbatch was given.
arrays() {
    sed -n 's/^sbatch .*--array=\([^ ]*\).*/\1/p' mock/calls | xargs
}

# evict_once ARGUMENT...: submits one run, starts its task, and ends it as a scheduler does: the solver
# first, once it has a lingering child, and the task a moment after the solver has gone. It sets
# `in_time` if the two signals were closer together than the runner's wait of 0.3 s.
evict_once() {
    local task solver deadline
    rm -rf R
    echo HUP >mock/signal
    bench --slurm --time-limit=600 "$@"
    rm mock/signal mock/local.array
    SLURM_ARRAY_TASK_ID=0 sh mock/script 3>&- &
    task=$!
    await pgrep -f "^$MARK" >/dev/null
    solver=$(pgrep -P $task)
    deadline=$((${EPOCHREALTIME/[.,]/} + 300000))
    kill -TERM "$solver"
    while [ -e "/proc/$solver" ] && ((${EPOCHREALTIME/[.,]/} < deadline)); do sleep 0.01; done
    sleep 0.05
    kill -TERM $task 2>/dev/null || true
    in_time=$((${EPOCHREALTIME/[.,]/} < deadline))
    wait $task || true
}

# evict 'LINE;LINE...' ARGUMENT...: the solver recites the lines when it is signalled, and its
# template has $OPTION. A busy machine may hold the second signal back, and such a try shows nothing.
evict() {
    local tries in_time
    tr ';' '\n' <<<"wait;$1" >lines
    for ((tries = 0; tries < 20; tries++)); do
        evict_once --solver="s=env OPTION=${OPTION-} stand-in recite BENCHNAME lines" "${@:2}"
        [ "$in_time" = 0 ] || return 0
    done
    skip "the machine is too busy to send two signals close together"
}

@test "a child that the solver leaves behind does not cut short the wait for the scheduler's signal" {
    evict 's UNKNOWN' "$SAMPLES/queens.xml"
    has_verdicts "s,missing,"
    nothing_lingers
}

@test "an optimisation run that the scheduler ends leaves no result, and is done again" {
    evict 'o 5;s SATISFIABLE;x=5' least.xml
    has_verdicts "s,missing,"
    printf '%s\n' 's OPTIMUM FOUND' x=2 >lines
    bench --time-limit=600 --solver='s=env OPTION= stand-in recite BENCHNAME lines' least.xml
    has_verdicts "s,solved,OPTIMUM"
}

@test "nor does a count that it ends leave one, however the count was asked for" {
    evict 's SATISFIABLE;x=5;d FOUND SOLUTIONS 3' --count any.xml
    has_verdicts "s,missing,"
    evict 's OPTIMUM FOUND;x=2' --count least.xml
    has_verdicts "s,missing,"
    OPTION=--count evict 's SATISFIABLE;x=5' any.xml
    has_verdicts "s,missing,"
    evict 's SATISFIABLE;x=5;d INCOMPLETE EXPLORATION' any.xml
    has_verdicts "s,missing,"
}

@test "nor does a solver that it ends in the middle of its answer" {
    for answer in 's SATISFIABLE' 's SATISFIABLE;v <instantiation> <list>' 's SATISFIABLE;x=5;exit 143' 's UNSATISFIABLE;exit 143'; do
        evict "$answer" any.xml
        has_verdicts "s,missing," || complain "with: $answer"
    done
}

@test "a final answer is kept, though the scheduler's signal follows it" {
    evict 's SATISFIABLE;x=5' any.xml
    has_verdicts "s,solved,SATISFIABLE"
    evict 's UNSATISFIABLE' any.xml
    has_verdicts "s,solved,UNSATISFIABLE"
    evict 's OPTIMUM FOUND;x=2' least.xml
    has_verdicts "s,solved,OPTIMUM"
    evict 's SATISFIABLE;x=5;d FOUND SOLUTIONS 8;d COMPLETE EXPLORATION' --count any.xml
    has_verdicts "s,solved,SATISFIABLE"
}

@test "when every task dies the run fails, and so do its reports" {
    touch mock/die
    bench --slurm "$SAMPLES"
    has_status 1
    says "5 result(s) are missing"
    run -1 treetracker-bench report R
    run -1 treetracker-bench report --tap R
    [ "$(grep -c '^not ok' <<<"$output")" = 5 ]
    rm mock/die
    solves_all
}

@test "the array is followed on the cluster that it was sent to, however that was chosen" {
    for options in --sbatch=--clusters=far --sbatch=--cluster=far --sbatch=-Mfar '--sbatch=-M --sbatch=far' ''; do
        rm -rf R mock/calls
        [ -n "$options" ] || export SBATCH_CLUSTERS=far
        # shellcheck disable=SC2086 # there may be two
        solves_all $options
        run -1 grep -v -e '--clusters=far$' mock/calls
    done
}

@test "it is cancelled there too, and awaited there by a command that names no cluster" {
    touch mock/hold
    for signal in TERM HUP; do
        treetracker-bench run --results=R --slurm --sbatch=--clusters=far "$SAMPLES" >/dev/null 2>&1 3>&- &
        await test -e mock/far.array
        kill -$signal $!
        wait $! || true
        [ $signal = HUP ] || [ ! -e mock/far.array ]
    done
    rm mock/hold
    solves_all
    matches '^0 run\(s\) to do, 5 already done'
}

@test "a template is not corrected under jobs that may still run it" {
    echo HUP >mock/signal
    bench --slurm --solver='s=false BENCHNAME' any.xml
    rm mock/signal
    bench --solver='s=treetracker BENCHNAME' any.xml
    has_status 2
    says "add --slurm to wait for them"
    bench --slurm --solver='s=treetracker BENCHNAME' any.xml
    has_verdicts "s,solved,SATISFIABLE"
}

@test "a mistyped cluster is refused, and does not block the folder" {
    bench --slurm --sbatch=--clusters=absent "$SAMPLES"
    has_status 2
    says "No cluster 'absent'"
    solves_all
}

@test "the memory limit is asked for unless the user asks for memory" {
    asked() {
        rm -rf R mock/calls
        treetracker-bench run --results=R --slurm --memory-limit=1000 --sbatch="$1" "$SAMPLES/queens.xml" >/dev/null
        grep -oe '--mem[^ ]*' mock/calls | xargs
    }
    [ "$(asked --mem-bind=local)" = "--mem=1256 --mem-bind=local" ]
    [ "$(asked --mem=2G)" = --mem=2G ]
    [ "$(asked --mem-per-cpu=2G)" = --mem-per-cpu=2G ]
}

@test "--array-size and MaxJobCount make the array smaller" {
    solves_all --array-size=2 --jobs=1 --sbatch=--array=0-9
    says "--sbatch=--array=0-9 has no effect"
    rm -r R
    printf 'MaxArraySize = 1001\nMaxJobCount = 6\n' >mock/config
    solves_all
    [ "$(arrays)" = "0-1%1 0-2" ]
}

@test "an array that is refused for a limit on submitted jobs is halved" {
    echo 1 >mock/limit
    solves_all
    [ "$(arrays)" = "0-4 0-1 0-0" ]
    rm -r R
    echo 0 >mock/limit
    bench --slurm "$SAMPLES"
    has_status 2
    says QOSMaxSubmitJobPerUserLimit
}

@test "results that are seen only after the array has gone still count" {
    echo 2 >mock/late
    solves_all
}

@test "on a file system that is not known to be local, they are awaited for over a minute" {
    needs_strace
    echo 1 >mock/late
    run -0 traced -e trace=statfs -e inject=statfs:error=ENOSYS treetracker-bench run --results=R --slurm "$SAMPLES"
    has_line "Waiting up to 65 s for 5 late result(s)."
}

@test "an array that got through though sbatch failed is awaited, not submitted again" {
    touch mock/timeout
    solves_all
    says "sbatch failed"
    [ "$(arrays)" = 0-4 ]
}

@test "a signal that ends sbatch cancels what it submitted, unless it is a hang-up" {
    echo TERM >mock/signal
    bench --slurm "$SAMPLES"
    has_status 143
    [ ! -e mock/local.array ]
    echo HUP >mock/signal
    bench --slurm "$SAMPLES"
    has_status 129
    solves_all
    matches '^0 run\(s\) to do, 5 already done'
}
