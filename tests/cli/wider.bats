#!/usr/bin/env bats
# The solver's options on constraints that are wider than two variables, and on wide domains.

load helpers

BILLION='<var id="a">0..1000000000</var><var id="b" as="a"/>'

# magic_square ORDER: there are 8 of order 3, and 7,040 of order 4.
magic_square() {
    local i rows='' falling='' rising=''
    for ((i = 0; i < $1; i++)); do
        rows+="<args>m[$i][]</args><args>m[][$i]</args>"
        falling+=" m[$i][$i]" rising+=" m[$i][$(($1 - 1 - i))]"
    done
    instance "<array id='m' size='[$1][$1]'>1..$(($1 * $1))</array>" "<allDifferent>m[][]</allDifferent>
        <group><sum><list>%...</list><condition>(eq,$(($1 * ($1 * $1 + 1) / 2)))</condition></sum>
        $rows<args>$falling</args><args>$rising</args></group>"
}

# A ruler that is one shorter than the shortest.
impossible_ruler() {
    ruler 14 | sed 's/"COP"/"CSP"/; /<objectives>/d; s/0\.\.392/0..126/'
}

solutions() {
    grep '^v ' <<<"$output" || true
}

@test "a solution names the declared variables, and none that the solver added" {
    instance '<array id="x" size="[3]">0..9</array><var id="free">4</var>' \
        '<intension>eq(mul(x[0],x[1]),add(x[2],79))</intension>' >i.xml
    solve --exit-status i.xml
    has_status 10
    answers SATISFIABLE
    has_line 'v <instantiation type="solution"> <list> x[] free </list> <values> 9 9 2 4 </values> </instantiation>'
    matches '^c 4 variables, 1 constraints'
}

@test "--count is exact with any threads, and counts variables that nothing constrains" {
    magic_square 4 >i.xml
    counts 7040 i.xml
    counts 7040 i.xml --threads=3
    magic_square 3 | sed 's|<variables>|&<array id="free" size="[3]">1..1000000000</array>|' >i.xml
    counts 8000000000000000000000000000 i.xml
}

@test "--all prints each solution once, and --solutions the first few" {
    magic_square 3 >i.xml
    for threads in 1 3; do
        solve --all --threads=$threads i.xml
        answers SATISFIABLE
        has_line "d FOUND SOLUTIONS 8"
        has_line "d COMPLETE EXPLORATION"
        [ "$(solutions | wc -l) $(solutions | sort -u | wc -l)" = "8 8" ]
        is_checked i.xml
    done
    solve --solutions=3 i.xml
    has_line "d INCOMPLETE EXPLORATION"
    [ "$(solutions | sort -u | wc -l)" = 3 ]
    is_checked i.xml
}

@test "the parts share out the solutions, under one fingerprint" {
    magic_square 3 >i.xml
    for part in 1 2 3 4 5; do treetracker --all --part=$part/5 --seed=$part i.xml; done >parts
    [ "$(grep '^v ' parts | sort)" = "$(treetracker --all i.xml | grep '^v ' | sort)" ]
    [ "$(grep '^d SPLIT' parts | sort -u | wc -l)" = 1 ]
}

@test "a seed repeats its search" {
    magic_square 5 >i.xml
    solve --seed=7 --verbose i.xml
    is_checked i.xml
    matches '^c conflicts: '
    [ "$(grep -v CPU <<<"$output")" = "$(treetracker --seed=7 --verbose i.xml | grep -v CPU)" ]
}

@test "the time limit and signals end a search with UNKNOWN" {
    impossible_ruler >i.xml
    for option in --threads={1,2} --count --part=1/2; do
        solve --time-limit=0.2 "$option" i.xml
        has_status 0
        answers UNKNOWN
        matches '^c .*time limit'
    done
    for signal in TERM INT; do
        stop_with $signal '^c .* variables' i.xml
        has_status 0
        answers UNKNOWN
        matches "^c .*SIG$signal"
    done
}

@test "a signal during a listing leaves whole lines, and a count of just those" {
    instance '<array id="x" size="[30]">0..9</array>' '<sum><list>x[]</list><condition>(eq,100)</condition></sum>' >i.xml
    stop_with TERM '^v ' --all --threads=2 i.xml
    has_status 0
    answers SATISFIABLE
    has_line "d FOUND SOLUTIONS $(grep -c '^v <inst.*</instantiation>$' out)"
    has_line "d INCOMPLETE EXPLORATION"
}

@test "under any memory limit the run ends cleanly, with the right count or with the reason" {
    needs_memory_limits
    instance '<array id="x" size="[3000]">0..2</array>' \
        '<slide><list>x[]</list><sum><list>%0 %1 %2</list><condition>(eq,3)</condition></sum></slide>' >i.xml
    for mib in 1 2 3 4 5 6 8 10 12 16 24 200; do
        solve --count --memory-limit=$mib i.xml
        has_status 0
        if [[ $output == *"d COMPLETE"* ]]; then has_line "d FOUND SOLUTIONS 7"; else matches '^c .*memory limit'; fi
        [ $mib != 1 ] || answers UNKNOWN
    done
    has_line "d COMPLETE EXPLORATION"
}

@test "a precedence over a billion values is solved in 16 MiB" {
    needs_memory_limits
    instance "$BILLION" '<intension>le(add(a,5),b)</intension>' >i.xml
    solve --memory-limit=16 i.xml
    answers SATISFIABLE
    is_checked i.xml
}

