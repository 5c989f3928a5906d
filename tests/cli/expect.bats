#!/usr/bin/env bats
# treetracker-bench as a regression suite: tables of expected answers, and counts.

load runner

TABLE=$SAMPLES/expected.tsv

# reads_as_table FILE: it expects of the samples just what expected.tsv does.
reads_as_table() {
    rm -f R/plan
    bench --expect="$1" "$SAMPLES"
    has_status 0 && diff <(tail -n +2 "$TABLE") <(expectations)
}

# The file, outcome and count of each instance, as the plan has them.
expectations() {
    grep ^instance R/plan | cut -f3,5,6 | sed 's|^[^\t]*/||'
}

# refuses_table TEXT CAUSE
refuses_table() {
    printf '%b' "$1" >t.csv
    bench --expect=t.csv "$SAMPLES"
    has_status 2 && says "$2" && [ ! -e R ]
}

@test "--count holds our solver to the expected counts, and without it they are said to be unchecked" {
    sed 's/92$/91/' "$TABLE" >t.tsv
    bench --expect=t.tsv "$SAMPLES"
    has_status 0
    says "4 expected count(s) went unchecked for 'treetracker'"
    bench --count --expect=t.tsv "$SAMPLES"
    has_status 2
    says "made without --count"
    rm -r R
    bench --count --expect=t.tsv "$SAMPLES"
    has_status 1
    matches '^wrong: treetracker on .*queens.xml: it counts 92 solutions, but 91 are expected'
    matches '^total +treetracker +5 +4 +1 '
}

@test "a solver's count may have its thousands marked" {
    count_of() {
        rm -rf R
        COUNT=$1 treetracker-bench run --results=R --solver='s=stand-in recount BENCHNAME' "$SAMPLES/queens.xml" >/dev/null
        treetracker-bench report --csv R | tail -n 1 | cut -d, -f6
    }
    for count in 5,040 5.040 "5'040" '5 040' $'5\xe2\x80\xaf040' '5040 (all)'; do [ "$(count_of "$count")" = 5040 ]; done
    [ "$(count_of 35,778,113,470,505,743,577,088)" = 35778113470505743577088 ]
    [ "$(count_of 1,00,000)" = 100000 ]
    [ "$(count_of 5.04E20)" = "" ]
}

@test "a table may have any separator, quotes, case, padding and line ends" {
    while read -r script; do
        sed -E "$script" "$TABLE" >t.csv
        reads_as_table t.csv || complain "after: $script"
    done <<'END'
s/\t/,/g
s/\t/;/g; s/$/;\r/
s/\t/    /g
s/[^\t]+/"&"/g; s/\t/ , /g
1s/.*/\U&/; 2,$s/.*/\L&/
s/[^\t]+/ &\xc2\xa0/g
1d; s/\t/;/g
1s/^/# /
1s/\tsolutions//
1!s/$/\ta note/; s/\t/,/g
1s/.*/file\tverdict\tcount/
s/9216/"9,216"/; s/92$/92.0/; s/12$/1.20E+01/; s/3$/003/; s/\t/,/g
END
    tr '\n' '\r' <"$TABLE" >t.csv
    reads_as_table t.csv
}

@test "its columns may come in any order, among unknown ones, below a title and between comments" {
    {
        printf 'sep=;\nResults, by file; "final\n\n'
        awk -F'\t' '{ print $3 ";\"a;\n\"\"b\"\"\";" $2 ";" $1 ";" (NR > 1 ? 7 : "cost") "\n  \n# a note;;\n;;" }' "$TABLE"
        echo '#91;;SATISFIABLE;queens.xml'
    } >t.csv
    reads_as_table t.csv
    cat "$TABLE" "$TABLE" | sort >t.tsv
    printf '#queens.xml\tSATISFIABLE\t91\n' >>t.tsv
    reads_as_table t.tsv
    cut -f1,2 "$TABLE" >t.tsv
    rm -r R
    bench --expect=t.tsv "$SAMPLES"
    diff <(sed '1d; s/[0-9]*$//' "$TABLE") <(expectations)
}

@test "it may be in UTF-16 or UTF-32, with a mark or without" {
    cp "$SAMPLES/queens.xml" '#dámy-♛-🂭.xml'
    for encoding in UTF-8 UTF-16LE UTF-16BE UTF-32LE UTF-32BE; do
        for mark in '' '\xef\xbb\xbf'; do
            printf '%bfile,outcome,solutions\r\n#dámy-♛-🂭.xml,sat,92\r\n' "$mark" | iconv -f UTF-8 -t $encoding >t.csv
            rm -f R/plan
            bench --expect=t.csv .
            [ "$(expectations)" = $'#dámy-♛-🂭.xml\tSATISFIABLE\t92' ]
        done
    done
}

@test "the report of one run is the expectation of the next, but for its faults" {
    cp -r "$SAMPLES" copies
    mkdir reports
    run -1 treetracker-bench run --results=first --count --solver='deny=stand-in deny BENCHNAME' --solver=treetracker ./copies
    treetracker-bench report --csv first >reports/first.csv || true
    bench --count --expect=reports/first.csv copies
    has_status 0
    diff <(tail -n +2 "$TABLE") <(expectations)
    cp copies/workshop.xml copies/queens.xml
    bench --count --expect=reports/first.csv copies
    has_status 1
    matches 'counts 12 solutions, but 92 are expected'
}

@test "a table that expects nothing is refused" {
    for text in '' '\n\n' 'file\toutcome\tsolutions\n' 'Title\nFile;Outcome\n;\n#queens.xml;sat\n'; do
        refuses_table "$text" "t.csv has no rows"
    done
}

@test "an unclear table is refused with its line and the cause" {
    while IFS='|' read -r text cause; do refuses_table "$text" "$cause"; done <<'END'
file,outcome\n\nqueens.xml,maybe|t.csv:3: the outcome of 'queens.xml', 'maybe', is none of
file,solutions\nqueens.xml,92|t.csv:1: the header has no column named 'outcome'
file,outcome,solutions\nqueens.xml,sat,9,216|t.csv:2: the row has more cells
queens.xml;sat;92.000|may mean 92000 or 92
queens.xml;sat;2.19748E+15|may have been rounded
queens.xml;sat;9.5|neither a whole number
queens.xml;sat;#VALUE!|neither a whole number
;sat;92|t.csv:1: the row names no file
queens.xml;sat\r\nqueens.xml;unsat|t.csv:2: the outcome of 'queens.xml' contradicts line 1
queens.xml;sat;92\nqueens.xml;sat;91|t.csv:2: the count of 'queens.xml' contradicts line 1
caf\xe9.xml;sat|t.csv:1: the file's name is not UTF-8
PK\x03\x04\x14\x00|is not text
\xff\xfef\x00i|starts as UTF-16, but is cut short
END
}

@test "instances without a row, and counts under an unknown name, draw a warning" {
    sed '/queens/d; 1s/solutions/n/' "$TABLE" >t.tsv
    bench --expect=t.tsv "$SAMPLES"
    has_status 0
    says "no row for 1 instance(s), such as $SAMPLES/queens.xml"
    says "the column 'n' is ignored"
}
