#!/usr/bin/env bats
# The paper's algorithms, generators and experiments.

load helpers

@test "all seven algorithms solve a tree and count their tests" {
    for algorithm in tt2 tt1 dac ac naive cutset-tt2 cutset-dac; do
        solve --algorithm=$algorithm "$SAMPLES/family-tree.xml"
        matches '^d CHECKS [1-9][0-9]*$'
        treetracker-check "$SAMPLES/family-tree.xml" <<<"$output"
    done
}

@test "the counts on a three-value example are those worked out by hand" {
    instance '<array id="x" size="[2]">0..2</array>' '<extension><list>x[]</list><supports>(1,1)(2,0)</supports></extension>' >i.xml
    # x[0]=0 fails after 3 tests and x[0]=1 succeeds after 2. DAC revises with 3+2+1, then assigns
    # with 2. Full arc consistency also revises x[1], with 2+1+2.
    for expected in tt2:5 tt1:5 naive:5 dac:8 ac:13; do
        solve --algorithm="${expected%:*}" i.xml
        has_line "d CHECKS ${expected#*:}"
    done
}

@test "a tree algorithm on a cyclic graph suggests the cutset form" {
    refuses 2 "--algorithm=cutset-tt2" --algorithm=tt2 "$SAMPLES/odd-ring.xml"
    refuses 2 "--algorithm=cutset-dac" --algorithm=dac "$SAMPLES/odd-ring.xml"
    refuses 2 "need --algorithm=auto" --algorithm=naive --count "$SAMPLES/odd-ring.xml"
}

@test "the cutset forms refute a ring in both orders" {
    for options in --algorithm={naive,cutset-tt2,cutset-dac}\ --order={min-width,max-degree}; do
        # shellcheck disable=SC2086 # two options
        solve $options "$SAMPLES/odd-ring.xml"
        answers UNSATISFIABLE
        has_line "d CUTSET 1"
    done
}

@test "a seed gives the same bytes on every machine" {
    [ "$(treetracker-gen tree -n 30 -k 5 -p 0.4 --seed=1 | cksum)" = "3766638872 4342" ]
    [ "$(treetracker-gen random -n 12 -k 4 -p 0.6 --density=0.3 --seed=2 | cksum)" = "1215577799 3732" ]
    [ "$(treetracker-gen rb -n 20 --forced --seed=3 | cksum)" = "2529363648 42353" ]
}

@test "a generated tree is one tree" {
    for n in 1 2 500; do
        treetracker-gen tree -n $n -k 6 -p 0.3 >i.xml
        solve --analyze i.xml
        for line in "COMPONENTS 1" "EDGES $((n - 1))" "ROUTE tree"; do has_line "d $line"; done
    done
}

@test "Model RB has the sizes of the frb series, and --forced makes it satisfiable" {
    treetracker-gen rb -n 30 >i.xml
    grep -q '> 0\.\.14 <' i.xml
    [ "$(awk -F'(' '/<conflicts>/ { print NF - 1 }' i.xml | uniq -c | xargs)" = "284 56" ]
    for seed in 1 2 3 4 5 6; do
        treetracker-gen rb -n 20 --forced --seed=$seed >i.xml
        run -10 treetracker --exit-status i.xml
    done
}

@test "the generator rejects senseless parameters, and reports a failed write" {
    while IFS='|' read -r arguments cause; do
        # shellcheck disable=SC2086 # several arguments
        run -2 --separate-stderr treetracker-gen $arguments
        says "$cause"
    done <<'END'
|name one model
forest -n 3|unknown model
tree -n 3 -k 2|needs -p
tree -n 0 -k 2 -p 0.5|(-n) needs a whole number
tree -n 3 -k 2 -p 1.5|(-p) needs a number from 0 to 1
random -n 3 -k 2 -p 0.5|needs --density
tree -n 3 -k 2 -p 0.5 --forced|does not take --forced
rb -n 10 -k 4|does not take -k
rb -n 1|2 or more
END
    run -1 sh -c 'treetracker-gen rb -n 30 >/dev/full'
}

@test "the experiments write every figure's data, and show the paper's main finding" {
    treetracker-experiments --divide=250 .
    [ "$(cat curves-n{10-k10,10-k20,20-k10,100-k10}.tsv | wc -l)" = $((4 * 202)) ]
    [ "$(cat table-n*.tsv scatter-n10-k10.tsv | wc -l)" = $((29 + 29 + 36 + 9)) ]
    awk '{ peak[$1] = $2 } END { exit !(peak["DAC"] > 2.5 * peak["TT2"] && peak["TT1"] > peak["TT2"]) }' peaks-n100-k10.tsv
    command -v gnuplot >/dev/null || skip "gnuplot is not installed"
    gnuplot "$TOP/src/experiments/figures.gp"
    [ -s figure-6.png ] && [ -s figure-10.png ]
}
