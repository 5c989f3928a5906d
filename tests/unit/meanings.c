/* Each way of writing a constraint or an objective, against a plain expression that says
 * the same. */
#include "forms.h"
#include "forms/recording.h"
#include "support.h"

static const char variables[] =
    "<var id='a'>-1..2</var><var id='b' as='a'/><var id='c' as='a'/><var id='d' as='a'/>"
    "<array id='m' size='[2][2]'><domain for='m[0][0]'>1</domain><domain for='m[1][0]'>2</domain>"
    "<domain for='m[1][1]'>0</domain></array>";

enum { ASSIGNMENTS = 4 * 4 * 4 * 4 };

static void load(Recording *recording, const char *constraints, const char *objective) {
    Sample sample = {0};
    text_add_string(&sample.variables, variables);
    text_add_string(&sample.constraints, constraints);
    text_add_string(&sample.objective, objective);
    recording_load(recording, sample_file(&sample));
    sample_free(&sample);
}

/* Returns the number of solutions, and frees both. */
static uint32_t expect_agreement(Recording *written, Recording *plain, const char *text) {
    uint32_t solutions = 0;
    do {
        const int64_t *const values = written->values;
        int64_t costs[2] = {0};
        const bool valid = recording_accepts(written, values, &costs[0]);
        if (valid != recording_accepts(plain, values, &costs[1]) || costs[0] != costs[1])
            fail_msg("%s differs at %d %d %d %d", text, (int)values[0], (int)values[1],
                     (int)values[2], (int)values[3]);
        solutions += valid;
    } while (recording_step(written));
    recording_free(written);
    recording_free(plain);
    return solutions;
}

static void expect_same(const char *constraint, const char *expression) {
    Recording written;
    Recording plain;
    Text text = {0};
    text_format(&text, "<intension>%s</intension>", expression);
    load(&written, constraint, "");
    load(&plain, text_string(&text), "");
    assert_in_range(expect_agreement(&written, &plain, constraint), 1, ASSIGNMENTS - 1);
    text_free(&text);
}

TEST(tables_and_automata_mean_what_they_spell) {
    expect_same("<extension><list>a b c</list><supports>(-1,*,2)( 0 , +1 ,-1)(*,*,0)</supports>"
                "</extension>",
                "or(and(eq(a,-1),eq(c,2)),and(eq(a,0),eq(b,1),eq(c,-1)),eq(c,0))");
    expect_same("<extension><list>div(a,b) c 1</list><conflicts>(2,*,*)(-1,0,1)(0,0,0)</conflicts>"
                "</extension>",
                "and(ne(div(a,b),2),or(ne(div(a,b),-1),ne(c,0)))");
    expect_same("<regular><list>a b</list><transitions>(s,0,s)(s,0,t) (t,-1,u)(s,2,u)</transitions>"
                "<start>s</start><final>u nowhere</final></regular>",
                "and(eq(a,0),in(b,set(-1,2)))");
    expect_same("<group><regular><list>%0</list>"
                "<transitions>(a,0,7)(m,1,7)(7,2,end)(a,-1,end)</transitions><start>%1</start>"
                "<final>%...</final></regular><args>a a 7</args><args>b m 7 end</args>"
                "<args>c 7 end</args></group>",
                "and(eq(a,0),eq(b,1),eq(c,2))");
    expect_same("<mdd><list>a b</list>"
                "<transitions>(n,1,t)(r,0,n)(r,1,early)(r,2,k)(k,2,other)</transitions></mdd>",
                "or(and(eq(a,0),eq(b,1)),eq(a,b,2))");
    expect_same("<clause>a not(b) gt(c,1)</clause>", "or(ne(a,0),eq(b,0),eq(c,2))");
    expect_same("<group><intension>in(%0,%1)</intension><args>a 0..1</args><args>b {-1,1..2}</args>"
                "</group>",
                "and(ge(a,0),le(a,1),ne(b,0))");
}

