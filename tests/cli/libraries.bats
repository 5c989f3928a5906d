#!/usr/bin/env bats
# Clp and nauty, which are loaded at first use, and what happens when they fail.

load helpers

DENSE=$TOP/tests/faults/dense-linear-program.xml

# meddled HOW OPTION...: solves with meddler.c preloaded.
meddled() {
    [ -z "${SANITIZED-}" ] || skip "a sanitizer must be the first library"
    ldd "$(command -v treetracker)" >/dev/null 2>&1 || skip "the solver is static"
    eval "${CC:-cc}" -D_GNU_SOURCE -shared -fPIC -o meddler.so '"$TOP/tests/cli/meddler.c"' -ldl
    run --separate-stderr env MEDDLE="$1" LD_PRELOAD=./meddler.so treetracker "${@:2}"
}

pigeons() {
    instance '<array id="x" size="[10]">0..8</array>' "$(awk 'BEGIN {
        for (i = 0; i < 10; i++) for (j = 0; j < i; j++) printf "<intension>ne(x[%d],x[%d])</intension>", i, j }')"
}

@test "both libraries load, and are used" {
    solve -v "$DENSE"
    answers OPTIMUM
    has_line "o 50411"
    matches '^c simplex steps'
    pigeons >i.xml
    solve -v --disable=relaxation,cliques,parity,lanes i.xml
    answers UNSATISFIABLE
    matches '^c symmetries: '
    lacks '^c left out'
}

@test "a library that does not load is named, and the other engines go on" {
    ruler 9 >i.xml
    meddled refuse i.xml
    answers OPTIMUM
    matches '^c left out since libClp.* did not load: relaxation$'
    matches '^c left out since libnauty.* did not load: symmetry$'
}

@test "a dense linear program calls no LAPACK, whose threads are not started" {
    OPENBLAS_NUM_THREADS=8 meddled quietly --memory-limit=200 "$DENSE"
    answers OPTIMUM
    [ -z "$stderr" ]
}

@test "a library that aborts or exits ends the run as a failure, with the best solution" {
    ruler 14 >i.xml
    for how in abort exit; do
        meddled $how i.xml
        has_status 1
        answers SATISFIABLE
        is_checked i.xml
        matches "^c stopped: .*library.* $how"
        lacks memory
    done
}

# Somewhere along the way it is Clp that runs out, which it reports by an exception.
@test "under any memory limit a linear program ends cleanly" {
    needs_memory_limits
    treetracker-gen cover -n 3000 -k 4 >cover.xml
    local file mib
    for file in "$DENSE" cover.xml; do
        for mib in 4 6 7 8 9 10 11 12 14 16 20; do
            solve --memory-limit=$mib --time-limit=0.2 --disable=learning,goods,annealing,neighbourhoods,cores,probes,parity,greedy "$file"
            has_status 0
            matches '^s (SATISFIABLE|UNKNOWN|OPTIMUM FOUND)$'
            [ -z "$stderr" ] || complain "at $mib MiB"
        done
    done
}

@test "an exception for lack of memory leaves the linear program out, and says so" {
    ruler 9 >i.xml
    meddled throw i.xml
    answers OPTIMUM
    has_line "c left out for lack of memory: relaxation"
    [ -z "$stderr" ]
}
