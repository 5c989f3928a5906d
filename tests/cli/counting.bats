#!/usr/bin/env bats
# Counting, listing, threads and parts.

load helpers

@test "a ring of 200 with 4 colours has 3^200 + 3 solutions" {
    instance '<array id="x" size="[200]">0..3</array>' '<slide circular="true"><list>x[]</list><intension>ne(%0,%1)</intension></slide>' >i.xml
    counts 265613988875874769338781322035779626829233452653394495974574961739092490901302182994384699044004 i.xml
    treetracker-check i.xml <<<"$output"
}

@test "--all and --solutions stream distinct valid solutions" {
    for threads in 1 3; do
        solve --all --threads=$threads "$SAMPLES/south-america.xml"
        answers SATISFIABLE
        has_line "d FOUND SOLUTIONS 9216"
        has_line "d COMPLETE EXPLORATION"
        [ "$(grep '^v ' <<<"$output" | sort -u | treetracker-check "$SAMPLES/south-america.xml")" = "OK: 9216 valid solutions" ]
        solve --solutions=5 --threads=$threads "$SAMPLES/queens.xml"
        [ "$(grep -c '^v ' <<<"$output")" = 5 ]
        has_line "d FOUND SOLUTIONS 5"
        has_line "d INCOMPLETE EXPLORATION"
    done
    solve --solutions=100 "$SAMPLES/queens.xml"
    has_line "d COMPLETE EXPLORATION"
}

@test "values that were solved as one stand-in are listed one by one" {
    instance '<var id="x">1..5000</var><var id="y">0 1</var>' '<extension><list>x y</list><conflicts>(7,0)(9,*)</conflicts></extension>' >i.xml
    [ "$(treetracker --all i.xml | grep '^v ' | sort -u | treetracker-check i.xml)" = "OK: 9997 valid solutions" ]
}

@test "an instance with no variables has the one empty solution" {
    instance '' '' >i.xml
    counts 1 i.xml
    solve --all i.xml
    has_line "d FOUND SOLUTIONS 1"
}

@test "quiet keeps the count" {
    solve -q --count "$SAMPLES/odd-ring.xml"
    [ "$output" = $'s UNSATISFIABLE\nd FOUND SOLUTIONS 0\nd COMPLETE EXPLORATION' ]
}

@test "an interrupted count says so, and gives a lower bound" {
    instance '<array id="x" size="[18]">1..18</array>' '<allDifferent>x[]</allDifferent>' >i.xml
    stop_with TERM '^c 3 s' --count i.xml
    answers SATISFIABLE
    has_line "d INCOMPLETE EXPLORATION"
    local bound
    bound=$(sed -n 's/^d FOUND SOLUTIONS //p' <<<"$output")
    ((bound > 1 && bound < 6402373705728000))
}

@test "threads give the same counts and answers" {
    treetracker-gen rb -n 35 --seed=3 >i.xml
    solve --threads=2 i.xml
    answers UNSATISFIABLE
    counts 92 --threads=4 "$SAMPLES/queens.xml"
}

@test "parts are disjoint, cover the instance and say what they are, whatever the seed and threads" {
    for part in 1 2 3 4 5; do
        solve -q --all --part=$part/5 --seed=$part --threads=$part "$SAMPLES/queens.xml"
        has_line "d PART $part/5"
        grep '^v ' <<<"$output" >>listed
    done
    diff <(sort listed) <(treetracker --all "$SAMPLES/queens.xml" | grep '^v ' | sort)
    solve --part=2/5 "$SAMPLES/queens.xml"
    matches '^c .*this part only'
}

@test "the parts of one split print one fingerprint, and those of another split do not" {
    fingerprint() { treetracker "$@" | grep -E '^d SPLIT [0-9a-f]{16}$'; }
    first=$(fingerprint --part=1/3 "$SAMPLES/queens.xml")
    [ "$(fingerprint --part=3/3 --seed=7 --count "$SAMPLES/queens.xml")" = "$first" ]
    [ "$(fingerprint --part=1/4 "$SAMPLES/queens.xml")" != "$first" ]
    [ "$(fingerprint --part=1/3 "$SAMPLES/workshop.xml")" != "$first" ]
}

@test "counts under a sum and projected counts are exact" {
    local file project count options rows=0
    while IFS=$'\t' read -r file project count; do
        options=(--time-limit=300)
        [ "$project" = - ] || options+=("--project=$project")
        counts "$count" "$TOP/tests/sums/$file" "${options[@]}"
        rows=$((rows + 1))
    done < <(tail -n +2 "$TOP/tests/sums/counts.tsv")
    [ $rows = 5 ]
}