TEST(comparisons_mean_what_they_spell) {
    expect_same(
        "<allDifferent><list>a b</list><list>c d</list><list>b a</list>"
        "<except>(0,0)</except></allDifferent>",
        "and(or(ne(a,c),ne(b,d),eq(a,b,0)),or(ne(b,c),ne(a,d),eq(a,b,0)),or(ne(a,b),eq(a,0)))");
    expect_same("<group><allDifferent><matrix>(%0,%1)(%...)</matrix><except>%2</except>"
                "</allDifferent><args>a b -1..0 c *</args></group>",
                "or(le(a,0),and(ne(a,b),ne(a,c)))");
    expect_same("<allEqual><list>a b</list><except>{0,1}</except></allEqual>",
                "or(eq(a,b),in(a,set(0,1)),in(b,set(0,1)))");
    expect_same("<allEqual><list>a b</list><list>c d</list></allEqual>", "and(eq(a,c),eq(b,d))");
    expect_same("<allEqual>div(1,a)</allEqual>", "ne(a,0)");
    expect_same(
        "<ordered><list>a b c</list><lengths>d -1</lengths><operator>gt</operator></ordered>",
        "and(gt(add(a,d),b),gt(sub(b,1),c))");
    expect_same("<ordered><list>a b</list><list>c d</list><operator>le</operator></ordered>",
                "le(add(mul(a,9),b),add(mul(c,9),d))");
    expect_same("<lex><list>a b</list><limit>1 0</limit><operator>lt</operator></lex>",
                "lt(add(mul(a,9),b),9)");
    expect_same("<group><lex><list>%0 %1</list><list>%...</list><operator>ge</operator></lex>"
                "<args>a b c d</args></group>",
                "ge(add(mul(a,9),b),add(mul(c,9),d))");
    expect_same("<lex><matrix>(a,b)(c,d)(2,2)</matrix><operator>lt</operator></lex>",
                "and(lt(add(mul(a,9),b),add(mul(c,9),d)),lt(add(c,d),4),lt(add(mul(a,9),c),"
                "add(mul(b,9),d)))");
    expect_same("<precedence>a b</precedence>", "and(eq(a,-1),le(b,0))");
    expect_same("<precedence><list>a b c</list><values covered='true'>2 0</values></precedence>",
                "or(and(eq(a,2),eq(mul(b,c),0)),and(ne(a,0),eq(b,2),eq(c,0)))");
}

TEST(hybrid_tables_and_flows_mean_what_they_spell) {
    expect_same("<extension type='hybrid-1'><list>a "
                "b</list><supports>(-1..0,{0,2})(≥2,∁{0,1})(1,≠1)(﹤0,﹥1)(≤-1,∁0..2)</supports></"
                "extension>",
                "or(and(le(a,0),in(b,set(0,2))),and(eq(a,2),in(b,set(-1,2))),and(eq(a,1),ne(b,1)),"
                "and(eq(a,-1),eq(b,-1)))");
    expect_same("<extension type='hybrid-2'><list>a b "
                "c</list><supports>(*,c0,≥c1+1)(c1+c2,*,≠c0)(2,﹤c0-1,*)</supports></extension>",
                "or(and(eq(b,a),gt(c,b)),and(eq(a,add(b,c)),ne(c,a)),and(eq(a,2),lt(b,1)))");
    expect_same(
        "<flow><list>a b c</list><balance>1 0 -1</balance><arcs>(0,1)(1,2)(0,2)</arcs><weights>1 2 "
        "5</weights><condition>(le,add(d,3))</condition></flow>",
        "and(eq(add(a,c),1),eq(a,b),le(add(a,b,b,mul(c,5)),add(d,3)))");
}

TEST(a_hybrid_table_may_have_no_level_and_blanks_in_its_sets) {
    expect_same("<extension type='hybrid'><list>a b</list>"
                "<supports>({2 -1},c0)(0,∁{ 0 , 1\n2 })</supports></extension>",
                "or(and(in(a,set(-1,2)),eq(b,a)),and(eq(a,0),eq(b,-1)))");
}

TEST(a_refutation_forbids_each_of_its_values) {
    expect_same("<refutation><list>a b add(c,d)</list><values>0x2 1</values></refutation>"
                "<refutation><list/><values/></refutation>",
                "and(ne(a,0),ne(b,0),ne(add(c,d),1))");
    expect_same("<or><refutation><list>a b</list><values>0 1</values></refutation>"
                "<not><refutation><list>c d</list><values>2 2</values></refutation></not></or>",
                "or(and(ne(a,0),ne(b,1)),eq(c,2),eq(d,2))");
}

