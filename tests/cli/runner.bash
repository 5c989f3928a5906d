# What the suites for treetracker-bench share.
# shellcheck shell=bash

load helpers

PATH=$BATS_TEST_DIRNAME:$PATH

enter_test() {
    cd "$BATS_TEST_TMPDIR" || return
    export MARK=left-by-$BATS_ROOT_PID-$BATS_TEST_NUMBER LOG=$PWD/log
}

setup() {
    enter_test
}

teardown() {
    pkill -KILL -f "^$MARK" || true
}

bench() {
    run --separate-stderr treetracker-bench run --results=R "$@"
}

# The solver, verdict and answer of each row.
verdicts() {
    treetracker-bench report --csv "${1:-R}" | tail -n +2 | cut -d, -f1,4,5 | xargs
}

has_verdicts() {
    [ "$(verdicts R)" = "$1" ] || complain "expected the verdicts '$1', not '$(verdicts R)'"
}

nothing_lingers() {
    ! pgrep -f "^$MARK" >/dev/null
}

needs_strace() {
    strace -o /dev/null true 2>/dev/null || skip "strace is not installed, or may not trace"
}

# traced STRACE-OPTION... COMMAND...: writes the file `trace`. LeakSanitizer cannot work under it.
traced() {
    ASAN_OPTIONS=detect_leaks=0 strace -o trace "$@"
}
