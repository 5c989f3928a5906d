#!/usr/bin/env bats
# treetracker-bench on one machine.

load runner

@test "it runs our solver over folders, against the expected answers" {
    bench --jobs=2 --expect="$SAMPLES/expected.tsv" --expect="$CORNER/expected.tsv" "$SAMPLES" "$CORNER"
    has_status 0
    matches '^\[40/40\] treetracker: '
    matches '^total +treetracker +40 +33 +0 +0 +0 +1 +6 '
}

@test "solvers that lie are wrong" {
    bench --solver=treetracker --solver='deny=stand-in deny BENCHNAME' --solver='boast=stand-in boast BENCHNAME' \
        --solver='forge=stand-in forge BENCHNAME' "$SAMPLES/queens.xml"
    has_status 1
    has_verdicts "treetracker,solved,SATISFIABLE deny,wrong,UNSATISFIABLE boast,wrong,SATISFIABLE forge,wrong,SATISFIABLE"
    matches '^wrong: forge on .*queens.xml: line 7: .*violates <allDifferent>'
}

@test "a lone answer or count is held against --expect, which also covers compressed copies" {
    xz <"$SAMPLES/queens.xml" >queens.xml.xz
    bench --solver='deny=stand-in deny BENCHNAME' --solver='miscount=stand-in miscount BENCHNAME' --expect="$SAMPLES/expected.tsv" queens.xml.xz
    matches 'deny on .*but SATISFIABLE is expected'
    matches 'counts 192 solutions, but 92'
}

@test "a count must fit the answer" {
    bench --solver='waver=stand-in waver BENCHNAME' "$SAMPLES/odd-ring.xml"
    has_verdicts "waver,wrong,UNSATISFIABLE"
}

@test "claims that cannot be checked still have to agree" {
    bench --solver='deny=stand-in deny BENCHNAME' \
        --solver='other=echo BENCHNAME; echo "s SATISFIABLE"; echo "v <instantiation><list>p q b</list><values>0 0 1</values></instantiation>"' \
        "$CORNER/soft-constraint.xml"
    has_status 1
    has_verdicts "deny,disagree,UNSATISFIABLE other,disagree,SATISFIABLE"
}

@test "crashes, refusals and giving up are told apart" {
    bench --solver='shrug=stand-in shrug BENCHNAME' --solver='decline=stand-in decline BENCHNAME' "$SAMPLES/queens.xml"
    has_status 0
    bench --solver='crash=stand-in crash BENCHNAME' --solver='fail=stand-in fail BENCHNAME' "$SAMPLES/queens.xml"
    has_status 1
    has_verdicts "shrug,unknown,UNKNOWN decline,unsupported,UNSUPPORTED crash,crashed, fail,crashed,"
}

@test "solvers that hang, ignore SIGTERM or flood are timed out, and leave nothing behind" {
    bench --jobs=3 --time-limit=0.5 --solver='hang=stand-in hang BENCHNAME' --solver='stubborn=stand-in stubborn BENCHNAME' \
        --solver='flood=stand-in flood BENCHNAME' "$SAMPLES/queens.xml"
    has_status 0
    has_verdicts "hang,timeout, stubborn,timeout, flood,timeout,"
    nothing_lingers
    [ "$(du -sm R | cut -f1)" -lt 10 ]
}

@test "an answer counts after a flood, and children are stopped even outside the process group" {
    bench --solver='fork=stand-in fork BENCHNAME' --solver='chatter=stand-in chatter BENCHNAME' "$SAMPLES/queens.xml"
    has_verdicts "fork,solved,SATISFIABLE chatter,solved,SATISFIABLE"
    nothing_lingers
}

