#include "forms.h"

#include "check/holds.h"
#include "forms/catalogue.h"
#include "forms/recording.h"
#include "support.h"

#include <inttypes.h>

enum { MOST_ASSIGNMENTS = 20000 };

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
            DraftVariable *const unknown = &maker->unknowns.items[x];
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

static const struct {
    const char *name;
    uint32_t operands; /* An attribute has none. */
} guards[GUARD_COUNT] = {{"reifiedBy"}, {"hreifiedFrom"}, {"hreifiedTo"}, {"not", 1},
                         {"and", 2},    {"or", 3},        {"xor", 2},     {"iff", 2},
                         {"ifThen", 2}, {"ifThenElse", 3}};

static void write_reified(Maker *maker, uint32_t form, const char *attribute) {
    Text plain = {0};
    Text *const out = maker->out;
    aim(maker, 0, 1);
    maker->oddities = 0;
    maker->budget = MAX(maker->budget, 2);
    declare(maker, pick(maker, 0, 1), chance(maker, 0.8) ? 2 : 1);
    const CellName guard = VEC_LAST(maker->unknowns).name;
    maker->out = &plain;
    write_form(maker, form);
    maker->out = out;
    const int length = (int)strcspn(text_string(&plain), " >");
    text_format(out, "%.*s %s='%s'%s", length, text_string(&plain), attribute, guard.text,
                text_string(&plain) + length);
    text_free(&plain);
}

// NOLINTNEXTLINE(misc-no-recursion): each level is unlikely
static void write_guarded(Maker *maker, uint32_t form, uint32_t guard) {
    const uint32_t operands = guards[guard].operands;
    if (operands == 0) {
        write_reified(maker, form, guards[guard].name);
        return;
    }
    const uint32_t own = pick_count(maker, 0, operands - 1);
    put(maker, "<%s>", guards[guard].name);
    for (uint32_t i = 0; i < operands; i++) {
        uint32_t other = form;
        while (i != own && (other == form || form_is_group(other)))
            other = pick_form(maker);
        if (chance(maker, 0.1))
            write_guarded(maker, other, pick_count(maker, 0, GUARD_COUNT - 1));
        else
            write_form(maker, other);
        maker->reuse = 0.7;
    }
    put(maker, "</%s>\n", guards[guard].name);
}

bool sample_of_guarded(Sample *sample, uint32_t form, uint32_t guard, uint64_t seed) {
    if (form_is_group(form))
        return false;
    Maker maker = start_sample(sample, (seed * form_count + form) * GUARD_COUNT + guard);
    maker.ungrouped = true;
    maker.budget = MOST_ASSIGNMENTS / 10;
    maker.widest = pick_count(&maker, 3, 4);
    maker.fixed = 0.1;
    maker.reuse = 0.1;
    maker.lies = chance(&maker, 0.4) ? 0.2 : 0;
    write_guarded(&maker, form, guard);
    finish_sample(sample, &maker);
    return true;
}

/* Each way to remove a value is one that the translation meets at another stage. */
static void remove_value(Maker *maker, const char *name, int64_t value) {
    const bool is_huge = value > UINT32_MAX || value < -(int64_t)UINT32_MAX;
    const char *const op = value > 0 ? "le" : "ge";
    const int32_t limit = value > 0 ? 100 : -100;
    switch (pick(maker, 0, is_huge ? 1 : 3)) {
    case 0:
        put(maker, "<intension>%s(%s,%d)</intension>\n", op, name, limit);
        break;
    case 1:
        put(maker, "<extension><list>%s</list><conflicts>%" PRId64 "</conflicts></extension>\n",
            name, value);
        break;
    case 2:
        put(maker, "<intension>le(abs(%s),100)</intension>\n", name);
        break;
    default:
        put(maker, "<maximum><list>%s neg(%s)</list><condition>(le,100)</condition></maximum>\n",
            name, name);
    }
}

/* A variable that is scaled mostly gets the value at which its product just leaves 64 bits. */
void sample_of_extremes(Sample *sample, uint32_t form, uint64_t seed, Text *removals) {
    static const uint32_t exponents[] = {31, 32, 60};
    Maker maker = start_sample(sample, ~(seed * form_count + form));
    maker.budget = 200;
    maker.widest = pick_count(&maker, 3, 4);
    maker.extremes = chance(&maker, 0.8) ? 0.4 : 0;
    maker.lies = chance(&maker, 0.3) ? 0.15 : 0;
    write_form(&maker, form);
    maker.out = removals;
    text_clear(removals);
    for (size_t x = 0, extended = 0; x < maker.unknowns.count && extended < 5; x++) {
        DraftVariable *const unknown = &maker.unknowns.items[x];
        const bool at_the_edge = unknown->scale_bits > 0 && chance(&maker, 0.8);
        if (!at_the_edge && chance(&maker, 0.6))
            continue;
        extended++;
        const int64_t size =
            at_the_edge ? (int64_t)1 << (63 - unknown->scale_bits)
                        : ((int64_t)1 << exponents[pick(&maker, 0, COUNT_OF(exponents) - 1)]) +
                              pick(&maker, -1, 1);
        const int64_t value = chance(&maker, 0.7) ? size : -size;
        unknown->domain[unknown->size++] = value;
        if (chance(&maker, 0.85))
            remove_value(&maker, unknown->name.text, value);
    }
    finish_sample(sample, &maker);
}

