#!/usr/bin/env bats
# What is read, what is refused, and the messages.

load helpers

XY='<var id="x">0..2</var><var id="y">0..2</var>'
ARRAY='<array id="x" size="[4]">0..3</array>'

# has COUNT VARIABLES CONSTRAINTS
has() {
    instance "$2" "$3" >i.xml
    counts "$1" i.xml || complain "in $3" || return
    [ "$1" = 0 ] || treetracker-check -q i.xml <<<"$output"
}

# rejected STATUS TEXT VARIABLES CONSTRAINTS
rejected() {
    instance "$3" "$4" >i.xml
    refuses "$1" "$2" i.xml
}

# all_as_listed FOLDER: each of its files gets the outcome, count and cost of its expected.tsv.
all_as_listed() {
    local file outcome count cost
    [ "$(tail -n +2 "$1/expected.tsv" | wc -l)" = "$(find "$1" -name '*.xml' | wc -l)" ]
    while IFS=$'\t' read -r file outcome count cost; do
        echo "$file"
        if [ "$outcome" = malformed ]; then
            refuses 2 "$file:" "$1/$file"
            run --separate-stderr treetracker-check "$1/$file" /dev/null
            has_status 2
            says "$file:"
            continue
        fi
        solve "$1/$file"
        has_status 0
        answers "$outcome"
        [ "$outcome" = UNSATISFIABLE ] || is_checked "$1/$file"
        [ "$cost" = - ] || matches "^v <instantiation type=\"optimum\" cost=\"$cost\">"
        [ "$count" != - ] || continue
        counts "$count" "$1/$file"
        solve --all "$1/$file"
        [ "$(grep '^v ' <<<"$output" | sort -u | wc -l)" = "$count" ]
        [ "$count" = 0 ] || is_checked "$1/$file"
    done < <(tail -n +2 "$1/expected.tsv")
}

@test "every corner file gets its listed outcome, count and solutions" {
    while IFS=$'\t' read -r file outcome count; do
        case $outcome in
        malformed) refuses 2 "$file:" "$CORNER/$file" ;;
        unsupported) refuses 3 "$file:" "$CORNER/$file" ;;
        *)
            counts "$count" "$CORNER/$file"
            solve --all "$CORNER/$file"
            answers "$outcome"
            [ "$(grep '^v ' <<<"$output" | sort -u | wc -l)" = "$count" ]
            [ "$count" = 0 ] || [[ $(treetracker-check "$CORNER/$file" <<<"$output") == "OK: $count valid"* ]]
            ;;
        esac
    done < <(tail -n +2 "$CORNER/expected.tsv")
}

@test "every edge file gets its listed outcome, count and cost, and a valid solution" {
    all_as_listed "$EDGE"
}

@test "a refutation of any length leaves a binary network binary" {
    counts 96 "$TOP/tests/modelling/refutation.xml"
    solve --algorithm=tt2 "$TOP/tests/modelling/refutation.xml"
    answers SATISFIABLE
}

@test "every modelling file gets its listed outcome, count and cost, and a valid solution" {
    all_as_listed "$TOP/tests/modelling"
}

@test "every tough file, which one known argument settles, gets its listed outcome, count and cost" {
    all_as_listed "$TOP/tests/tough"
}

@test "every small, ordinary model that needs a bound gets its listed outcome, count and cost" {
    all_as_listed "$TOP/tests/stalls"
}

@test "compression is told by content, from a file or standard input, in one stream or several" {
    for tool in gzip bzip2 xz 'xz --format=lzma'; do
        $tool <"$SAMPLES/queens.xml" >wrong.txt
        counts 92 wrong.txt
        counts 92 - <wrong.txt
        head -c -20 wrong.txt >cut.xml
        refuses 2 "truncated" cut.xml
        { head -c 200 "$SAMPLES/queens.xml" | $tool && tail -c +201 "$SAMPLES/queens.xml" | $tool; } >two.xml
        counts 92 two.xml
    done
    cp "$SAMPLES/queens.xml" plain.xml.gz
    counts 92 plain.xml.gz
}