@test "a solution outlasts a flood in any form that the checker reads" {
    local open='<instantiation> <list> x </list>' close='<values> 5 </values> </instantiation>' form
    instance '<var id="x">0..9</var>' '<intension>ge(x,5)</intension>' >i.xml
    for form in "\e[92m\nv\e[0m  $open $close" "\e[1m\e[92mv\e[0m $open $close" "v|\e|[0|m| $open $close" \
        "v\t$open\nv\t$close" "\xef\xbb\xbfv $open $close" "v $open\n  $close" "  <inst|${open#<inst}\n$close"; do
        rm -rf R
        printf '%s' "s SATISFIABLE\n$form\nc after" >answer
        bench --solver='s=stand-in bury BENCHNAME answer' i.xml
        has_verdicts "s,solved,SATISFIABLE" || complain "with: $form"
        grep -qx $'output\ttruncated' R/runs/*/*.result
        run -1 grep -q 'c after' R/runs/*/*.out
    done
}

@test "comments in colour are a flood like any other" {
    printf '%s' 's UNSATISFIABLE' >answer
    COMMENT='\e[33mc\e[0m more' bench --solver='s=stand-in bury BENCHNAME answer' "$SAMPLES/odd-ring.xml"
    has_verdicts "s,solved,UNSATISFIABLE"
    [ "$(cat R/runs/*/*.out | wc -c)" -lt 5000000 ]
}

@test "the memory limit stops a solver, and its peak is recorded" {
    bench --memory-limit=200 --solver='hoard=stand-in hoard BENCHNAME' "$SAMPLES/queens.xml"
    has_verdicts "hoard,memout,"
    treetracker-bench report --csv R | awk -F, 'NR == 2 { exit !($9 > 200 && $8 > 0) }'
    nothing_lingers
}

@test "one that ignores SIGTERM and goes on growing gets no grace" {
    # How far it grows before the runner next looks is up to the scheduler, and so is not asserted.
    bench --memory-limit=50 --time-limit=300 --grace=300 --solver='gorge=stand-in gorge BENCHNAME' "$SAMPLES/queens.xml"
    has_verdicts "gorge,memout,"
    grep -qx $'ending\tmemory-limit\t9' R/runs/*/*.result
    nothing_lingers
}

@test "a solver that stops at its own memory limit is unknown, and the detail says why" {
    needs_memory_limits
    treetracker-gen random -n 300 -k 60 -p 0.5 --density=0.1 >big.xml
    bench --solver='s=treetracker --memory-limit=1 BENCHNAME' big.xml
    has_status 0
    run -0 treetracker-bench report --csv R
    matches ',unknown,UNKNOWN,.*,it stopped by itself: the memory limit was reached$'
}

@test "a template gets its placeholders, an unpacked file, and a scratch folder that is removed" {
    xz --format=lzma <"$SAMPLES/queens.xml" >TIMELIMIT.xml.lzma
    bench --time-limit=700 --memory-limit=900 --seed=5 --cores=2 \
        --solver="s=cp BENCHNAME copy; test -d TMPDIR && echo TMPDIR >scratch; echo -t=TIMELIMITs MEMLIMIT RANDOMSEED NBCORE \$(basename BENCHNAME)" .
    [ "$(cat R/runs/*/*.out)" = "-t=700s 900 5 2 TIMELIMIT.xml" ]
    cmp copy "$SAMPLES/queens.xml"
    [ -s scratch ] && [ ! -e "$(cat scratch)" ]
}

