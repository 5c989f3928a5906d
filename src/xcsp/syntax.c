#include "xcsp/syntax.h"

#include "xcsp/finish.h"

// clang-format off
#define LIST(rules, attributes) {"list", PART_LIST, CONTENT_TERMS, RULE_NEEDED | (rules), attributes}
#define LISTS {"list", PART_LIST, CONTENT_ROW, RULE_NEEDED | RULE_REPEATS}
#define MATRIX(rules, attributes) {"matrix", PART_LIST, CONTENT_MATRIX, RULE_NEEDED | (rules), attributes}
#define PER_ITEM(name, part, rules) {name, part, CONTENT_TERMS, RULE_ONE_PER_ITEM | (rules)}
#define EXCEPT_IN(part, content) {"except", part, content, RULE_CONSTANTS | RULE_RANGES | RULE_SET}
#define EXCEPT(content) EXCEPT_IN(PART_VALUES, content)
#define CONDITION(rules) {"condition", PART_CONDITIONS, CONTENT_CONDITIONS, rules}
#define ONE_CONDITION CONDITION(RULE_NEEDED | RULE_JUST_ONE)
#define PER_BIN(name, content, attributes) {name, PART_CONDITIONS, content, RULE_NEEDED, attributes, FLAG_PER_BIN}
#define OPERATOR {"operator", PLACE_OPERATOR, CONTENT_OPERATOR, RULE_NEEDED}
#define TRANSITIONS {"transitions", PLACE_TABLE, CONTENT_TRANSITIONS, RULE_NEEDED}
#define EXTREME(name) {name, \
        {LIST(RULE_NOT_EMPTY, " startIndex "), \
         {"index", PART_SECOND, CONTENT_TERMS, RULE_JUST_ONE, " rank "}, \
         CONDITION(RULE_JUST_ONE)}, \
        finish_extreme}
#define EXTREME_ARG(name) {name, \
        {LIST(RULE_NOT_EMPTY, " startIndex "), ONE_CONDITION}, .attributes = " rank "}