@test "a file may arrive in pieces of any size" {
    { echo '<?xml version="1.0" encoding="UTF-8"?><!-- first -->' && instance "$ARRAY" '<allDifferent><![CDATA[x[]]]></allDifferent>'; } >i.xml
    for bytes in 1 3; do
        split -b $bytes --filter=gzip i.xml >members.gz
        counts 24 members.gz
    done
    counts 24 - < <(split -b 1 --filter=cat i.xml)
}

@test "bytes after the last compressed stream get a warning, and the answer" {
    for tool in gzip bzip2 xz 'xz --format=lzma'; do
        $tool <"$SAMPLES/queens.xml" >i.xml
        counts 92 i.xml
        [ -z "$stderr" ]
        for tail in '\n' ']' '\0\0\0\0and a line that is longer than any header\n'; do
            { cat i.xml && printf %b "$tail"; } >tail.xml
            counts 92 tail.xml
            says "tail.xml: warning: the bytes after the compressed data are ignored"
        done
        run --separate-stderr -0 treetracker-check tail.xml <<<"$output"
        says "tail.xml: warning:"
    done
}

@test "a DOCTYPE changes nothing, even if it is not valid" {
    for subset in '' '<!ATTLIST instance note (a|a) #IMPLIED>' '<!ATTLIST var note NOTATION (n|n) #IMPLIED>' \
        '<!ELEMENT instance EMPTY><!ELEMENT instance ANY>'; do
        { echo "<!DOCTYPE instance [$subset]>" && instance "$ARRAY" '<allDifferent>x[]</allDifferent>'; } >i.xml
        counts 24 i.xml
        treetracker-check -q i.xml <<<"$output"
    done
    { echo '<!DOCTYPE instance [<!ATTLIST instance note (a|>]>' && instance "$ARRAY" ''; } >i.xml
    refuses 2 "malformed XML" i.xml
}

@test "a wrong checksum is noticed, though it comes after the instance" {
    { gzip <"$SAMPLES/queens.xml" | head -c -8 && printf 12345678; } >i.xml
    refuses 2 "corrupt" i.xml
}

@test "encodings, line ends and layout change nothing" {
    local file=$SAMPLES/family-tree.xml
    { printf '\xef\xbb\xbf' && cat "$file"; } >bom.xml
    iconv -t UTF-16 "$file" >utf16.xml
    { printf '\xfe\xff' && { echo '<?xml version="1.0" encoding="UTF-16"?>' && cat "$file"; } | iconv -t UTF-16BE; } >utf16be.xml
    { echo '<?xml version="1.0" encoding="UTF-8"?>' && cat "$file"; } | iconv -t UTF-16 >resaved.xml
    { printf '<?xml version="1.0" encoding="ISO-8859-1"?><!-- \xe2ge -->' && cat "$file"; } >latin1.xml
    sed 's/$/\r/; s/  /\t/g' "$file" >crlf.xml
    tr -d '\n' <"$file" >line.xml
    sed 's/(35,10)/(3<!-- note -->5,<![CDATA[1]]>\&#48;)/' "$file" >split.xml
    for variant in *.xml; do counts 3 "$variant"; done
}

@test "a table of megabytes is read in instalments, with tokens split across chunks" {
    awk 'BEGIN { for (a = 0; a < 1300; a++) for (b = 0; b < 1300; b++) if ((a + b) % 2) printf "(%d,%d)", a, b }' >tuples
    for domain in 0..1299 '0..1299 5000000000..5900000000'; do
        instance "<array id='x' size='[2]'>$domain</array>" "<extension><list>x[]</list><supports>$(cat tuples)</supports></extension>" >i.xml
        counts 845000 i.xml
    done
    treetracker-check i.xml <<<"$output"
    treetracker-check i.xml <<<'v <instantiation><list>x[]</list><values>1299 1298</values></instantiation>'
    run -1 treetracker-check i.xml <<<'v <instantiation><list>x[]</list><values>1299 1299</values></instantiation>'
}