@test "it gets the competitions' other placeholders and their environment, and longer words stay" {
    mkdir 'a b'
    gzip <"$SAMPLES/queens.xml" >'a b/q.1.xml.gz'
    cp "$SAMPLES/queens.xml" 'a b/r s.xml'
    cat >show <<'END'
#!/bin/sh
cmp "$1.xml" "$2" && shift 2 && test -d "$TMPDIR" && printf '%s|' "$@" "$TIMELIMIT" "$MEMLIMIT" && echo
END
    chmod +x show
    bench --cpu-limit=70 --memory-limit=900 --cores=2 \
        --solver='s=DIR/show BENCHNAMENOEXT BENCHNAME BENCHNAMENOPATH BENCHNAMENOPATHNOEXT TIMEOUT NBCORES WORKDIR TIMEOUT_MS /a/DIR' 'a b'
    run -0 cat R/runs/*/*.out
    has_line 'q.1.xml|q.1|70|2|WORKDIR|TIMEOUT_MS|/a/DIR|70|900|'
    has_line 'r s.xml|r s|70|2|WORKDIR|TIMEOUT_MS|/a/DIR|70|900|'
    grep -qx $'time-limit\t140' R/plan
}

@test "DIR may have an odd name, in quotes or not" {
    mkdir "it's here" && cd "it's here"
    ln -s "$(command -v treetracker)" mine
    bench --solver='a=DIR/mine BENCHNAME' --solver='b=DIR/mine BENCHNAME | cat' --solver='c="DIR/mine" BENCHNAME' "$SAMPLES/queens.xml"
    has_verdicts "a,solved,SATISFIABLE b,solved,SATISFIABLE c,solved,SATISFIABLE"
}

@test "the competition entry of the recipes runs as it is written" {
    needs_memory_limits
    bench --solver="entry=$(grep -m 1 -o 'DIR/treetracker .*' "$TOP/doc/recipes.md")" "$SAMPLES/queens.xml"
    has_verdicts "entry,solved,SATISFIABLE"
}

@test "--cpu-limit counts all of a run's processes, and not the time that they sleep" {
    bench --cpu-limit=0.4 --time-limit=300 --solver='spin=stand-in spin BENCHNAME' --solver='doze=sleep 0.6; : BENCHNAME' "$SAMPLES/queens.xml"
    has_verdicts "spin,timeout, doze,unknown,"
    treetracker-bench report --csv R | awk -F, 'NR == 2 { exit !($7 < 300 && $8 >= 0.4) }'
    nothing_lingers
}

@test "a run that an inherited CPU limit cuts short leaves no result, however it ends" {
    printf '%s\n' '[ -e quick ] && exec treetracker "$@"' 'while :; do :; done' >slow
    local solvers=(--solver='killed=bash slow BENCHNAME' --solver='quick=treetracker BENCHNAME'
        --solver='polite=trap "echo s UNKNOWN; exit" XCPU; set BENCHNAME; . ./slow')
    for kind in -St -t; do
        rm -rf R
        run -1 --separate-stderr bash -c "ulimit -c 0; ulimit $kind 1; \"\$@\"" - \
            treetracker-bench run --results=R --time-limit=600 "${solvers[@]}" "$SAMPLES/queens.xml"
        says "'killed' on $SAMPLES/queens.xml met an inherited CPU limit of 1 s"
        has_verdicts "killed,missing, quick,solved,SATISFIABLE polite,missing,"
    done
    touch quick
    bench --time-limit=600 "${solvers[@]}" "$SAMPLES/queens.xml"
    has_status 0
    matches '^2 run\(s\) to do, 1 already done'
}

@test "an early SIGXCPU is no time-out" {
    bench --time-limit=600 --solver='s=ulimit -c 0; kill -XCPU $$; : BENCHNAME' "$SAMPLES/queens.xml"
    run -0 treetracker-bench report --csv R
    matches ",unknown,.*a CPU limit other than the runner's ended it early"
}

@test "an inherited limit on memory below the runner's draws a warning" {
    needs_memory_limits
    ulimit -Sv $((4000 << 10))
    bench --memory-limit=5000 "$SAMPLES/queens.xml"
    has_status 0
    says "solvers inherit a limit of 4000 MiB (ulimit -v)"
}

@test "--grace is the time that a solver gets after SIGTERM" {
    # A limit on CPU time cannot come before the solver is ready for the signal.
    bench --cpu-limit=0.3 --time-limit=300 --grace=300 --solver='s=stand-in dawdle BENCHNAME 1.2' "$SAMPLES/queens.xml"
    has_verdicts "s,timeout,UNKNOWN"
    rm -r R
    bench --cpu-limit=0.3 --time-limit=300 --grace=0 --solver='s=stand-in dawdle BENCHNAME 300' "$SAMPLES/queens.xml"
    has_verdicts "s,timeout,"
}

interrupt_and_resume() {
    echo queens >log.hang
    setsid treetracker-bench run --results=R --solver='s=stand-in logged BENCHNAME' "$SAMPLES" >/dev/null 2>&1 3>&- &
    await test -e log.hanging
    kill "-$1" -- "$2$!"
    wait $! || true
    await flock --nonblock R/lock true # the worker has gone
    nothing_lingers
    has_verdicts "s,solved,SATISFIABLE s,solved,UNSATISFIABLE s,missing, s,missing, s,missing,"
    rm log.hang
    bench --solver='s=stand-in logged BENCHNAME' "$SAMPLES"
    has_status 0
    [ "$(sort -u log | wc -l) $(wc -l <log)" = "5 5" ]
    treetracker-bench run --results=unbroken --solver='s=treetracker BENCHNAME' "$SAMPLES"
    has_verdicts "$(verdicts unbroken)"
}

@test "after Ctrl-C the same command resumes, and repeats no finished run" {
    interrupt_and_resume INT -
}

@test "so it does after kill -9 of the runner" {
    interrupt_and_resume KILL ''
}

@test "so it does after kill -9 of its whole process group" {
    interrupt_and_resume KILL -
}

@test "a result that was cut short is run again, and a changed instance too" {
    cp "$SAMPLES/queens.xml" i.xml
    bench i.xml
    truncate -s 20 R/runs/*/*.result
    bench i.xml
    matches '^1 run\(s\) to do'
    cp "$SAMPLES/odd-ring.xml" i.xml
    bench i.xml
    says "i.xml has changed"
    has_verdicts "treetracker,solved,UNSATISFIABLE"
}

