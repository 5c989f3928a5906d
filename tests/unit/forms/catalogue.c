#include "catalogue.h"

#include "../forms.h"
#include "writers.h"

#include <ctype.h>

/* A telling form gives values away, and would make a planted instance easy. */
enum { NO_GROUP = 1, TELLING = 2 };

static const struct {
    const char *name;
    Writer *write;
    uint32_t variant, traits;
} forms[] = {
    {"extension supports", write_extension, 0},
    {"extension conflicts", write_extension, WITH_CONFLICTS},
    {"extension starred supports", write_extension, WITH_STARS},
    {"extension starred conflicts", write_extension, WITH_STARS | WITH_CONFLICTS},
    {"extension binary supports", write_extension, WITH_PAIRS},
    {"extension binary conflicts", write_extension, WITH_PAIRS | WITH_STARS | WITH_CONFLICTS},
    {"extension unary supports", write_unary, 0, TELLING},
    {"extension unary conflicts", write_unary, WITH_CONFLICTS, TELLING},
    {"extension hybrid-1", write_hybrid, 0},
    {"extension hybrid-2", write_hybrid, WITH_TERMS},
    {"intension neg", write_intension, OP_NEG},
    {"intension abs", write_intension, OP_ABS},
    {"intension sqr", write_intension, OP_SQR},
    {"intension sub", write_intension, OP_SUB},
    {"intension div", write_intension, OP_DIV},
    {"intension mod", write_intension, OP_MOD},
    {"intension pow", write_intension, OP_POW},
    {"intension dist", write_intension, OP_DIST},
    {"intension add", write_intension, OP_ADD},
    {"intension mul", write_intension, OP_MUL},
    {"intension min", write_intension, OP_MIN},
    {"intension max", write_intension, OP_MAX},
    {"intension lt", write_intension, OP_LT},
    {"intension le", write_intension, OP_LE},
    {"intension ge", write_intension, OP_GE},
    {"intension gt", write_intension, OP_GT},
    {"intension eq", write_intension, OP_EQ},
    {"intension ne", write_intension, OP_NE},
    {"intension in", write_intension, OP_IN},
    {"intension notin", write_intension, OP_NOTIN},
    {"intension not", write_intension, OP_NOT},
    {"intension imp", write_intension, OP_IMP},
    {"intension and", write_intension, OP_AND},
    {"intension or", write_intension, OP_OR},
    {"intension xor", write_intension, OP_XOR},
    {"intension iff", write_intension, OP_IFF},
    {"intension if", write_intension, OP_IF},
    {"intension nested", write_intension, OPERATOR_COUNT},
    {"regular", write_regular, 0},
    {"regular nondeterministic", write_regular, WITH_CHOICE},
    {"mdd", write_mdd, 0},
    {"allDifferent", write_all_different, 0},
    {"allDifferent except", write_all_different, WITH_EXCEPT},
    {"allDifferent lists", write_all_different, WITH_LISTS},
    {"allDifferent lists except", write_all_different, WITH_LISTS | WITH_EXCEPT},
    {"allDifferent matrix", write_all_different, WITH_MATRIX},
    {"allDifferent matrix except", write_all_different, WITH_MATRIX | WITH_EXCEPT},
    {"allEqual", write_all_equal, 0, TELLING},
    {"allEqual except", write_all_equal, WITH_EXCEPT},
    {"allEqual lists", write_all_equal, WITH_LISTS, TELLING},
    {"ordered", write_ordered, 0},
    {"ordered lengths", write_ordered, WITH_WEIGHTS},
    {"ordered variable lengths", write_ordered, WITH_WEIGHTS | WITH_TERMS},
    {"lex", write_lex, 0},
    {"lex limit", write_lex, WITH_LIMITS},
    {"lex matrix", write_lex, WITH_MATRIX},
    {"precedence", write_precedence, 0, NO_GROUP | TELLING},
    {"precedence values", write_precedence, WITH_VALUES},
    {"precedence covered", write_precedence, WITH_VALUES | WITH_CLOSURE},
    {"sum", write_sum, 0},
    {"sum coeffs", write_sum, WITH_WEIGHTS},
    {"sum variable coeffs", write_sum, WITH_WEIGHTS | WITH_TERMS},
    {"sum of 0/1", write_sum, WITH_WEIGHTS | WITH_BOOLEANS},
    {"count", write_count, 0},
    {"count variable values", write_count, WITH_TERMS},
    {"nValues", write_n_values, 0},
    {"nValues except", write_n_values, WITH_EXCEPT},
    {"cardinality", write_cardinality, 0},
    {"cardinality ranges", write_cardinality, WITH_RANGES},
    {"cardinality variable occurs", write_cardinality, WITH_LOADS},
    {"cardinality closed", write_cardinality, WITH_CLOSURE | WITH_RANGES},
    {"cardinality variable values", write_cardinality, WITH_TERMS | WITH_RANGES},
    {"cardinality closed variable values", write_cardinality,
     WITH_TERMS | WITH_CLOSURE | WITH_LOADS},
    {"minimum", write_extreme, 0},
    {"minimum index", write_extreme, WITH_INDEX},
    {"maximum", write_extreme, WITH_MAXIMUM},
    {"maximum index", write_extreme, WITH_MAXIMUM | WITH_INDEX},
    {"minimumArg", write_extreme_arg, 0},
    {"maximumArg", write_extreme_arg, WITH_MAXIMUM},
    {"element constants", write_element, WITH_INDEX},
    {"element variables", write_element, WITH_INDEX | WITH_TERMS},
    {"element constants, no index", write_element, 0, TELLING},
    {"element variables, no index", write_element, WITH_TERMS},
    {"element constants rank", write_element, WITH_INDEX | WITH_RANK},
    {"element variables rank", write_element, WITH_INDEX | WITH_RANK | WITH_TERMS},
    {"element matrix of constants", write_element, WITH_MATRIX},
    {"element matrix of variables", write_element, WITH_MATRIX | WITH_TERMS},
    {"channel one list", write_channel, 0},
    {"channel two lists", write_channel, WITH_LISTS},
    {"channel longer second list", write_channel, WITH_LISTS | WITH_LONGER},
    {"channel value", write_channel_value, 0},
    {"noOverlap", write_no_overlap, 0},
    {"noOverlap variable lengths", write_no_overlap, WITH_TERMS},
    {"noOverlap boxes", write_no_overlap, WITH_BOXES},
    {"noOverlap variable boxes", write_no_overlap, WITH_BOXES | WITH_TERMS},
    {"cumulative", write_cumulative, 0},
    {"cumulative variable tasks", write_cumulative, WITH_TERMS},
    {"cumulative ends", write_cumulative, WITH_ENDS},
    {"binPacking condition", write_bin_packing, 0},
    {"binPacking limits", write_bin_packing, WITH_LIMITS},
    {"binPacking loads", write_bin_packing, WITH_LOADS},
    {"binPacking conditions", write_bin_packing, WITH_INDEX},
    {"binPacking variable sizes", write_bin_packing, WITH_TERMS},
    {"binPacking variable sizes, limits", write_bin_packing, WITH_TERMS | WITH_LIMITS},
    {"knapsack", write_knapsack, 0},
    {"knapsack variable weights", write_knapsack, WITH_TERMS},
    {"flow", write_flow, 0, TELLING},
    {"flow with weights and variable balances", write_flow, WITH_WEIGHTS | WITH_TERMS},
    {"condition on an empty range", write_empty_range, 0},
    {"circuit", write_circuit, 0},
    {"circuit size", write_circuit, WITH_SIZE},
    {"instantiation or refutation", write_instantiated, 0, NO_GROUP | TELLING},
    {"clause", write_clause, 0},
    {"slide of tables", write_slide, WITH_PAIRS, NO_GROUP | TELLING},
    {"slide of sums", write_slide, 0, NO_GROUP},
    {"slide over two lists", write_slide, WITH_LISTS, NO_GROUP},
    {"slide with any collect", write_slide, WITH_COLLECT, NO_GROUP},
    {"group with an operator as argument", write_with_words_as_arguments, 0, NO_GROUP},
    {"group with transitions as argument", write_with_words_as_arguments, WITH_TRANSITIONS,
     NO_GROUP},
    {"group with spare arguments", write_spare_arguments, 0, NO_GROUP | TELLING}};