@test "a file that is no instance gets a message that names the cause" {
    : >empty.xml
    refuses 2 "empty.xml: the file is empty" empty.xml
    refuses 2 "is a directory" .
    refuses 2 "No such file" absent.xml
    echo 'p cnf 3 2' >i.cnf
    refuses 2 "not an XML document" i.cnf
    echo '<html/>' >i.xml
    refuses 2 "not an XCSP3 instance" i.xml
    echo '<instance><presentation format="XCSP 2.1"/><domains/></instance>' >i.xml
    refuses 2 "XCSP 2.1" i.xml
    refuses 2 "truncated" "$CORNER/cut-short.xml"
    printf '<!-- \xe2ge --><instance/>' >i.xml
    refuses 2 "UTF-8" i.xml
}

@test "entities are refused, and no other file is read" {
    echo 1 >secret
    for declaration in '"1"' "SYSTEM 'file://$PWD/secret'"; do
        { echo "<!DOCTYPE instance [<!ENTITY e $declaration>]>" && instance '<var id="x">&e;</var>' ''; } >i.xml
        refuses 3 "entity expansion is refused" i.xml
    done
    echo '<!ENTITY e "1">' >outside.dtd
    { echo '<!DOCTYPE instance SYSTEM "outside.dtd">' && instance '<var id="x">0 &e;</var>' ''; } >i.xml
    solve i.xml
    [ "$status" -ge 2 ]
}

@test "all the forms of variables and arrays are read" {
    has 24 '<var id="a">3 -1 +2 3</var><array id="b" size="[2]"><domain for="b[0]" id="d">0 1</domain><domain for="others" as="d"/></array><var id="c" as="b[1]"/>' ''
    has 36 '<array id="a" size="[2]"><domain for="a[0]">0 1</domain><domain for="a[1]">0..2</domain></array><array id="b" size="[2]" as="a"/>' ''
    has 2 '<array id="m" size="[2][2][2]">0 1</array>' '<allEqual>m[0..1][][0] m[][0..1][1]</allEqual>'
    has 1 '<var id="x">-9223372036854775807 9223372036854775807</var>' '<intension>gt(x,0)</intension>'
    has 2 '<var id="p" type="symbolic">a b c</var>' '<intension>in(p,set(a,c))</intension>'
}

@test "startIndex shifts the indices of an array, in references and in names" {
    has 24 '<array id="x" size="[4]" startIndex="0">0..3</array>' '<allDifferent>x[]</allDifferent>'
    local shifted='<array id="m" size="[2][2]" startIndex="1"><domain for="m[1][1..2]">0 1</domain><domain for="m[2][]">0..2</domain></array>'
    has 6 "$shifted" '<intension>gt(m[1][2],m[2][2])</intension>'
    run -1 treetracker-check i.xml <<<'v <instantiation><list>m[1][] m[2][1..2]</list><values>0 0 0 2</values></instantiation>'
    matches 'm\[1\]\[2\] = 0, m\[2\]\[2\] = 2'
    rejected 2 "index 0 is out of range" "$shifted" '<intension>gt(m[0][1],0)</intension>'
    has 1 '<array id="x" size="[2]" startIndex="-1">0 1</array>' '<intension>lt(x[-1],x[0])</intension>'
}

@test "a matrix may have dimensions of size 1" {
    for size in '[1][2][2]' '[2][1][2]' '[2][2][1]'; do
        has 18 "<array id='m' size='$size'>0..2</array>" '<allDifferent><matrix>m[][][]</matrix></allDifferent>'
    done
    has 6 '<array id="m" size="[1][1][3]">0..2</array>' '<allDifferent><matrix>m[][][]</matrix></allDifferent>'
    has 54 '<array id="m" size="[2][2]">0..2</array>' '<allDifferent><matrix>m[][1]</matrix></allDifferent>'
    rejected 2 "two free dimensions" '<array id="m" size="[2][2][2]">0..2</array>' '<allDifferent><matrix>m[][][]</matrix></allDifferent>'
}

