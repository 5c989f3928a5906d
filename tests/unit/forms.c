#include "forms.h"

#include "forms/recording.h"
#include "forms/writers.h"
#include "support.h"

#include <inttypes.h>

enum { MOST_ASSIGNMENTS = 20000 };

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
    {"circuit", write_circuit, 0},
    {"circuit size", write_circuit, WITH_SIZE},
    {"instantiation", write_instantiated, 0, NO_GROUP | TELLING},
    {"clause", write_clause, 0},
    {"slide of tables", write_slide, WITH_PAIRS, NO_GROUP | TELLING},
    {"slide of sums", write_slide, 0, NO_GROUP},
    {"slide over two lists", write_slide, WITH_LISTS, NO_GROUP}};

const uint32_t form_count = COUNT_OF(forms);

const char *form_name(uint32_t form) {
    return forms[form].name;
}

/* Any form but a slide comes in a group now and then. Half have only variables where variables
 * are usual, since a translation may have a way of its own for those. */
static void write_form(Maker *maker, uint32_t form) {
    const bool grouped =
        !(forms[form].traits & NO_GROUP) && chance(maker, maker->large ? 0.05 : 0.2);
    const int64_t low = maker->large || chance(maker, 0.5) ? 0 : pick(maker, -3, 1);
    aim(maker, low, low + (maker->large ? 3 : pick(maker, 1, 4)));
    maker->oddities = chance(maker, 0.5) ? 0 : maker->large ? 0.1 : 0.25;
    maker->serial++;
    maker->in_template = grouped;
    put(maker, "%s", grouped ? "<group>" : "");
    forms[form].write(maker, forms[form].variant);
    if (grouped)
        put_arguments(maker, pick_count(maker, 1, 2));
    put(maker, "%s\n", grouped ? "</group>" : "");
}

/* The table has many forms of intension, so each of them is drawn less often. */
static uint32_t pick_form(Maker *maker, uint32_t unwanted) {
    for (;;) {
        const uint32_t form = pick_count(maker, 0, form_count - 1);
        if (!(forms[form].traits & unwanted) &&
            (forms[form].write != write_intension || chance(maker, 0.5)))
            return form;
    }
}

static Maker start_sample(Sample *sample, uint64_t seed) {
    text_clear(&sample->variables);
    text_clear(&sample->constraints);
    text_clear(&sample->objective);
    return (Maker){.random = random_seeded(seed), .out = &sample->constraints};
}

static int compare_values(const void *one, const void *other) {
    return compare_tuples(one, other, 1);
}

/* Declares the maker's variables, and frees it. A small sample may get a hole after them, and a
 * variable that nothing binds. */
static void finish_sample(Sample *sample, Maker *maker) {
    const bool hole = !maker->large && (maker->unknowns.count == 0 || chance(maker, 0.1));
    maker->out = &sample->variables;
    if (maker->unknowns.count > 0) {
        put(maker, "<array id='x' size='[%zu]'>", maker->unknowns.count + hole);
        for (size_t x = 0; x < maker->unknowns.count; x++) {
            Unknown *const unknown = &maker->unknowns.items[x];
            sort_items(unknown->domain, unknown->size, sizeof *unknown->domain, compare_values);
            put(maker, "<domain for='%s'>", unknown->name.text);
            for (uint32_t i = 0; i < unknown->size; i++)
                put(maker, " %" PRId64, unknown->domain[i]);
            put(maker, " </domain>");
        }
        put(maker, "</array>");
    }
    if (hole)
        put(maker, "<var id='y'> %s </var>", maker->budget >= 2 ? "-1 2" : "2");
    REQUIRE(!sample->variables.failed && !sample->constraints.failed);
    maker_free(maker);
}

static bool is_satisfiable(const Sample *sample) {
    Recording recording;
    recording_load(&recording, sample_file(sample));
    int64_t cost = 0;
    bool found = false;
    do
        found = recording_accepts(&recording, recording.values, &cost);
    while (!found && recording_step(&recording));
    recording_free(&recording);
    return found;
}

/* A higher `pressure` makes a contradiction likelier: more lies, over fewer and smaller domains. */
static void draw_form(Sample *sample, uint32_t form, uint64_t seed, uint32_t pressure) {
    Maker maker = start_sample(sample, seed);
    const uint32_t copies = 1 + chance(&maker, pressure > 0 ? 0.7 : 0.25);
    maker.budget = chance(&maker, 0.3) ? MOST_ASSIGNMENTS : MOST_ASSIGNMENTS / 10;
    maker.budget = MAX(maker.budget >> pressure / 2, 16);
    maker.widest = pressure > 8 ? 2 : pick_count(&maker, 3, 6);
    maker.fixed = 0.07 + 0.03 * pressure;
    maker.lies = pressure > 0 ? 0.5 : chance(&maker, 0.3) ? 0.15 : 0;
    for (uint32_t i = 0; i < copies; i++) {
        maker.reuse = i > 0 ? 0.9 : 0.1;
        write_form(&maker, form);
    }
    finish_sample(sample, &maker);
}