TEST(tuples_may_be_an_argument_wherever_they_may_be_written) {
    expect_same("<group><flow><list>%0 %1</list><balance>1 0 -1</balance><arcs>%...</arcs></flow>"
                "<args>a b (0,1) (1,2)</args><args>c d (1,0)(1,2)</args></group>",
                "and(eq(a,1),eq(b,1),eq(c,-1),eq(d,1))");
    expect_same("<group><allDifferent><list>%1 %2</list><list>%3 %4</list><except>%0</except>"
                "</allDifferent><args>(0,0)(1,2) a b c d</args></group>",
                "or(ne(a,c),ne(b,d),and(eq(a,0),eq(b,0)),and(eq(a,1),eq(b,2)))");
    expect_same("<group><noOverlap><origins>%0 %1</origins><lengths>%...</lengths></noOverlap>"
                "<args>add (a,1) c 1 1</args></group>",
                "ne(add(a,1),c)");
    expect_same("<group><noOverlap><origins>%0</origins><lengths>%...</lengths></noOverlap>"
                "<args>(a,b)(neg(c),d) 1x4</args><args>d 1</args></group>",
                "or(ne(a,neg(c)),ne(b,d))");
}

#define POSITIVE(x) "<intension>gt(" x ",0)</intension>"

TEST(guards_and_connectives_mean_what_they_spell) {
    expect_same("<allDifferent reifiedBy='m[0][0]'>a b</allDifferent><allEqual "
                "reifiedBy='m[1][1]'>c d</allEqual>",
                "and(ne(a,b),ne(c,d))");
    expect_same("<allDifferent hreifiedFrom='m[0][0]'>a b</allDifferent><allEqual "
                "hreifiedFrom='m[1][1]'>c d</allEqual>",
                "ne(a,b)");
    expect_same("<allDifferent hreifiedTo='m[0][0]'>a b</allDifferent><allEqual "
                "hreifiedTo='m[1][1]'>c d</allEqual>",
                "ne(c,d)");
    expect_same(
        "<or>" POSITIVE("a") "<and>" POSITIVE("b") "<not>" POSITIVE("c") "</not></and></or>",
        "or(gt(a,0),and(gt(b,0),le(c,0)))");
    expect_same("<xor>" POSITIVE("a") POSITIVE("b") POSITIVE("c") "</xor>",
                "eq(mod(add(gt(a,0),gt(b,0),gt(c,0)),2),1)");
    expect_same("<iff>" POSITIVE("a") POSITIVE("b") "</iff><ifThen>" POSITIVE("c")
                    POSITIVE("d") "</ifThen>",
                "and(eq(gt(a,0),gt(b,0)),or(le(c,0),gt(d,0)))");
    expect_same("<ifThenElse>" POSITIVE("a") POSITIVE("b") POSITIVE("c") "</ifThenElse>",
                "gt(if(gt(a,0),b,c),0)");
    expect_same("<not><allDifferent><matrix>(a,b)(c,d)</matrix></allDifferent></not>",
                "or(eq(a,b),eq(c,d),eq(a,c),eq(b,d))");
}

TEST(an_operator_may_be_an_argument) {
    expect_same("<group><ordered><list>%0 %1</list><operator> %2 </operator></ordered>"
                "<args>a b le</args><args>c add (d,1) GT</args></group>",
                "and(le(a,b),gt(c,add(d,1)))");
    expect_same("<group><ordered><list>%...</list><operator>%0</operator></ordered>"
                "<args>lt a b c</args><args>ge d a</args></group>",
                "and(lt(a,b),lt(b,c),ge(d,a))");
    expect_same("<group><lex><list>%0</list><list>%1</list><operator>%...</operator></lex>"
                "<args>a b gt</args><args>c d le</args></group>"
                "<group><ordered><list>%0 %1</list><operator>lt</operator></ordered>"
                "<args>b c</args></group>",
                "and(gt(a,b),le(c,d),lt(b,c))");
}