@test "each kind of constraint has the number of solutions that it should" {
    has 24 "$ARRAY" '<allDifferent>x[]</allDifferent>'
    has 73 "$ARRAY" '<allDifferent><list>x[]</list><except>0</except></allDifferent>'
    has 18 '<array id="m" size="[2][2]">0..2</array>' '<allDifferent><matrix>(m[0][0],m[0][1])(m[1][0],m[1][1])</matrix></allDifferent>'
    has 2 "$ARRAY" '<allDifferent>x[]</allDifferent><allDifferent>x[0] add(x[1],1) add(x[2],2) add(x[3],3)</allDifferent>
        <allDifferent>x[0] sub(x[1],1) sub(x[2],2) sub(x[3],3)</allDifferent>'
    has 6 "$XY" '<allEqual>div(1,x)</allEqual>'
    has 35 "$ARRAY" '<ordered><list>x[]</list><operator>le</operator></ordered>'
    has 1 "$ARRAY" '<ordered case="strictlyDecreasing">x[]</ordered>'
    has 6 '<array id="x" size="[3]">1..3</array><array id="y" size="[3]">0..5</array>' '<channel><list>x[]</list><list startIndex="1">y[]</list></channel>'
    has 10 "$ARRAY" '<channel>x[]</channel>'
    has 2 "$XY" '<element><list startIndex="1">2 0 7</list><index>x</index><value>y</value></element>'
    has 6 "$XY" '<element><list>5 4 5</list><index>x</index><value>5</value></element>'
    has 6 "$XY" '<element><list>0 2</list><value>y</value></element>'
    has 16 "$ARRAY" '<instantiation type="solution"><list>x[0..2]</list><values>1 * 3</values></instantiation>'
}

@test "a wider constraint with nothing left to choose is still judged" {
    local fixed='<var id="free">0 1</var><array id="x" size="[3]">1</array>'
    for constraint in '<allDifferent><list>1 2</list><list>1 2</list></allDifferent>' \
        '<allDifferent>x[]</allDifferent><sum><list>free x[]</list><condition>(ge,0)</condition></sum>' \
        '<cumulative><origins>x[]</origins><lengths>x[]</lengths><heights>x[]</heights><condition>(le,2)</condition></cumulative>'; do
        instance "$fixed" "$constraint" >i.xml
        solve i.xml
        answers UNSATISFIABLE
    done
    has 2 "$fixed" '<allDifferent><list>x[0] 2</list><list>x[1] 3</list></allDifferent>'
}

@test "exceptions may be ranges" {
    has 128 "$ARRAY" '<allDifferent><list>x[]</list><except>0..1</except></allDifferent>'
    has 128 "$ARRAY" '<group><allDifferent><list>x[]</list><except>%0 3</except></allDifferent><args>-4000000000..0</args></group>'
    has 24 "$ARRAY" '<allDifferent><list>x[]</list><except>1..0</except></allDifferent>'
}

@test "a solution can be pasted back as an instantiation, holes and all" {
    local holed='<array id="x" size="[2][2]"><domain for="x[0][1] x[1][1]">0..2</domain></array>'
    instance "$holed" '<intension>lt(x[0][1],x[1][1])</intension>' >first.xml
    has 1 "$holed" "$(treetracker first.xml | sed -n 's/^v //p')"
    has 1 "$holed" '<instantiation type="optimum" cost="7"><list>x[][]</list><values>2 1</values></instantiation>'
    has_line 'v <instantiation type="solution"> <list> x[][] </list> <values> * 2 * 1 </values> </instantiation>'
    rejected 2 "a cell that has no domain" "$holed" '<instantiation><list>x[][]</list><values>0 1 * 2</values></instantiation>'
    rejected 2 "2 variable(s) but 3 value(s)" "$holed" '<instantiation><list>x[][]</list><values>* 1 2</values></instantiation>'
}

@test "groups and slides fill their templates" {
    has 36 "$ARRAY" '<slide><list offset="2" collect="2">x[]</list><intension>lt(%0,%1)</intension></slide>'
    has 36 "$ARRAY" '<slide><list>x[0..1]</list><list>x[2..3]</list><intension>lt(%0,%1)</intension></slide>'
    has 2 "$XY" '<group><intension>eq(%0,add(%...))</intension><args>x y 0 1</args></group>'
    has 6 "$XY" '<group><intension>in(%0,%1)</intension><args>x set(0,2)</args></group>'
    has 2 "$XY" '<group><extension><list>%...</list><supports>(0,1,5)(1,1,5)(2,2,6)</supports></extension><args>x y 5</args></group>'
}