@test "other limits or another template are never mixed in" {
    bench --time-limit=500 --solver='s=treetracker BENCHNAME' "$SAMPLES/queens.xml"
    cp -r R before
    bench --time-limit=6 --solver='s=treetracker BENCHNAME' "$SAMPLES/queens.xml"
    has_status 2
    says "--time-limit=500, not 6"
    bench --time-limit=500 --solver='s=treetracker -q BENCHNAME' "$SAMPLES/queens.xml"
    has_status 2
    says "another template"
    diff -r before R
}

@test "a template that gave no answer can be corrected, and its runs are set aside" {
    bench --solver='s=treetracker --tpyo BENCHNAME' "$SAMPLES"
    has_status 1
    bench --solver='s=treetrakcer BENCHNAME | cat' "$SAMPLES"
    bench --solver='s=treetracker BENCHNAME' "$SAMPLES"
    has_status 0
    matches '^5 run\(s\) to do, 0 already done'
    matches '^total +s +5 +5 '
    says "its runs are now in $(pwd -P)/R/replaced/s-"
    [ "$(grep -l tpyo R/replaced/*.1/{solver,*.err} | wc -l)" = 6 ]
    grep -q treetrakcer R/replaced/*.2/solver
}

@test "one that has met a limit is replaced only once its runs are removed, and a refusal changes nothing" {
    bench --time-limit=0.1 --solver='a=false BENCHNAME' --solver='b=stand-in hang BENCHNAME' "$SAMPLES/queens.xml"
    sed -i 's/^ending.*/ending\texit\t1/' R/runs/a-*/*.result # also if the machine was too busy for that
    cp -r R before
    bench --time-limit=0.1 --solver='a=true BENCHNAME' --solver='b=true BENCHNAME' "$SAMPLES/queens.xml"
    has_status 2
    says "or first remove $(pwd -P)/R/runs/b-"
    diff -r before R
    rm -r R/runs/b-*
    bench --time-limit=0.1 --solver='a=true BENCHNAME' --solver='b=true BENCHNAME' "$SAMPLES/queens.xml"
    has_status 0
    matches '^2 run\(s\) to do'
}

