#!/usr/bin/env bats
# treetracker-bench on folders that outlive a power cut, or an upgrade of the solver or the runner.

load runner

# Our solver in three parts, with $SPLIT for its fingerprint.
in_parts() {
    rm -f log
    bench --parts=3 --solver='s=stand-in resplit BENCHNAME' "$@"
}

parts_run() {
    sed 's/.*=//' log | xargs
}

# Takes out of R what format 1 did not have.
to_format_1() {
    sed -Ei '1s/2$/1/; /^(cpu-limit|grace|count|content)\t/d; /^(solver|instance)\t/s/\t[^\t]*$//' R/plan
    sed -Ei '/^(split|edition)\t/d' R/runs/*/*.result
}

@test "parts of different splits are never combined, and the older ones are run again" {
    SPLIT=a in_parts "$SAMPLES/odd-ring.xml"
    rm R/runs/*/*.part2.result
    touch -d '1 minute ago' R/runs/*/*.result # a file system's clock may be coarse
    SPLIT=b in_parts "$SAMPLES/odd-ring.xml"
    has_status 0
    [ "$(parts_run)" = "2/3 1/3 3/3" ]
    has_verdicts "s,solved,UNSATISFIABLE"
    sed -i 's/^split\tb/split\tc/' R/runs/*/*.part1.result
    has_verdicts "s,unknown,UNKNOWN"
    run -1 treetracker-bench report R
    matches 'its parts come from different splits'
}

@test "a solver that splits differently each time gets no answer" {
    SPLIT=any in_parts "$SAMPLES/odd-ring.xml"
    has_status 1
    has_verdicts "s,unknown,UNKNOWN"
}

@test "parts with no fingerprint stand while all are there, and are redone once one is missing" {
    SPLIT='' in_parts "$SAMPLES/odd-ring.xml"
    to_format_1
    has_verdicts "s,solved,UNSATISFIABLE"
    SPLIT=b in_parts "$SAMPLES/odd-ring.xml"
    matches '^0 run\(s\) to do, 3 already done'
    has_verdicts "s,solved,UNSATISFIABLE"
    rm R/runs/*/*.part2.result
    SPLIT=b in_parts "$SAMPLES/odd-ring.xml"
    [ "$(parts_run)" = "1/3 2/3 3/3" ]
    has_verdicts "s,solved,UNSATISFIABLE"
}

@test "a satisfiable part stands without a fingerprint or its mark, but the mark not without the part" {
    SPLIT='' in_parts "$SAMPLES/queens.xml"
    rm R/runs/*/*.satisfied
    SPLIT=b in_parts "$SAMPLES/queens.xml"
    has_status 0
    matches '^0 run\(s\) to do'
    truncate -s 0 R/runs/*/*.result
    SPLIT=b in_parts "$SAMPLES/queens.xml"
    has_verdicts "s,solved,SATISFIABLE"
}

@test "under --count all parts run, and their counts are added" {
    bench --count --parts=4 --expect="$SAMPLES/expected.tsv" "$SAMPLES"
    has_status 0
    [ "$(treetracker-bench report --csv R | cut -d, -f6 | xargs)" = "solutions 3 0 92 9216 12" ]
    rm R/runs/*/queens*.part2.result
    run -1 --separate-stderr treetracker-bench report R
    says "1 expected count(s) went unchecked"
}

@test "a changed program, script or jar draws a warning, and a touched one or a log does not" {
    echo 'exec treetracker "$@"' | tee solver.sh >solver
    chmod +x solver
    echo one >solver.jar
    resume() { bench --solver='a=DIR/solver BENCHNAME' --solver='b=sh solver.sh BENCHNAME' --solver='c=ls solver.jar BENCHNAME | tee -a log' "$SAMPLES/queens.xml"; }
    resume
    touch solver solver.sh solver.jar
    resume
    has_status 0
    [ -z "$stderr" ]
    echo : | tee -a solver solver.sh solver.jar
    resume
    has_status 0
    for name in a b c; do says "the program of '$name' has changed since 1 of its stored run(s)"; done
}

@test "a folder of format 1 resumes, and warns of runs that are older than our solver" {
    bench "$SAMPLES"
    to_format_1
    rm R/runs/*/queens*.result
    touch -d 2001-01-01 R/runs/*/{odd,work}*.result
    run -1 treetracker-bench report R
    bench "$SAMPLES"
    has_status 0
    matches '^1 run\(s\) to do, 4 already done'
    says "the program of 'treetracker' has changed since 2 of"
}