void sample_of_mix(Sample *sample, uint64_t seed) {
    Maker maker = start_sample(sample, seed);
    maker.budget = MOST_ASSIGNMENTS;
    maker.widest = pick_count(&maker, 3, 5);
    maker.fixed = 0.07;
    maker.reuse = 0.7;
    maker.lies = chance(&maker, 0.5) ? 0.2 : 0;
    for (uint32_t i = pick_count(&maker, 2, 6); i > 0; i--)
        write_form(&maker, pick_form(&maker));
    finish_sample(sample, &maker);
}

/* So many constraints are drawn for each that is kept, which refuses LOW to HIGH of the probes. */
enum { CANDIDATES = 6, PROBES = 64, LOW = 4, HIGH = 28 };

/* For each line of the constraints, a bit for each of some random assignments that it refuses. */
static void probe_lines(const Sample *sample, Random *random, Word *refused) {
    enum { FIRST_LINE = 4 };
    Recording recording;
    recording_load(&recording, sample_file(sample));
    Playhead *const head = &recording.verifier.head;
    for (uint32_t probe = 0; probe < PROBES; probe++) {
        for (size_t cell = 0; cell < recording.variables.domain.count; cell++) {
            const Domain *const domain = recording.variables.domain.items[cell];
            recording.values[cell] = domain_value(domain, random_next(random) % domain->size);
        }
        for (playhead_seek(head, (Bookmark){0}); !playhead_at_end(head, &recording.tape);) {
            Error error = {0};
            bool holds = false;
            REQUIRE(playhead_advance(head, &recording.tape, &error) &&
                    judge_constraint(&recording.verifier.judge, &head->constraint, recording.values,
                                     &holds, &error));
            refused[head->constraint.line - FIRST_LINE] |= (Word)!holds << probe;
        }
    }
    recording_free(&recording);
}

/* A tight constraint leads propagation to the hidden solution, and a slack one does nothing. So
 * the first `wanted` in between are kept, and just a few others, so that every form occurs. */
static void keep_the_hardest(Sample *sample, uint32_t lines, uint32_t wanted, Random *random) {
    Word *const refused = calloc((size_t)lines + 1, sizeof *refused);
    REQUIRE(refused);
    probe_lines(sample, random, refused);
    Text kept = {0};
    const char *line = text_string(&sample->constraints);
    for (uint32_t i = 0; wanted > 0; i++) {
        const size_t length = strcspn(line, "\n") + 1;
        const uint32_t refusals = word_count(refused[i]);
        if ((refusals >= LOW && refusals <= HIGH) || random_chance(random, 0.02) ||
            lines - i == wanted) {
            text_add(&kept, line, length);
            wanted--;
        }
        line += length;
    }
    text_free(&sample->constraints);
    sample->constraints = kept;
    free(refused);
}

/* A sum modulo 4 tells nothing about a variable until the others are known. */
static void write_checksum(Maker *maker) {
    enum { MODULUS = 4, TERMS = 4, OFFSET = 2 * TERMS };
    int64_t sum = OFFSET;
    maker->serial++;
    maker->oddities = 0;
    put(maker, "<intension> eq(mod(add(");
    for (uint32_t i = 0; i < TERMS; i++) {
        sum += put_any(maker);
        put(maker, ",");
    }
    put(maker, "%d),%d),%" PRId64 ") </intension>\n", OFFSET, MODULUS, sum % MODULUS);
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
    const uint32_t of_any_form = constraints - constraints / 2;
    for (uint32_t i = 0; i < CANDIDATES * of_any_form; i++)
        write_form(&maker, pick_form(&maker));
    Text checksums = {0};
    maker.out = &checksums;
    for (uint32_t i = of_any_form; i < constraints; i++)
        write_checksum(&maker);
    witness->count = 0;
    REQUIRE(VEC_APPEND(*witness, maker.hidden.items, maker.hidden.count));
    finish_sample(sample, &maker);
    keep_the_hardest(sample, CANDIDATES * of_any_form, of_any_form, &maker.random);
    text_add_string(&sample->constraints, text_string(&checksums));
    text_free(&checksums);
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
        adopt(maker,
              &(DraftVariable){variables_name(&recording.variables, cell), bounds.high, bounds});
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
        if (strcmp(types[type], "nValues") == 0 && chance(&maker, 0.5)) {
            const List except = pick_list(&maker, pick_count(&maker, 1, 3), -1, 3);
            put_list(&maker, "except", &except, true);
        }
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