@test "a slide follows its first list, and wraps the others around" {
    local two="$ARRAY"'<array id="y" size="[2]">0..3</array>'
    for circular in true false; do
        has 16 "$two" "<slide circular='$circular'><list>x[]</list><list>y[]</list><intension>eq(%0,%1)</intension></slide>"
        has 256 "$two" "<slide circular='$circular'><list>y[]</list><list>x[]</list><intension>eq(%0,%1)</intension></slide>"
    done
    rejected 2 "a <list> of the <slide> is empty" "$two" '<slide><list>x[]</list><list/><intension>eq(%0,%1)</intension></slide>'
}

@test "a slide over one list must say how many terms %... stands for" {
    local sum='<sum><list>%...</list><condition>(le,1)</condition></sum>'
    local cause='i.xml:3: the template of the <slide> has %..., so its <list> needs collect'
    rejected 2 "$cause" "$ARRAY" "<slide><list>x[]</list>$sum</slide>"
    rejected 2 "$cause" "$ARRAY" "<slide circular='true'><list offset='2'>x[]</list>$sum</slide>"
    rejected 2 "$cause" "$ARRAY" '<slide><list>x[]</list><intension>eq(%0,add(1,%...))</intension></slide>'
    has 6 "$ARRAY" "<slide><list collect='3'>x[]</list>$sum</slide>"
    has 9 "$ARRAY" "<slide><list>x[0..1]</list><list>x[2..3]</list>$sum</slide>"
}

@test "spare arguments are ignored" {
    has 16 "$ARRAY" '<group><intension>lt(%0,%1)</intension><args>x[]</args><args>x[1..2] 7 add(x[0],1)</args></group>'
    has 9 "$XY" '<group><sum><list>%1</list><condition>(le,2)</condition></sum><args>x y x</args></group>'
    has 3 "$XY" '<group><intension>lt(x,y)</intension><args>y x</args></group>'
    has 96 "$ARRAY" '<slide><list>x[0]</list><list collect="3">x[1..3]</list><intension>lt(%0,%1)</intension></slide>'
}

@test "the template decides how long the windows of a lone list are" {
    for collect in 1 2 3 9; do
        has 1 "$ARRAY" "<slide><list collect='$collect'>x[]</list><intension>lt(%0,%1)</intension></slide>"
        has 84 "$ARRAY" "<slide circular='true'><list collect='$collect'>x[]</list><allDifferent>%0 %1</allDifferent></slide>"
        has 36 "$ARRAY" "<slide><list collect='$collect'>x[]</list><intension>lt(%0,%2)</intension></slide>"
    done
}

@test "a lex with one list orders nothing" {
    for operator in lt le ge gt; do
        has 256 "$ARRAY" "<lex><list>x[]</list><operator>$operator</operator></lex>"
    done
    has 9 "$XY" '<group><lex><list>%...</list><operator>lt</operator></lex><args>x y</args><args>y</args></group>'
    has 6 "$XY" '<lex><list>x div(1,y)</list><operator>lt</operator></lex>'
}