TEST(transitions_and_their_parts_may_be_arguments) {
    expect_same("<group><mdd><list>%0 %1</list><transitions>%2</transitions></mdd>"
                "<args>a b (r,0,n)(n,1,t)</args><args>c d (t,1,r) (t,2,r)\n(r,-1,n)</args></group>",
                "and(eq(a,0),eq(b,1),gt(c,0),eq(d,-1))");
    expect_same("<group><mdd><list>%0</list><transitions>(r%,2,t)%...</transitions></mdd>"
                "<args>a (r%,0,t)</args><args>b</args></group>",
                "and(in(a,set(0,2)),eq(b,2))");
    expect_same(
        "<group><regular><list>%0</list><transitions>%2</transitions><start>%1</start>"
        "<final>end %...</final></regular><args>a min (min,0,end)(min,1,7)(7,2,end) 7</args>"
        "<args>b b (end,0,b)(b,2,end)(b,1,min)</args></group>",
        "and(in(a,set(0,1)),eq(b,2))");
    expect_same(
        "<group><regular><list>%0 %1</list><transitions>(s,%2,%3)(u,1,t)(v,2,t)</transitions>"
        "<start>s</start><final>t</final></regular>"
        "<args>a b -1 u</args><args>c d 0 v</args></group>",
        "and(eq(a,-1),eq(b,1),eq(c,0),eq(d,2))");
}

TEST(sums_and_counts_mean_what_they_spell) {
    expect_same("<sum><list>a mul(b,c) 2</list><coeffs>d -2 3</coeffs>"
                "<condition>(le,add(a,b))</condition></sum>",
                "le(add(mul(a,d),mul(-2,b,c),6),add(a,b))");
    expect_same("<group><sum><list>%...</list><condition>(notin,%0)</condition></sum>"
                "<args>0..2 a b</args><args>{1,3} c d</args><args>set() a</args></group>",
                "and(notin(add(a,b),set(0,1,2)),notin(add(c,d),set(1,3)))");
    expect_same("<group><sum><list>%...</list><coeffs>%...</coeffs>"
                "<condition>(in,%0..%1)</condition></sum><args>2 4 a b</args></group>",
                "in(add(sqr(a),sqr(b)),set(2,4))");
    expect_same("<sum><list>a b</list><coeffs>9223372036854775807x2</coeffs>"
                "<condition>(gt,9223372036854775807)</condition></sum>",
                "gt(add(a,b),1)");
    expect_same("<count><list>a b c</list><values>0..1 d</values><condition>(eq,2)</condition>"
                "</count>",
                "eq(add(in(a,set(0,1,d)),in(b,set(0,1,d)),in(c,set(0,1,d))),2)");
    expect_same(
        "<nValues><list>a b</list><except>-1</except><condition>(eq,c)</condition></nValues>",
        "eq(c,add(ne(a,-1),and(ne(b,-1),ne(a,b))))");
    expect_same("<group><cardinality><list>a b</list><values closed='true'>%0 0 1</values>"
                "<occurs>%...</occurs></cardinality><args>c d 0..1 {0,2}</args></group>",
                "and(eq(d,add(eq(a,c),eq(b,c))),or(a,b),eq(eq(a,1),eq(b,1)),in(a,set(c,0,1)),"
                "in(b,set(c,0,1)))");
    expect_same("<knapsack><list>a b</list><weights>2 c</weights><condition>(le,2)</condition>"
                "<profits>1 3</profits><condition>(gt,d)</condition></knapsack>",
                "and(le(add(a,a,mul(b,c)),2),gt(add(a,b,b,b),d))");
    expect_same("<knapsack><list>a b</list><weights>2 1</weights><profits>1 3</profits>"
                "<limit>c</limit><condition>(gt,1)</condition></knapsack>",
                "and(le(add(a,a,b),c),gt(add(a,b,b,b),1))");
}