@test "a cycle of precedences over a billion values is refuted in 16 MiB" {
    needs_memory_limits
    for cycle in '<intension>lt(a,b)</intension><intension>lt(b,a)</intension>' \
        '<intension>or(lt(a,b),lt(add(a,3),b))</intension><intension>le(mul(2,b),add(a,a,1))</intension>' \
        '<maximum><list>a b</list><condition>(lt,a)</condition></maximum>' \
        '<element><list>a b</list><index>i</index><condition>(gt,add(a,b))</condition></element>'; do
        instance "$BILLION<var id='i'>0 1</var>" "$cycle" >i.xml
        solve --memory-limit=16 i.xml
        answers UNSATISFIABLE
    done
}

@test "bounds that chase each other through a product are left to search, in 16 MiB" {
    needs_memory_limits
    instance "$BILLION<var id='k'>1 4 9</var>" '<intension>eq(b,mul(k,a))</intension><intension>lt(a,b)</intension>' >i.xml
    solve --memory-limit=16 i.xml
    answers SATISFIABLE
    is_checked i.xml
}

@test "a wide variable that a sum defines is not counted through value by value" {
    instance '<array id="x" size="[4]">0..4</array><array id="y" size="[2]">0..3</array><var id="w">0..2</var>
        <array id="s" size="[2]">0..400000000000</array>' '<intension>ne(w,x[0])</intension>
        <sum><list>x[]</list><coeffs>1158152503 5920220103 3518931407 4156097729</coeffs><condition>(eq,s[0])</condition></sum>
        <sum><list>s[0] y[]</list><coeffs>1 6666718288 1094015969</coeffs><condition>(eq,s[1])</condition></sum>' >i.xml
    counts $(((3 * 2 + 2 * 3) * 5 ** 3 * 4 ** 2)) i.xml
}

@test "sums near 64 bits are exact or refused, never wrapped" {
    # sum COEFFICIENT CONDITION
    sum() {
        instance '<array id="x" size="[5]">0 1</array>' \
            "<sum><list>x[]</list><coeffs>$1x4 1</coeffs><condition>$2</condition></sum>" >i.xml
    }
    sum $((2 ** 57)) "(eq,$((2 ** 58 + 1)))"
    counts 6 i.xml
    sum $((2 ** 57)) "(lt,9223372036854775807)"
    counts 32 i.xml
    # Wrapped, two terms would be negative, and four would be 0.
    sum $((2 ** 62)) "(le,0)"
    solve --count i.xml
    if [ "$status" = 3 ]; then says "overflows"; else has_line "d FOUND SOLUTIONS 1"; fi
    run -1 treetracker-check i.xml <<<'v <instantiation><list>x[]</list><values>1 1 1 1 0</values></instantiation>'
}

@test "a comment gives the reading of ne with three operands" {
    instance '<array id="x" size="[3]">0..2</array>' '<intension>ne(x[0],x[1],x[2])</intension>' >i.xml
    counts 6 i.xml
    matches '^c ne.*pairwise distinct'
    instance '<array id="x" size="[3]">0..2</array>' '<intension>ne(x[0],add(x[1],x[2]))</intension>' >i.xml
    counts 21 i.xml
    lacks 'pairwise'
}

@test "the paper's algorithms refuse wider constraints and objectives" {
    optimisation '<var id="x">0..2</var>' '' '<minimize>x</minimize>' >objective.xml
    magic_square 3 >square.xml
    for algorithm in tt2 tt1 dac ac naive cutset-tt2 cutset-dac; do
        for file in objective.xml square.xml; do
            refuses 3 "take only binary" $file --algorithm=$algorithm
        done
    done
}

@test "div and mod take 32-bit operands" {
    local wide='<var id="x">1..4294967295</var><var id="y">-4294967295..4294967295</var>'
    instance "$wide" '<intension>eq(div(x,y),2)</intension><intension>eq(mod(x,y),1431655764)</intension>' >i.xml
    counts 1 i.xml
    matches '<values> 4294967294 1431655765 </values>'
}

@test "magnitudes are judged once the bounds are at a fixpoint, in any order of the constraints" {
    local variables='<var id="x">0..1000000000</var><var id="y">0..1000000000</var><var id="e">0..1000</var><var id="p">0..1000000</var>'
    local constraints=('<intension>eq(p,pow(3,e))</intension>' '<intension>le(mul(x,x,y),p)</intension>'
        '<sum><list>e y</list><condition>(le,2)</condition></sum>' '<intension>le(x,mul(y,y,y))</intension>')
    local order i text
    for order in '0 1 2 3' '3 2 1 0' '2 0 3 1' '1 3 0 2'; do
        text=
        for i in $order; do text+=${constraints[i]}; done
        instance "$variables" "$text" >i.xml
        counts 8 i.xml
    done
}

@test "a value that was removed is not evaluated" {
    instance '<var id="x">0..200</var><var id="e">0..100</var>' \
        '<extension><list>x e</list><conflicts>(1,0)</conflicts></extension><intension>le(e,5)</intension><intension>eq(x,pow(2,e))</intension>' >i.xml
    counts 5 i.xml
}

@test "a bound cuts down a domain that is too large for any arithmetic" {
    instance '<var id="x">0..9223372036854775807</var><var id="y">0..3</var><var id="z">0..3</var>' \
        '<intension>eq(add(y,z),x)</intension><intension>le(x,1)</intension>' >i.xml
    counts 3 i.xml
}