@test "a stored folder of format 2 opens whole" {
    run -1 --separate-stderr treetracker-bench report --csv "$TOP/tests/results-2"
    diff "$TOP/tests/results-2/expected.csv" - <<<"$output"
    says "1 result(s) are missing"
}

@test "a run that was never asked for is no failure" {
    bench "$SAMPLES/queens.xml"
    bench --solver='s=treetracker BENCHNAME' "$SAMPLES/odd-ring.xml"
    has_status 0
    has_verdicts "treetracker,solved,SATISFIABLE s,missing, treetracker,missing, s,solved,UNSATISFIABLE"
    treetracker-bench report R
}

@test "every file is synced before it is renamed" {
    needs_strace
    traced -f -y -e trace='fsync,/^rename' treetracker-bench run --results=R --parts=2 "$SAMPLES/queens.xml"
    # shellcheck disable=SC2016 # for awk
    run -0 awk -F'["<>]' '/fsync\(/ { synced[$2] } /rename/ { print $(NF - 3) in synced ? "synced" : "not" }' trace
    [ "${lines[*]}" = "synced synced synced" ] # the plan, a result and the mark
}

@test "a folder whose plan was left empty resumes" {
    bench "$SAMPLES"
    truncate -s 0 R/plan
    bench "$SAMPLES"
    has_status 0
    says "plan is empty"
    matches '^0 run\(s\) to do, 5 already done'
}

# has_moved_to FOLDER [OPTION]...: the five samples are there, and none runs again.
has_moved_to() {
    bench "$@"
    has_status 0 && matches '^0 run\(s\) to do' && matches '^total +treetracker +5 +5 ' || return
    [ "$(treetracker-bench report --csv R | grep -c "^treetracker,$1/")" = 5 ]
}

@test "instances that are moved keep their results, and count once" {
    cp -r "$SAMPLES" a
    bench --solver=treetracker --solver='other=treetracker BENCHNAME' --expect=a/expected.tsv a
    mv a b
    has_moved_to b
    matches '^total +other +5 +5 '
    [ "$(grep -c 'SATISFIABLE' R/plan)" = 5 ]
    mv b c && ln -s c b
    has_moved_to c
    cp -r c d && rm -r c
    mv d/queens.xml d/renamed.xml
    touch -d 2001-01-01 d/*
    has_moved_to d
    [ "$(find R/runs -name '*.out' | wc -l)" = 10 ]
}

@test "so they do in parts, and when the move was interrupted before the plan was saved" {
    cp -r "$SAMPLES" a
    bench --parts=3 a
    cp R/plan before
    mv a b
    has_moved_to b --parts=3
    cp before R/plan
    has_moved_to b --parts=3
}

@test "a plan without contents knows a moved file by its name, size and time, and never guesses" {
    mkdir -p a/{yes,no}
    instance '<var id="x">0</var>' '<intension>eq(x,0)</intension>' >a/yes/i.xml
    instance '<var id="x">0</var>' '<intension>eq(x,1)</intension>' >a/no/i.xml
    touch -d 2001-01-01 a/*/i.xml
    bench a/yes a/no
    to_format_1
    mv a b
    bench b
    matches '^0 run\(s\) to do'
    run -0 treetracker-bench report --csv R
    matches ',b/yes/i.xml,.*,SATISFIABLE'
    matches ',b/no/i.xml,.*,UNSATISFIABLE'
    to_format_1
    mv b/yes b/one && mv b/no b/two
    bench b
    matches '^2 run\(s\) to do'
}

@test "a copy, or another file of the same name, size and time, takes over no result" {
    mkdir a b c
    instance '<var id="x">0</var>' '<intension>eq(x,0)</intension>' | tee a/i.xml >b/i.xml
    instance '<var id="x">0</var>' '<intension>eq(x,1)</intension>' >c/i.xml
    touch -d 2001-01-01 {a,b,c}/i.xml
    bench a
    bench b
    matches '^1 run\(s\) to do'
    rm -r a
    bench c
    says "1 instance(s) of earlier runs are gone, such as $(pwd -P)/a/i.xml"
    has_verdicts "treetracker,solved,SATISFIABLE treetracker,solved,SATISFIABLE treetracker,solved,UNSATISFIABLE"
}