@test "operators, types and other keywords may be in any letter case" {
    has 3 "$XY" '<intension>And(LT(x,y),NotIn(ADD(x,1),SET(0,7)))</intension>'
    has 3 "$XY" '<group><intension>%0</intension><args>Gt(x,y)</args></group>'
    has 2 "$XY" '<sum><list>x y</list><condition>(LE,1)</condition></sum><sum><list>x</list><condition>(notIn,1..2)</condition></sum>'
    has 3 "$XY" '<lex><list>x</list><list>y</list><operator>Gt</operator></lex>'
    has 3 "$XY" '<ordered case="STRICTLYincreasing">x y</ordered>'
    has 3 "$XY" '<maximumArg rank="FIRST"><list>x y</list><condition>(EQ,1)</condition></maximumArg>'
    has 2 "$XY" '<cardinality><list>x y</list><values closed="True">0 1</values><occurs>1 0..2</occurs></cardinality>'
    has 7 "$XY" '<noOverlap zeroIgnored="FALSE"><origins>x y</origins><lengths>2 0</lengths></noOverlap>'
    has 3 "$XY" '<instantiation type="Solution"><list>x</list><values>1</values></instantiation>'
    has 4 '<var id="s" type="SYMBOLIC">a A</var><var id="S" type="Integer">0 1</var>' ''
    rejected 2 "undeclared variable 'X'" "$XY" '<intension>LT(X,y)</intension>'
    rejected 2 'circular="True" must be in lower case' "$XY" '<slide circular="True"><list>x y</list><intension>le(%0,%1)</intension></slide>'
    rejected 3 "sqrt() is not supported" "$XY" '<intension>eq(SQRT(x),y)</intension>'
    for objective in SUM:7 Product:12 MINIMUM:3 maXimum:4 nvalues:2; do
        optimisation "$XY" '' "<maximize type='${objective%:*}'>add(x,1) add(y,2)</maximize>" | sed 's/"COP"/"cop"/' >i.xml
        solve i.xml
        matches "type=\"optimum\" cost=\"${objective#*:}\""
        is_checked i.xml
    done
}

@test "an empty range is an empty set" {
    local opening
    for opening in sum nValues minimum maximum minimumArg maximumArg element; do
        has 9 "$XY" "<$opening><list>x y</list><condition>(notin,2..0)</condition></$opening>"
        has 0 "$XY" "<$opening><list>x y</list><condition>(in,2..0)</condition></$opening>"
    done
    has 9 "$XY" '<sum><list>x</list><condition>(notin,9223372036854775807..-9223372036854775807)</condition></sum>'
    has 2 "$XY" '<sum><list>x y</list><condition>(in,{4..2,1})</condition></sum>'
    has 9 "$XY" '<group><sum><list>x y</list><condition>(notin,%0)</condition></sum><args>0..-1</args></group>'
    has 3 "$XY" '<group><sum><list>x y</list><condition>(notin,%0..%1)</condition></sum><args>1 0</args><args>2 4</args></group>'
    has 0 "$XY" '<cardinality><list>x y</list><values>0</values><occurs>1..0</occurs></cardinality>'
    has 0 "$XY" '<binPacking><list>x y</list><sizes>1 1</sizes><loads>2..1</loads></binPacking>'
    has 9 "$XY" '<cumulative><origins>x y</origins><lengths>1 1</lengths><heights>1 1</heights><condition>(notin,2..0)</condition></cumulative>'
    has 3 "$XY" '<intension>and(notin(x,2..0),not(in(y,1..0)),in(x,set(1,2..0)))</intension>'
    has 1 "$XY" '<count><list>x y</list><values>2..1 0</values><condition>(eq,2)</condition></count>'
    has 3 "$XY" '<extension><list>x</list><supports>2..1 0</supports></extension>'
    has 0 "$XY" '<extension><list>x</list><supports>2..1</supports></extension>'
    has 9 "$XY" '<extension><list>x</list><conflicts>2..1</conflicts></extension>'
}

# costs COST VARIABLES SENSE PARTS: of an objective of type nValues, with no constraints.
costs() {
    optimisation "$2" '' "<$3 type='nValues'>$4</$3>" >i.xml
    solve i.xml
    matches "type=\"optimum\" cost=\"$1\"" && is_checked i.xml
}

@test "an nValues objective leaves out its exceptions" {
    costs 0 "$ARRAY" minimize '<list>x[]</list><except>2</except>'
    costs 1 "$ARRAY" maximize '<list>x[]</list><except>-9..1 3</except>'
    costs 4 "$ARRAY" maximize '<list>x[]</list><except>1..0</except>'
    costs 0 "$ARRAY" maximize '<list>x[0]</list><except>0..3</except>'
    costs 2 "$ARRAY" maximize '<list>x[]</list><coeffs>2x4</coeffs><except>1 3 4 6</except>'
    costs 1 '<array id="x" size="[3]">0..1000000</array>' maximize '<list>x[]</list><except>1..1000000</except>'
    costs 2 '<array id="s" size="[3]" type="symbolic">a b c</array>' maximize '<list>s[]</list><except>b</except>'
}