@test "odd file names stay file names in commands, CSV, TAP and plots" {
    # shellcheck disable=SC2016 # these must not be expanded, here or anywhere
    local names=('a b.xml' "it's \"q\".xml" $'new\nline.xml' '-dash.xml' '=SUM(1).xml' '$(touch pwned)`touch pwned`.xml' 'a,b # SKIP.xml')
    for name in "${names[@]}"; do cp "$SAMPLES/queens.xml" "./$name"; done
    # shellcheck disable=SC2016
    bench --solver=treetracker --solver='piped=cat BENCHNAME | treetracker -' \
        --solver='`touch pwned`"'\''=sh -c "treetracker BENCHNAME"' -- "${names[@]}"
    matches '^total +virtual best +7 +7 '
    [ "$(grep -cE '^total .* 7 +7 +0 ' <<<"$output")" = 4 ]
    run -0 treetracker-bench report --csv R
    matches '^treetracker,\./=SUM\(1\)\.xml,'\''=SUM\(,solved,'
    matches '^treetracker,"it'\''s ""q""\.xml",'
    run -0 treetracker-bench report --tap R
    [ "$(grep -c '^ok [0-9]* - [^#]*$' <<<"$output") ${#lines[@]}" = "21 22" ]
    if command -v gnuplot >/dev/null; then
        treetracker-bench report --plot="|touch pwned'.svg" R
        grep -qF "\`touch pwned\`" "|touch pwned'.svg"
    fi
    [ ! -e pwned ]
}

@test "two files of one name stay apart, and so do their expectations" {
    mkdir a b
    cp "$SAMPLES/queens.xml" a/i.xml
    cp "$SAMPLES/odd-ring.xml" b/i.xml
    printf 'file\toutcome\tsolutions\r\ni.xml\tSATISFIABLE\t-\r\n' >a/expected.tsv
    bench --expect=a/expected.tsv a b ./a/i.xml
    has_verdicts "treetracker,solved,SATISFIABLE treetracker,solved,UNSATISFIABLE"
}

@test "parts are combined, and a rerun repeats only the missing ones" {
    bench --parts=4 --solver='s=stand-in logged BENCHNAME' "$SAMPLES/odd-ring.xml"
    has_verdicts "s,solved,UNSATISFIABLE"
    rm log R/runs/*/*.part3.result
    has_verdicts "s,unknown,UNKNOWN"
    bench --parts=4 --solver='s=stand-in logged BENCHNAME' "$SAMPLES/odd-ring.xml"
    [ "$(cat log)" = "odd-ring.xml --part=3/4" ]
    has_verdicts "s,solved,UNSATISFIABLE"
}

@test "a part that times out makes the answer unknown" {
    # CPU time is the same on a busy machine, so no other part can meet the limit.
    # shellcheck disable=SC2016 # for the solver's shell
    bench --parts=3 --cpu-limit=0.3 --time-limit=300 \
        --solver='s=f() { [ $2 != --part=2/3 ] || stand-in spin; echo s UNSATISFIABLE; }; f BENCHNAME' "$SAMPLES/odd-ring.xml"
    [ "$(grep -h ^ending R/runs/*/*.result | cut -f2 | xargs)" = "exit time-limit exit" ]
    has_status 0
    has_verdicts "s,unknown,UNKNOWN"
}

@test "a satisfiable part cancels the rest" {
    echo part=1/ >log.hang
    bench --parts=6 --jobs=2 --time-limit=300 --solver='s=stand-in logged BENCHNAME' "$SAMPLES/queens.xml"
    has_verdicts "s,solved,SATISFIABLE"
    [ "$(cat log)" = "queens.xml --part=2/6" ]
    nothing_lingers
}