void sample_of_form(Sample *sample, uint32_t form, uint64_t seed) {
    enum { HIGHEST_PRESSURE = 24 };
    Random random = random_seeded(seed * form_count + form);
    uint32_t pressure = random_chance(&random, 0.3);
    do
        draw_form(sample, form, random_next(&random), pressure);
    while (pressure > 0 && pressure++ < HIGHEST_PRESSURE && is_satisfiable(sample));
}

void sample_of_mix(Sample *sample, uint64_t seed) {
    Maker maker = start_sample(sample, seed);
    maker.budget = MOST_ASSIGNMENTS;
    maker.widest = pick_count(&maker, 3, 5);
    maker.fixed = 0.07;
    maker.reuse = 0.7;
    maker.lies = chance(&maker, 0.5) ? 0.2 : 0;
    for (uint32_t i = pick_count(&maker, 2, 6); i > 0; i--)
        write_form(&maker, pick_form(&maker, 0));
    finish_sample(sample, &maker);
}

void sample_planted(Sample *sample, uint32_t variables, uint32_t constraints, uint64_t seed,
                    Integers *witness) {
    Maker maker = start_sample(sample, seed);
    maker.large = true;
    for (uint32_t x = 0; x < variables; x++) {
        const bool boolean = chance(&maker, 0.1);
        const int64_t low = boolean || chance(&maker, 0.8) ? 0 : -2;
        aim(&maker, low, boolean ? 1 : pick(&maker, 3, 5));
        const uint32_t size = (uint32_t)range_size(maker.aim) - (!boolean && chance(&maker, 0.2));
        declare(&maker, pick(&maker, maker.aim.low, maker.aim.high), size);
    }
    for (uint32_t i = 0; i < constraints; i++)
        write_form(&maker, pick_form(&maker, TELLING));
    witness->count = 0;
    REQUIRE(VEC_APPEND(*witness, maker.hidden.items, maker.hidden.count));
    finish_sample(sample, &maker);
}

/* Gives the maker the variables of a sample. Returns whether brute force could go through them. */
static bool adopt_variables(Maker *maker, const Sample *sample) {
    Recording recording;
    recording_load(&recording, instance_file(text_string(&sample->variables), ""));
    double assignments = 1;
    for (uint32_t cell = 0; cell < recording.variables.domain.count; cell++) {
        const Domain *const domain = recording.variables.domain.items[cell];
        if (!domain)
            continue;
        const Range bounds = {domain_value(domain, 0), domain_value(domain, domain->size - 1)};
        adopt(maker, &(Unknown){variables_name(&recording.variables, cell), bounds.high, bounds});
        assignments = MIN(assignments * (double)domain->size, MOST_ASSIGNMENTS + 1);
    }
    recording_free(&recording);
    return assignments <= MOST_ASSIGNMENTS;
}

void sample_add_objective(Sample *sample, uint64_t seed) {
    static const char *const types[] = {"sum",     "sum",     "sum",    "minimum",
                                        "maximum", "nValues", "product"};
    Maker maker = {.random = random_seeded(~seed), .out = &sample->objective, .serial = 1};
    const char *const sense = chance(&maker, 0.5) ? "minimize" : "maximize";
    text_clear(maker.out);
    maker.large = maker.total = !adopt_variables(&maker, sample);
    aim(&maker, -2, 3);
    if (chance(&maker, 0.25)) {
        put(&maker, "<%s> ", sense);
        if (chance(&maker, 0.4))
            (void)put_variable(&maker);
        else
            (void)put_expression(&maker,
                                 (Operator)pick(&maker, maker.total ? OP_DIST : OP_NEG, OP_MAX), 2);
    } else {
        const uint32_t type = pick_count(&maker, 0, COUNT_OF(types) - 1);
        const uint32_t most = type + 1 == COUNT_OF(types) ? 3 : maker.large ? MOST_ITEMS - 1 : 5;
        maker.oddities = chance(&maker, 0.5) ? 0 : 0.3;
        put(&maker, "<%s type='%s'>", sense, types[type]);
        const uint32_t count = put_any_list(&maker, "list", pick_length(&maker, most)).count;
        const List coefficients = pick_list(&maker, count, chance(&maker, 0.5) ? -3 : 1, 5);
        if (most > 3 && chance(&maker, 0.15))
            (void)put_any_list(&maker, "coeffs", count);
        else if (chance(&maker, 0.7))
            put_list(&maker, "coeffs", &coefficients, true);
    }
    put(&maker, " </%s>", sense);
    maker_free(&maker);
}

const char *sample_file(const Sample *sample) {
    const bool optimising = sample->objective.bytes.count > 0;
    Text text = {0};
    text_format(&text,
                "<instance format='XCSP3' "
                "type='%s'>\n<variables>%s</variables>\n<constraints>\n%s</constraints>\n",
                optimising ? "COP" : "CSP", text_string(&sample->variables),
                text_string(&sample->constraints));
    if (optimising)
        text_format(&text, "<objectives>%s</objectives>\n", text_string(&sample->objective));
    text_add_string(&text, "</instance>\n");
    const char *const path = temporary_file(text_string(&text));
    text_free(&text);
    return path;
}

void sample_free(Sample *sample) {
    text_free(&sample->variables);
    text_free(&sample->constraints);
    text_free(&sample->objective);
}