@test "an operator among the arguments may share its name with a variable or a symbol" {
    local group='<group><ordered><list>%0 %1</list><operator>%2</operator></ordered><args>x y lt</args></group>'
    has 6 "$XY"'<var id="lt">0 1</var>' "$group"
    has 6 "$XY"'<array id="lt" size="[1]">0 1</array>' "$group"
    has 6 "$XY"'<var id="s" type="symbolic">lt gt</var>' "$group"
}

@test "symbols may be among the arguments of transitions" {
    has 2 '<var id="s" type="symbolic">a b c</var>' \
        '<group><mdd><list>%0</list><transitions>(r,%1,t) %2</transitions></mdd><args>s a (r,c,t)</args></group>'
}

@test "wide domains work with tables, bounds, equality and difference" {
    local wide='<array id="x" size="[2]">1..1000000000</array>'
    has 999999999999999998 "$wide" '<extension><list>x[]</list><conflicts>(1,1)(7,999999999)</conflicts></extension>'
    has 45 "$wide" '<intension>lt(x[0],x[1])</intension><intension>le(x[0],10)</intension><intension>gt(11,x[1])</intension>'
    has 200000 '<array id="x" size="[3]">1..200000</array>' '<allEqual>x[]</allEqual>'
    has 39999800000 '<array id="x" size="[2]">1..200000</array>' '<intension>ne(x[0],x[1])</intension>'
}

@test "a channel from a short list into a long one is solved" {
    instance '<array id="x" size="[4]">0..4999</array><array id="y" size="[5000]">0..4999</array>' \
        '<channel><list>x[]</list><list>y[]</list></channel><intension>ne(x[0],y[2])</intension>' >i.xml
    solve i.xml
    answers SATISFIABLE
    has_line "d ROUTE cutset"
    is_checked i.xml
}

@test "long chains and large channels are solved" {
    instance '<array id="x" size="[3000]">0..3000</array>' '<ordered><list>x[]</list><operator>lt</operator></ordered>' >i.xml
    counts 3001 i.xml
    instance '<array id="x" size="[150]">0..149</array><array id="y" size="[150]" as="x"/>' '<channel><list>x[]</list><list>y[]</list></channel>' >i.xml
    treetracker i.xml | treetracker-check i.xml
}

@test "malformed input is refused with its line" {
    rejected 2 "i.xml:2: 'x' is declared twice" "$XY$XY" ''
    rejected 2 "i.xml:2: the domain of 'x' is empty" '<var id="x"/>' ''
    rejected 2 "i.xml:2: the range 3..1 is empty" '<var id="x">3..1</var>' ''
    rejected 2 "i.xml:2: expected a blank between items, found '.5'" '<var id="x">1.5</var>' ''
    rejected 2 "i.xml:5: a tuple has 1 value(s)" "$XY" $'<extension><list>x y</list><supports>(0,0)\n(1,1)\n(2)\n(1,2)</supports></extension>'
    rejected 2 "i.xml:3: the last tuple is not closed" "$XY" '<extension><list>x y</list><supports>(0,0)(1,</supports></extension>'
    rejected 2 "i.xml:3: <extension> needs <supports> or <conflicts>" "$XY" '<extension><list>x y</list></extension>'
    rejected 2 "i.xml:3: <extention> cannot stand inside <constraints>" "$XY" '<extention/>'
    rejected 2 "i.xml:3: unknown operator 'less'" "$XY" '<intension>less(x,y)</intension>'
    rejected 2 "i.xml:3: lt() cannot have 3 operand(s)" "$XY" '<intension>lt(x,y,1)</intension>'
    rejected 2 "i.xml:3: a % parameter stands outside" "$XY" '<intension>lt(x,%0)</intension>'
    rejected 2 "i.xml:4: the template takes 2 argument(s)" "$XY" $'<group><intension>lt(%0,%1)</intension>\n<args>x</args></group>'
    rejected 2 "i.xml:3: 'x' has 1 dimension(s)" "$ARRAY" '<allDifferent>x</allDifferent>'
}