@test "a part that prints a solution and then fails cancels nothing, since it settles nothing" {
    instance '<var id="x">0..9</var>' '<intension>ge(x,5)</intension>' >i.xml
    printf '%s\n' 's SATISFIABLE' x=5 'exit 1' >p.1
    printf '%s\n' 's SATISFIABLE' x=6 >p.2
    bench --parts=2 --solver='s=stand-in recite BENCHNAME p' i.xml
    compgen -G 'R/runs/*/*.part2.result'
}

@test "on a terminal there is one progress line" {
    command -v script >/dev/null || skip "script is not installed"
    script -qec "treetracker-bench run --results=R '$SAMPLES'" /dev/null >screen </dev/null
    grep -q $'\r\e\\[K\\[5/5\\] 5 solved' screen
}

@test "a stored folder of format 1 opens whole" {
    run -1 treetracker-bench report --csv "$TOP/tests/results-1"
    diff "$TOP/tests/results-1/expected.csv" - <<<"$output"
    run -1 treetracker-bench report --tap "$TOP/tests/results-1"
    matches '^not ok 2 - deny: '
    mkdir R && sed '1s/1$/3/' "$TOP/tests/results-1/plan" >R/plan
    run -2 treetracker-bench report R
    matches "format version 3"
}

@test "bad usage exits 2 before anything is written" {
    mkdir empty
    echo 'queens.xml SATISFIABLE' >spaces.tsv
    while IFS='|' read -r option cause; do
        bench "$option" "$SAMPLES"
        has_status 2
        says "$cause"
    done <<'END'
absent|cannot read absent
--solver=nameless|NAME=TEMPLATE
--solver=s=./absent BENCHNAME|not found
--expect=absent|cannot read absent
--expect=spaces.tsv|separated by tabs
--csv|for 'report'
--array-size=2|needs --slurm
END
    bench empty
    says "no instance"
    [ ! -e R ]
    run -2 treetracker-bench report empty
}

@test "report names the options of run that it ignores, even at their defaults" {
    bench "$SAMPLES/queens.xml"
    run -0 --separate-stderr treetracker-bench report --csv R
    local plain=$output
    [ -z "$stderr" ]
    run -0 --separate-stderr treetracker-bench --seed=0 report --exp absent -j2 --count --csv --solver=a --solver=b -- R
    [ "$output" = "$plain" ]
    says "warning: --expect is for 'run', and 'report' ignores it"
    [ "$(grep -o -- '--[a-z]*' <<<"$stderr" | xargs)" = "--jobs --seed --solver --expect --count" ]
}

@test "a plot shows each solver's name as it is" {
    command -v gnuplot >/dev/null && command -v xmllint >/dev/null || skip "gnuplot or xmllint is not installed"
    # shellcheck disable=SC2016 # these must not be expanded
    local name names=('v$1' 'q"3"' "it's7" '@0`1`' 'a\n\101' '<b>&amp;]]>' 'x_1^{2}%s#;' 'é\U+221E')
    for name in "${names[@]}" $'caf\xe9'; do bench --solver="$name=true BENCHNAME" "$SAMPLES/queens.xml"; done
    treetracker-bench report --plot=p.svg R
    run -0 xmllint --xpath '//*[local-name() = "text"]//text()' p.svg
    output=$(sed 's/&lt;/</g; s/&gt;/>/g; s/&amp;/\&/g' <<<"$output")
    for name in "${names[@]}" 'caf\xe9'; do has_line "$name"; done
}

@test "a plot of one instance marks whole instances" {
    command -v gnuplot >/dev/null && command -v xmllint >/dev/null || skip "gnuplot or xmllint is not installed"
    bench "$SAMPLES/queens.xml"
    treetracker-bench report --plot=p.svg R
    run -0 xmllint --xpath '//*[local-name() = "text"]//text()' p.svg
    matches '^ *2$'
    lacks '^ *[01]\.5$'
}
