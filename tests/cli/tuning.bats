#!/usr/bin/env bats
# --set and --disable, and what -v says of the passes.

load helpers

@test "--set=help lists each parameter with its default, range and reason" {
    solve --set=help
    has_status 0
    has_line 'restart-margin=1.1 (a number from 0.5 to 4)'
    has_line 'tier1-glue=2 (a whole number from 1 to 16)'
    has_line '    Clauses of up to this glue are forgotten last.'
}

@test "setting every listed default changes nothing" {
    local defaults
    mapfile -t defaults < <(treetracker --set=help | awk '/^[a-z]/ { print "--set=" $1 }')
    [ ${#defaults[@]} -gt 100 ]
    ruler 7 >i.xml
    diff <(treetracker -v i.xml | grep -v CPU) <(treetracker -v "${defaults[@]}" i.xml | grep -v CPU)
}

@test "--set reaches the search, and the last value of a name holds" {
    ruler 7 >i.xml
    restarts() { treetracker -v "$@" i.xml | sed -n 's/^c restarts: //p'; }
    [ "$(restarts --set=mac-restart-conflicts=1 --set=mac-restart-growth=1.01)" -gt "$(restarts)" ]
    [ "$(restarts --set=mac-restart-conflicts={1,30})" = "$(restarts)" ]
    solve --set=mac-restart-conflicts=1 --set=restart-margin=1.2 i.xml
    answers OPTIMUM
    has_line 'o 25'
}

@test "a bad setting names its cause and exits 2" {
    local file=$SAMPLES/queens.xml value
    refuses 2 "unknown parameter 'magic'" --set=magic=1 "$file"
    refuses 2 "unknown parameter 'restart'" --set=restart=1 "$file"
    refuses 2 "needs NAME=VALUE" --set=restart-margin "$file"
    for value in '' soon 1x 0.4 5 nan; do
        refuses 2 "--set=restart-margin needs a number from 0.5 to 4, not '$value'" --set=restart-margin="$value" "$file"
    done
    for value in 1.5 -1 0 4294967298; do
        refuses 2 "--set=tier1-glue needs a whole number from 1 to 16" --set=tier1-glue="$value" "$file"
    done
}

@test "--disable takes each name that it lists, and the optimum stays" {
    local names name
    mapfile -t names < <(treetracker --disable=help | awk '/^[a-z]/ { print $1 }')
    [ ${#names[@]} -gt 50 ]
    [ -z "$(printf '%s\n' "${names[@]}" | sort | uniq -d)" ]
    ruler 6 >i.xml
    for name in "${names[@]}" "$(IFS=, && echo "${names[*]}")"; do
        solve --disable="$name" i.xml
        answers OPTIMUM
        has_line 'o 17'
    done
    refuses 2 "unknown technique ''" --disable=mac, i.xml
}

@test "-v has a line for each pass that did something, and none for one that is off" {
    instance '<array id="x" size="[4]">0..9</array>' \
        '<intension>eq(x[0],add(x[1],1))</intension><sum><list>x[]</list><condition>(eq,20)</condition></sum>' >i.xml
    solve -v i.xml
    has_line 'c pass merging, variables: 1'
    lacks '^c pass .*: 0$'
    solve -v --disable=merging i.xml
    answers SATISFIABLE
    lacks '^c pass merging'
}

@test "a pass that keeps only one optimum sits out a count and a start" {
    optimisation '<array id="x" size="[4]">0..99999</array>' \
        '<sum><list>x[]</list><condition>(le,50000)</condition></sum>' '<minimize>x[0]</minimize>' >i.xml
    solve -v i.xml
    matches '^c pass dominance'
    echo "$output" >start
    solve -v --start=start i.xml
    answers OPTIMUM
    lacks '^c pass dominance'
    solve -v --solutions=2 i.xml
    has_line 'd FOUND SOLUTIONS 2'
    lacks '^c pass dominance'
}

@test "without the passes that wait for a large file, large numbers or a core, the answers stay" {
    treetracker-gen random -n 12 -k 4 -p 0.9 --density=0.5 >i.xml
    solve -v --count --set=renumbered-variables=0 i.xml
    matches '^c pass renumbering'
    local count
    count=$(grep '^d FOUND SOLUTIONS' <<<"$output")
    solve -v --count --set=renumbered-variables=0 --disable=renumbering i.xml
    has_line "$count"
    lacks '^c pass renumbering'

    instance '<array id="x" size="[5]">0 1</array>' \
        "$(printf '<intension>ne(x[%d],x[%d])</intension>\n' 0 1 1 2 2 3 3 4 4 0)" >i.xml
    solve -v --core i.xml
    matches '^c pass rotation'
    local core
    core=$(grep '^c CORE' <<<"$output")
    solve -v --core --disable=rotation i.xml
    [ "$(grep '^c CORE' <<<"$output")" = "$core" ]
    lacks '^c pass rotation'

    instance '<array id="x" size="[3]">1..1000000000000</array>' \
        '<intension>eq(mul(x[0],x[1]),add(x[2],50))</intension><intension>le(add(x[0],x[1],x[2]),100)</intension>' >i.xml
    solve -v i.xml
    answers SATISFIABLE
    matches '^c pass tightening'
    refuses 3 overflows --disable=tightening i.xml
}