TEST(indices_mean_what_they_spell) {
    expect_same("<maximum><list startIndex='-1'>a b c</list><index rank='last'>d</index>"
                "<condition>(lt,2)</condition></maximum>",
                "and(lt(max(a,b,c),2),eq(d,if(ge(c,max(a,b)),1,if(ge(b,a),0,-1))))");
    expect_same("<minimum><list>a b</list><index>c</index></minimum>",
                "or(and(eq(c,0),le(a,b)),and(eq(c,1),le(b,a)))");
    expect_same("<minimumArg rank='first'><list startIndex='1'>a b</list>"
                "<condition>(eq,c)</condition></minimumArg>",
                "eq(c,if(le(a,b),1,2))");
    expect_same("<maximumArg><list>a b c</list><condition>(ne,1)</condition></maximumArg>",
                "ge(max(a,c),b)");
    expect_same("<element><list>a b 1</list><index rank='first'>c</index>"
                "<condition>(gt,d)</condition></element>",
                "eq(c,if(gt(a,d),0,if(gt(b,d),1,if(gt(1,d),2,9))))");
    expect_same("<element><list>a b</list><condition>(in,1..5)</condition></element>",
                "gt(max(a,b),0)");
    expect_same("<element><matrix startRowIndex='1' startColIndex='-1'>(0,*,a)(1,2,2)</matrix>"
                "<index>b c</index><value>d</value></element>",
                "or(and(eq(b,1),eq(d,if(eq(c,-1),0,if(eq(c,1),a,9)))),and(eq(b,2),lt(c,2),"
                "eq(d,min(add(c,2),2))))");
    expect_same("<element><matrix>m[][]</matrix><index>a b</index><value>c</value></element>",
                "and(in(a,set(0,1)),eq(c,if(eq(b,0),add(a,1),if(and(eq(b,1),a),0,9))))");
    expect_same("<channel><list startIndex='1'>add(a,1)</list><list startIndex='2'>b c</list>"
                "</channel>",
                "or(eq(a,b,1),and(eq(a,2),eq(c,1)))");
    expect_same("<channel><list startIndex='1'>a b</list><value>c</value></channel>",
                "or(and(eq(a,c,1),ne(b,1)),and(eq(b,1),eq(c,2),ne(a,1)))");
    expect_same("<circuit startIndex='-1'>a b</circuit>", "and(eq(a,0),eq(b,-1))");
    expect_same("<circuit><list startIndex='-1'>a b c d</list><size>4</size></circuit>",
                "and(ne(a,b,c,d),ne(a,-1),ne(b,0),ne(c,1),ne(d,2),ne(if(eq(a,0),b,if(eq(a,1),c,d)),"
                "-1))");
}

TEST(packings_mean_what_they_spell) {
    expect_same("<noOverlap><origins>a b 1</origins><lengths>c 2 0</lengths></noOverlap>",
                "or(eq(c,0),le(add(a,c),b),le(add(b,2),a))");
    expect_same("<noOverlap zeroIgnored='false'><origins>a b</origins><lengths>c d</lengths>"
                "</noOverlap>",
                "or(le(add(a,c),b),le(add(b,d),a))");
    expect_same("<group><noOverlap><origins>(%0,%1)(0,%2)</origins><lengths>%...</lengths>"
                "</noOverlap><args>a b c 1 d 2 1</args></group>",
                "or(eq(d,0),lt(a,0),ge(a,2),le(add(b,d),c),lt(c,b))");
    expect_same("<cumulative><origins>a 0</origins><lengths>b 1</lengths><ends>c 1</ends>"
                "<heights>2 d</heights><condition>(lt,3)</condition></cumulative>",
                "and(eq(add(a,b),c),or(gt(a,0),le(c,0),le(d,0)))");
    expect_same("<cumulative><origins>a b</origins><lengths>2 1</lengths><heights>1 -1</heights>"
                "<condition>(ge,c)</condition></cumulative>",
                "or(lt(c,0),and(eq(c,0),in(sub(b,a),set(0,1))))");
    expect_same("<binPacking><list>a b</list><sizes>1 c</sizes><condition>(ge,2)</condition>"
                "</binPacking>",
                "and(eq(a,b),ge(c,1))");
    expect_same("<group><binPacking><list>a b</list><sizes>1 2</sizes><limits>%...</limits>"
                "</binPacking><args>c 2</args></group>",
                "and(le(add(eq(a,0),mul(2,eq(b,0))),c),not(eq(a,b,1)))");
    expect_same("<binPacking><list>a b</list><sizes>1 2</sizes><loads>c 1..2</loads></binPacking>",
                "and(eq(add(eq(a,0),mul(2,eq(b,0))),c),xor(eq(a,1),eq(b,1)))");
    expect_same("<binPacking><list>a b</list><sizes>1 2</sizes>"
                "<conditions startIndex='-1'>(eq,0) (in,{1,3})</conditions></binPacking>",
                "and(eq(a,0),ne(b,-1))");
}

