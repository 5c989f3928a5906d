#!/usr/bin/env bats
# --proof and --cnf as a user meets them. tests/unit/proofs.c checks the proofs themselves.
# shellcheck disable=SC2154 # bats sets $stderr

load helpers

pigeons() {
    instance "<array id='x' size='[$1]'>1..$2</array>" '<allDifferent>x[]</allDifferent>'
}

@test "the formula names its Booleans, and has the fewer of supports and conflicts" {
    instance '<var id="x">3 5</var><var id="y">0..2</var>' \
        '<intension>eq(x,add(y,3))</intension><extension><list>x y</list><supports>(3,*)(5,0)(5,1)</supports></extension>' >in.xml
    run treetracker-check --cnf - <in.xml
    has_status 0
    [ "$(head -n 9 <<<"$output" | tr '\n' ,)" = 'c 1 x = 3,c 2 x = 5,c 3 x <= 3,c 4 y = 0,c 5 y = 1,c 6 y = 2,c 7 y <= 0,c 8 y <= 1,p cnf 8 18,' ]
    [ "$(tail -n 6 <<<"$output" | tr '\n' ,)" = '-1 4 0,-2 6 0,-4 1 0,-5 0,-6 2 0,-2 -6 0,' ]
    [ "$(grep -c ' 0$' <<<"$(grep -v '^c' <<<"$output")")" = 18 ]
}

@test "a refutation leaves a proof that ends with the empty clause" {
    pigeons 5 4 >in.xml
    solve -v --proof=in.drat in.xml
    answers UNSATISFIABLE
    has_line 'c left out for the proof: cliques'
    has_line 'c left out for the proof: lanes'
    [ "$(tail -n 1 in.drat)" = 0 ] && [ "$(wc -l <in.drat)" -gt 10 ]
    run grep -Ev '^(d )?(-?[1-9][0-9]* )*0$' in.drat
    has_status 1
}

@test "counting leaves the same proof, and a pipe can take it" {
    pigeons 5 4 >in.xml
    treetracker -q --proof=in.drat in.xml
    mkfifo pipe
    cat pipe >piped.drat &
    counts 0 in.xml --proof=pipe
    wait $!
    cmp in.drat piped.drat
    [ -p pipe ]
}

@test "no other answer leaves a file" {
    pigeons 4 4 >in.xml
    echo 0 >old.drat
    solve --proof=old.drat in.xml
    answers SATISFIABLE
    [ ! -e old.drat ]
    pigeons 30 29 >hard.xml
    solve --proof=new.drat --time-limit=0.3 hard.xml
    answers UNKNOWN
    [ ! -e new.drat ]
}

@test "both programs refuse what is no binary network, and say why" {
    instance '<array id="x" size="[3]">0..1</array>' '<sum><list>x[]</list><condition>(gt,3)</condition></sum>' >sum.xml
    ruler 3 >ruler.xml
    instance '<var id="x">0..1000000000</var>' '<intension>lt(x,0)</intension>' >wide.xml
    echo kept >old.drat
    for refusal in 'sum.xml:3: formulas and proofs are for binary networks, and this <sum>' 'ruler.xml:' 'wide.xml:'; do
        refuses 3 "$refusal" "${refusal%%:*}" --proof=old.drat
        local reason=${stderr#*: }
        run --separate-stderr treetracker-check --cnf "${refusal%%:*}"
        has_status 3
        says "$reason"
        [ -z "$output" ]
    done
    [ "$(cat old.drat)" = kept ]
}

@test "a proof never overwrites the instance or the output" {
    pigeons 3 2 | tee copy.xml >in.xml
    ln -s in.xml link
    refuses 2 'the proof would overwrite the instance' in.xml --proof=link
    refuses 2 'the proof would overwrite the instance' - --proof=link <in.xml
    refuses 2 'would be mixed with the standard output' in.xml --proof=/dev/stdout
    refuses 2 'cannot write the proof' in.xml --proof=nowhere/in.drat
    cmp in.xml copy.xml
}

@test "a failed write is exit 1, with no answer and no short proof" {
    pigeons 7 6 >in.xml
    refuses 1 'cannot write the proof' in.xml --proof=/dev/full
    run --separate-stderr bash -c 'ulimit -f 1 && treetracker --proof=in.drat in.xml'
    has_status 1
    lacks '^s '
    [ ! -e in.drat ]
}

@test "options that a proof cannot cover are bad usage" {
    pigeons 3 2 >in.xml
    for option in --part=1/2 --core --start=in.xml --algorithm=naive --analyze; do
        refuses 2 '--proof' in.xml --proof=in.drat "$option"
    done
    run treetracker-check --cnf in.xml in.xml
    has_status 2
}