/* A row with no slots is a kind that the row before it turns into. */
static const Syntax syntaxes[CONSTRAINT_KIND_COUNT] = {
    [CONSTRAINT_EXTENSION] = {"extension",
        {LIST(RULE_NOT_EMPTY, NULL),
         {"supports", PLACE_TABLE, CONTENT_TABLE, RULE_NEEDED},
         {"conflicts", PLACE_TABLE, CONTENT_TABLE, RULE_NEEDED}},
        finish_extension, " type "},
    [CONSTRAINT_INTENSION] = {"intension",
        {{"function", PART_LIST, CONTENT_TERMS, RULE_NEEDED | RULE_JUST_ONE}}, .bare = true},
    [CONSTRAINT_REGULAR] = {"regular",
        {LIST(0, NULL), TRANSITIONS,
         {"start", PART_SECOND, CONTENT_STATES, RULE_NEEDED | RULE_JUST_ONE},
         {"final", PART_VALUES, CONTENT_STATES, RULE_NEEDED}}},
    [CONSTRAINT_MDD] = {"mdd", {LIST(0, NULL), TRANSITIONS}},
    [CONSTRAINT_ALL_DIFFERENT] = {"allDifferent",
        {LISTS, MATRIX(RULE_HOLES, NULL), EXCEPT(CONTENT_TUPLES)},
        finish_all_different, .bare = true},
    [CONSTRAINT_ALL_DIFFERENT_LISTS] = {"allDifferent"},
    [CONSTRAINT_ALL_EQUAL] = {"allEqual",
        {LISTS, EXCEPT(CONTENT_TUPLES)}, finish_all_equal, .bare = true},
    [CONSTRAINT_ORDERED] = {"ordered",
        {LISTS, MATRIX(0, NULL), {"lengths", PART_VALUES}, OPERATOR},
        finish_ordered, " case ", .bare = true},
    [CONSTRAINT_LEX] = {"lex",
        {LISTS, MATRIX(0, NULL), {"limit", PART_LIST, CONTENT_ROW, RULE_REPEATS}, OPERATOR},
        finish_lex, .in_order = true},
    [CONSTRAINT_PRECEDENCE] = {"precedence",
        {LIST(0, NULL),
         {"values", PART_VALUES, CONTENT_TERMS, RULE_CONSTANTS | RULE_NOT_EMPTY, " covered "}},
        finish_precedence, .bare = true},
    [CONSTRAINT_SUM] = {"sum", {LIST(0, NULL), PER_ITEM("coeffs", PART_VALUES, 0), ONE_CONDITION}},
    [CONSTRAINT_COUNT] = {"count",
        {LIST(0, NULL), {"values", PART_VALUES, CONTENT_TERMS, RULE_NEEDED | RULE_SET},
         ONE_CONDITION}},
    [CONSTRAINT_N_VALUES] = {"nValues",
        {LISTS, EXCEPT(CONTENT_TUPLES), ONE_CONDITION}, finish_n_values},
    [CONSTRAINT_CARDINALITY] = {"cardinality",
        {LIST(0, NULL),
         {"values", PART_VALUES, CONTENT_TERMS, RULE_NEEDED, " closed "},
         {"occurs", PART_CONDITIONS, CONTENT_AMOUNTS, RULE_NEEDED}},
        finish_cardinality},
    [CONSTRAINT_MINIMUM] = EXTREME("minimum"),
    [CONSTRAINT_MAXIMUM] = EXTREME("maximum"),
    [CONSTRAINT_MINIMUM_ARG] = EXTREME_ARG("minimumArg"),
    [CONSTRAINT_MAXIMUM_ARG] = EXTREME_ARG("maximumArg"),
    [CONSTRAINT_ELEMENT] = {"element",
        {LIST(0, " startIndex "), MATRIX(RULE_HOLES, " startRowIndex startColIndex "),
         {"index", PART_SECOND, CONTENT_TERMS, 0, " rank "},
         {"value", PART_CONDITIONS, CONTENT_EQUALS, RULE_NEEDED | RULE_JUST_ONE}, ONE_CONDITION},
        finish_element},
    [CONSTRAINT_CHANNEL] = {"channel",
        {LIST(0, " startIndex "),
         {"list", PART_SECOND, CONTENT_TERMS, 0, " startIndex "},
         {"value", PART_SECOND, CONTENT_TERMS, RULE_JUST_ONE}},
        finish_channel, .bare = true},
    [CONSTRAINT_CHANNEL_VALUE] = {"channel"},
    [CONSTRAINT_NO_OVERLAP] = {"noOverlap",
        {{"origins", PART_LIST, CONTENT_TUPLES, RULE_NEEDED},
         {"lengths", PART_SECOND, CONTENT_TUPLES, RULE_NEEDED | RULE_ONE_PER_ITEM}},
        finish_no_overlap, " zeroIgnored ", FLAG_ZERO_IGNORED},
    [CONSTRAINT_CUMULATIVE] = {"cumulative",
        {{"origins", PART_LIST, CONTENT_TERMS, RULE_NEEDED},
         PER_ITEM("lengths", PART_SECOND, RULE_NEEDED), PER_ITEM("ends", PART_THIRD, 0),
         PER_ITEM("heights", PART_VALUES, RULE_NEEDED), ONE_CONDITION}},
    [CONSTRAINT_BIN_PACKING] = {"binPacking",
        {LIST(0, NULL), PER_ITEM("sizes", PART_VALUES, RULE_NEEDED), ONE_CONDITION,
         PER_BIN("limits", CONTENT_LIMITS, NULL), PER_BIN("loads", CONTENT_AMOUNTS, NULL),
         PER_BIN("conditions", CONTENT_CONDITIONS, " startIndex ")}},
    [CONSTRAINT_KNAPSACK] = {"knapsack",
        {LIST(0, NULL), PER_ITEM("weights", PART_SECOND, RULE_NEEDED), CONDITION(0),
         PER_ITEM("profits", PART_VALUES, RULE_NEEDED), {"limit", PART_CONDITIONS, CONTENT_LIMITS},
         CONDITION(RULE_REPEATS)},
        finish_knapsack, .in_order = true},
    [CONSTRAINT_CIRCUIT] = {"circuit",
        {LIST(0, " startIndex "), {"size", PART_CONDITIONS, CONTENT_EQUALS, RULE_JUST_ONE}},
        .attributes = " startIndex ", .bare = true},
    [CONSTRAINT_INSTANTIATION] = {"instantiation",
        {LIST(RULE_HOLES, NULL), {"values", PART_VALUES, CONTENT_TERMS, RULE_CONSTANTS | RULE_HOLES}},
        finish_instantiation, " type cost "},
    [CONSTRAINT_REFUTATION] = {"refutation",
        {LIST(0, NULL), PER_ITEM("values", PART_VALUES, RULE_NEEDED)}, finish_refutation},
    [CONSTRAINT_CLAUSE] = {"clause", {LIST(0, NULL)}, .bare = true},
    [CONSTRAINT_FLOW] = {"flow",
        {LIST(0, NULL), {"balance", PART_THIRD, CONTENT_TERMS, RULE_NEEDED},
         {"arcs", PART_SECOND, CONTENT_TUPLES, RULE_NEEDED | RULE_CONSTANTS},
         PER_ITEM("weights", PART_VALUES, 0), CONDITION(RULE_JUST_ONE)},
        finish_flow, .bare = true},
    /* Written as a connective, or as a constraint that is reified; see logic.h. */
    [CONSTRAINT_LOGIC] = {"logic"},
    /* Written as <minimize> or <maximize>. */
    [CONSTRAINT_OBJECTIVE] = {"objectives",
        {LIST(RULE_NOT_EMPTY, NULL), PER_ITEM("coeffs", PART_VALUES, 0),
         EXCEPT_IN(PART_SECOND, CONTENT_TERMS)},
        finish_objective, " type ", .bare = true}};
// clang-format on

const Syntax *syntax_of(ConstraintKind kind) {
    return &syntaxes[kind];
}

ConstraintKind syntax_kind_named(const char *name) {
    for (ConstraintKind kind = 0; kind < CONSTRAINT_LOGIC; kind++)
        if (name[0] == syntaxes[kind].name[0] && strcmp(name, syntaxes[kind].name) == 0)
            return kind;
    return CONSTRAINT_KIND_COUNT;
}