static void expect_cost(const char *type, const char *list, const char *coefficients,
                        const char *expression) {
    Recording written;
    Recording plain;
    Text text = {0};
    if (coefficients)
        text_format(&text, "<minimize type='%s'><list>%s</list><coeffs>%s</coeffs></minimize>",
                    type, list, coefficients);
    else
        text_format(&text, "<maximize type='%s'>%s</maximize>", type, list);
    load(&written, "", text_string(&text));
    assert_int_equal(written.maximise, !coefficients);
    text_clear(&text);
    text_format(&text, "<minimize>%s</minimize>", expression);
    load(&plain, "", text_string(&text));
    assert_true(expect_agreement(&written, &plain, expression) > 0);
    text_free(&text);
}

TEST(coefficients_multiply_the_terms_of_every_objective) {
    expect_cost("expression", "dist(a,b)", NULL, "abs(sub(a,b))");
    expect_cost("sum", "a m[][] div(b,c)", NULL, "add(a,3,div(b,c))");
    expect_cost("sum", "a b", "-3 c", "sub(mul(b,c),mul(3,a))");
    expect_cost("product", "a add(b,2)", "2 -3", "mul(-6,a,add(b,2))");
    expect_cost("product", "9223372036854775807x3 a", "2x3 0", "0");
    expect_cost("minimum", "a b", "2 -1", "min(add(a,a),neg(b))");
    expect_cost("maximum", "a b", "2 -1", "max(add(a,a),neg(b))");
    expect_cost("nValues", "a b", "2 1", "add(1,ne(add(a,a),b))");
}

static void expect_overflow(const char *constraint, const char *objective) {
    Recording recording;
    load(&recording, constraint, objective);
    Error error = {0};
    bool valid = true;
    int64_t cost = 0;
    assert_false(verify_solution(&recording.verifier, &recording.tape, recording.values, &valid,
                                 &cost, &error));
    assert_true(!valid && error.kind == ERROR_UNSUPPORTED && error.line > 0);
    recording_free(&recording);
}

TEST(what_cannot_be_computed_exactly_is_refused) {
    expect_overflow("<sum><list>9223372036854775807x3</list><coeffs>9223372036854775807x3</"
                    "coeffs><condition>(lt,0)</condition></sum>",
                    "");
    expect_overflow("<cumulative><origins>2</origins><lengths>9223372036854775807</"
                    "lengths><heights>1</heights><condition>(le,0)</condition></cumulative>",
                    "");
    expect_overflow("", "<minimize type='sum'>a -9223372036854775807</minimize>");
    expect_overflow("", "<minimize type='product'>4294967296x2 a</minimize>");
    expect_overflow(
        "",
        "<minimize type='nValues'><list>2</list><coeffs>9223372036854775807</coeffs></minimize>");
}

static bool has_wide_ne(const char *constraint) {
    Recording recording;
    load(&recording, constraint, "");
    const bool found = recording.variables.has_wide_ne;
    recording_free(&recording);
    return found;
}

TEST(an_ne_of_over_two_operands_is_noted) {
    assert_false(has_wide_ne("<intension>and(ne(a,b),eq(a,c,d))</intension>"));
    assert_true(has_wide_ne("<group><intension>ne(%...)</intension><args>a b c</args></group>"));
    assert_true(has_wide_ne("<sum><list>a</list><condition>(ne,ne(b,c,d))</condition></sum>"));
}

RUN_TESTS(CASE(tables_and_automata_mean_what_they_spell), CASE(comparisons_mean_what_they_spell),
          CASE(hybrid_tables_and_flows_mean_what_they_spell),
          CASE(a_hybrid_table_may_have_no_level_and_blanks_in_its_sets),
          CASE(a_refutation_forbids_each_of_its_values),
          CASE(tuples_may_be_an_argument_wherever_they_may_be_written),
          CASE(guards_and_connectives_mean_what_they_spell), CASE(an_operator_may_be_an_argument),
          CASE(transitions_and_their_parts_may_be_arguments),
          CASE(sums_and_counts_mean_what_they_spell), CASE(indices_mean_what_they_spell),
          CASE(packings_mean_what_they_spell),
          CASE(coefficients_multiply_the_terms_of_every_objective),
          CASE(what_cannot_be_computed_exactly_is_refused),
          CASE(an_ne_of_over_two_operands_is_noted))
