# What the suites share. The programs under test come first on the PATH.
# shellcheck shell=bash disable=SC2154 # bats sets $status, $output and $stderr

bats_require_minimum_version 1.5.0

TOP=$(cd "$BATS_TEST_DIRNAME/../.." && pwd)
# shellcheck disable=SC2034 # the suites use these
SAMPLES=$BATS_FILE_TMPDIR/samples CORNER=$TOP/tests/corner EDGE=$TOP/tests/edge
PATH=${BUILD_DIR:-$TOP}:$PATH

# Five quick binary samples, as a workload that stays the same when instances/ grows.
if [ ! -d "$SAMPLES" ]; then
    mkdir "$SAMPLES"
    cp "$TOP"/instances/{family-tree,odd-ring,queens,south-america,workshop}.xml "$SAMPLES"
    grep -Ff <(echo outcome && ls "$SAMPLES") "$TOP/instances/expected.tsv" | cut -f 1-3 >"$SAMPLES.tsv"
    mv "$SAMPLES.tsv" "$SAMPLES/expected.tsv"
fi

setup() {
    cd "$BATS_TEST_TMPDIR" || return
}

# instance VARIABLES CONSTRAINTS: writes an instance, with the constraints on line 3.
instance() {
    printf '<instance format="XCSP3" type="CSP">\n<variables>%s</variables>\n<constraints>%s</constraints>\n</instance>\n' "$1" "$2"
}

# optimisation VARIABLES CONSTRAINTS OBJECTIVES: the same, with the objectives on line 4.
optimisation() {
    instance "$1" "$2" | sed 's/"CSP"/"COP"/; $d'
    printf '<objectives>%s</objectives>\n</instance>\n' "$3"
}

# An unsatisfiable instance that takes far longer than any test.
hard_instance() {
    treetracker-gen random -n 60 -k 30 -p 0.87 --density=1
}

# ruler MARKS [OBJECTIVE]: a Golomb ruler. Of 14 marks, one is found at once, and the shortest, of
# length 127, takes far longer than any test.
ruler() {
    local i j differences=
    for ((j = 1; j < $1; j++)); do
        for ((i = 0; i < j; i++)); do differences+=" sub(x[$j],x[$i])"; done
    done
    optimisation "<array id='x' size='[$1]'>0..$((2 * $1 * $1))</array>" \
        "<ordered case='strictlyIncreasing'>x[]</ordered><allDifferent>$differences</allDifferent>" \
        "${2-<minimize>x[$(($1 - 1))]</minimize>}"
}

solve() {
    run --separate-stderr treetracker "$@"
}

complain() {
    printf '%s\n--- status %s, output:\n%.3000s\n--- errors:\n%.3000s\n' "$1" "${status-}" "${output-}" "${stderr-}" >&2
    return 1
}

has_status() {
    [ "$status" = "$1" ] || complain "expected status $1"
}

has_line() {
    grep -Fxq -- "$1" <<<"$output" || complain "expected the line: $1"
}

matches() {
    grep -Eq -- "$1" <<<"$output" || complain "expected a line that matches: $1"
}

lacks() {
    ! grep -Eq -- "$1" <<<"$output" || complain "expected no line that matches: $1"
}

says() {
    [[ $stderr == *"$1"* ]] || complain "expected on standard error: $1"
}

# answers WORD: exactly one `s` line, which is that one, and nothing but competition lines.
# OPTIMUM stands for OPTIMUM FOUND, as in the tables of expected answers.
answers() {
    [ "$(grep '^s ' <<<"$output")" = "s ${1/%OPTIMUM/OPTIMUM FOUND}" ] || complain "expected one line: s $1" || return
    ! grep -qv '^[csvod] ' <<<"$output" || complain "expected only c, s, v, o and d lines"
}

# counts N FILE [OPTION]...
counts() {
    solve --count "${@:2}"
    has_status 0 && has_line "d FOUND SOLUTIONS $1" && has_line "d COMPLETE EXPLORATION"
}

# is_checked FILE: the checker accepts the solutions in the output.
is_checked() {
    treetracker-check -q "$1" <<<"$output" || complain "expected valid solutions of $1"
}

# refuses STATUS TEXT FILE [OPTION]...
refuses() {
    solve "${@:3}"
    has_status "$1" && says "$2" || return
    if [ "$1" = 3 ]; then answers UNSUPPORTED; else lacks '^s '; fi
}

# Sanitizers reserve terabytes of address space, so no limit on memory can be set under them.
needs_memory_limits() {
    [ -z "${SANITIZED-}" ] || skip "memory limits do not work under a sanitizer"
}

# await COMMAND...: until it succeeds, for a minute at most.
await() {
    local tries
    for ((tries = 0; tries < 1200; tries++)); do
        "$@" && return
        sleep 0.05
    done
    complain "gave up waiting for: $*"
}

# stop_with SIGNAL PATTERN OPTION...: signals the solver once it has printed a line that matches.
stop_with() {
    rm -f out
    treetracker "${@:3}" >out 3>&- &
    await grep -qs "$2" out
    kill "-$1" $!
    status=0
    wait $! || status=$?
    output=$(cat out)
}