const uint32_t form_count = COUNT_OF(forms);

const char *form_name(uint32_t form) {
    return forms[form].name;
}

bool form_is_group(uint32_t form) {
    return forms[form].write == write_with_words_as_arguments ||
           forms[form].write == write_spare_arguments;
}

/* Only the name of an operator stands right before a parenthesis. */
static void capitalise_operators(Text *text, size_t from) {
    bool in_operator = false;
    for (size_t i = text->bytes.count; i-- > from;) {
        char *const c = &text->bytes.items[i];
        in_operator = *c == '(' || (in_operator && islower((uint8_t)*c));
        if (in_operator)
            *c = (char)toupper((uint8_t)*c);
    }
}

/* Any form but a slide comes in a group now and then. Half have only variables where variables
 * are usual, since a translation may have a way of its own for those. */
void write_form(Maker *maker, uint32_t form) {
    const bool grouped = !(forms[form].traits & NO_GROUP) && !maker->ungrouped &&
                         chance(maker, maker->large ? 0.05 : 0.2);
    const int64_t low = maker->large || chance(maker, 0.5) ? 0 : pick(maker, -3, 1);
    aim(maker, low, low + (maker->large ? 3 : pick(maker, 1, 4)));
    maker->oddities = chance(maker, 0.5) ? 0 : maker->large ? 0.1 : 0.25;
    const size_t start = maker->out->bytes.count;
    maker->serial++;
    maker->in_template = grouped;
    put(maker, "%s", grouped ? "<group>" : "");
    forms[form].write(maker, forms[form].variant);
    if (grouped)
        put_arguments(maker, pick_count(maker, 1, 2));
    put(maker, "%s\n", grouped ? "</group>" : "");
    if (chance(maker, 0.05))
        capitalise_operators(maker->out, start);
}

/* The table has many forms of intension, so each of them is drawn less often. */
uint32_t pick_form(Maker *maker) {
    const uint32_t unwanted = maker->large ? TELLING : 0;
    for (;;) {
        const uint32_t form = pick_count(maker, 0, form_count - 1);
        if (!(forms[form].traits & unwanted) &&
            (forms[form].write != write_intension || chance(maker, 0.5)))
            return form;
    }
}