@test "valid input that is not handled is named, never skipped" {
    rejected 3 "i.xml:3: <stretch> is not supported" "$XY" '<stretch><list>x y</list></stretch>'
    rejected 3 "i.xml:3: <cardinality> with <matrix>" "$XY" '<cardinality><matrix>(x,y)</matrix></cardinality>'
    rejected 3 'type="soft" on <intension>' "$XY" '<intension type="soft">lt(x,y)</intension>'
    rejected 3 'as="t" on <supports>' "$XY" '<extension><list>x y</list><supports as="t"/></extension>'
    rejected 3 "infinite bound" '<var id="x">0..+infinity</var>' ''
    rejected 3 "type 'real'" '<var id="x" type="real">[0,1]</var>' ''
    rejected 3 "i.xml:3: the expression overflows" "$XY" '<intension>gt(pow(add(x,2),add(y,60)),0)</intension>'
}

@test "a constraint that both fails and overflows is refused, and not propagated" {
    local size='<var id="n">1 2 4611686018427387904</var>' circuit='<circuit><list>x[]</list><size>n</size></circuit>'
    rejected 3 "limit of 2^60" "<array id='x' size='[5]'>63..5000</array>$size" "$circuit"
    has 0 '<array id="x" size="[5]">5000000</array><var id="n">1 2</var>' "$circuit"
}

@test "input past a limit is refused by name, under a cap of 1 GiB" {
    [ -n "${SANITIZED-}" ] || ulimit -v 1048576
    rejected 3 "number of variables is past the limit" '<array id="x" size="[100000][100000][100000][100000]">0 1</array>' ''
    rejected 3 "sum of the domain sizes is past the limit" '<array id="x" size="[50000000]">0..99</array>' ''
    local many='<array id="x" size="[5000]">0..999</array>' wide='<array id="x" size="[3]">0..1000000000</array>'
    rejected 3 "past the limit of 40000000 terms" "$many" \
        '<cumulative><origins>x[]</origins><lengths>1x5000</lengths><heights>1x5000</heights><condition>(ne,3)</condition></cumulative>'
    rejected 3 "past the limit of 40000000 terms" "${many/0..999/-1..999}" \
        '<noOverlap zeroIgnored="false"><origins>x[]</origins><lengths>x[]</lengths></noOverlap>'
    rejected 3 "limit of 2^60" "$wide" '<intension>ne(mul(x[0],x[1],x[2]),1000)</intension>'
    rejected 3 "exponent of pow() is past the limit of 128 values" "$wide" '<intension>eq(pow(x[0],x[1]),x[2])</intension>'
    rejected 3 "list is past the limit" "$XY" '<instantiation><list>x</list><values>1x99999999999</values></instantiation>'
    rejected 3 "expression depth is past the limit" "$XY" "<intension>$(printf 'not(%.0s' {0..10000})x</intension>"
    rejected 3 "element nesting is past the limit" "$XY" "$(printf '<block>%.0s' {1..1000})"
}

@test "what is too large for matrices is solved without them, under a cap of 1 GiB" {
    [ -n "${SANITIZED-}" ] || ulimit -v 1048576
    for top in 999999 2000000000; do
        instance "<array id='x' size='[2]'>0..$top</array>" '<intension>lt(x[0],x[1])</intension>' >i.xml
        solve i.xml
        is_checked i.xml
        refuses 3 "relations can be tabulated" i.xml --algorithm=tt2
    done
    has 0 '<array id="x" size="[100000]">0..9</array>' '<allDifferent>x[]</allDifferent>'
}

@test "an allDifferent over 2,000 variables fits in 512 MiB" {
    needs_memory_limits
    instance '<array id="x" size="[2000]">1..2000</array>' '<allDifferent>x[]</allDifferent>' >i.xml
    treetracker --memory-limit=512 i.xml | treetracker-check i.xml
}
