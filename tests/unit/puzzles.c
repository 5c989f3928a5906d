#include "puzzles.h"

#include "support.h"

enum { MOST_UNKNOWNS = 64, SMALL_VALUES = 3, LARGEST_SHOP = 8 };

struct Puzzle {
    Design design;
    uint32_t smalls; /* they come after the others */
    int32_t hidden[MOST_UNKNOWNS];
    Random random;
    Text *out;
};

/* x[variable] + offset, or just the offset if the variable is NONE. */
typedef struct Item {
    uint32_t variable;
    int32_t offset;
} Item;

static int32_t between(Puzzle *puzzle, int32_t low, int32_t high) {
    return low + (int32_t)random_below(&puzzle->random, (uint32_t)(high - low + 1));
}

static bool one_in(Puzzle *puzzle, int32_t times) {
    return between(puzzle, 1, times) == 1;
}

static int32_t value_of(const Puzzle *puzzle, Item item) {
    return item.offset + (item.variable == NONE ? 0 : puzzle->hidden[item.variable]);
}

static Item shifted_to(const Puzzle *puzzle, Item item, int32_t value) {
    return (Item){item.variable, item.offset + value - value_of(puzzle, item)};
}

static Item pick_small(Puzzle *puzzle) {
    return (Item){puzzle->design.variables + random_below(&puzzle->random, puzzle->smalls), 0};
}

static void shuffle(Random *random, uint32_t *order, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t j = random_below(random, i + 1);
        order[i] = i;
        order[i] = order[j];
        order[j] = i;
    }
}

static void pick_distinct(Puzzle *puzzle, Item *items, uint32_t count) {
    uint32_t order[MOST_UNKNOWNS] = {0};
    shuffle(&puzzle->random, order, puzzle->design.variables);
    for (uint32_t i = 0; i < count; i++)
        items[i] = (Item){order[i], 0};
}

static bool all_differ(const Puzzle *puzzle, const Item *items, uint32_t count) {
    for (uint32_t i = 0; i < count; i++)
        for (uint32_t j = 0; j < i; j++)
            if (value_of(puzzle, items[i]) == value_of(puzzle, items[j]))
                return false;
    return true;
}

/* Each @ stands for the next item. */
static void say(Puzzle *puzzle, const char *pattern, const Item *items) {
    for (; *pattern; pattern++) {
        if (*pattern != '@')
            text_add(puzzle->out, pattern, 1);
        else if (items->variable == NONE)
            text_add_integer(puzzle->out, items->offset);
        else if (items->offset == 0)
            text_format(puzzle->out, "x[%u]", items->variable);
        else
            text_format(puzzle->out, "add(x[%u],%d)", items->variable, items->offset);
        items += *pattern == '@';
    }
}

void clue_no_overlap(Puzzle *puzzle) {
    enum { TASKS = 4 };
    Item v[2 * TASKS];
    pick_distinct(puzzle, v, TASKS);
    for (uint32_t i = 0; i < TASKS; i++) {
        int32_t length = between(puzzle, 1, 3);
        for (uint32_t j = 0; j < TASKS; j++)
            if (value_of(puzzle, v[j]) > value_of(puzzle, v[i]))
                length = MIN(length, value_of(puzzle, v[j]) - value_of(puzzle, v[i]));
        v[TASKS + i] = (Item){NONE, length};
    }
    if (all_differ(puzzle, v, TASKS))
        say(puzzle, "<noOverlap><origins>@ @ @ @</origins><lengths>@ @ @ @</lengths></noOverlap>\n",
            v);
}

void clue_cumulative(Puzzle *puzzle) {
    enum { TASKS = 3, HEIGHTS = 2 * TASKS, CAPACITY = 3 * TASKS };
    Item v[CAPACITY + 1];
    pick_distinct(puzzle, v, TASKS);
    for (uint32_t i = TASKS; i <= CAPACITY; i++)
        v[i] = one_in(puzzle, 3) ? (Item){pick_small(puzzle).variable, between(puzzle, 0, 2)}
                                 : (Item){NONE, between(puzzle, 1, 4)};
    int32_t peak = 0;
    for (uint32_t i = 0; i < TASKS; i++) {
        int32_t load = 0;
        for (uint32_t j = 0; j < TASKS; j++) {
            const int32_t elapsed = value_of(puzzle, v[i]) - value_of(puzzle, v[j]);
            if (elapsed >= 0 && elapsed < value_of(puzzle, v[TASKS + j]))
                load += value_of(puzzle, v[HEIGHTS + j]);
        }
        peak = MAX(peak, load);
    }
    v[CAPACITY] = shifted_to(puzzle, v[CAPACITY], peak + between(puzzle, 0, 1));
    say(puzzle,
        "<cumulative><origins>@ @ @</origins><lengths>@ @ @</lengths><heights>@ @ @</heights>"
        "<condition>(le,@)</condition></cumulative>\n",
        v);
}

/* Short windows and equal heights leave energy more to find than the time-table. */
void clue_energy(Puzzle *puzzle) {
    enum { TASKS = 5, CAPACITY = 2 };
    Item v[TASKS + 2];
    pick_distinct(puzzle, v, TASKS);
    v[TASKS] = (Item){pick_small(puzzle).variable, 0};
    v[TASKS + 1] = shifted_to(puzzle, pick_small(puzzle), CAPACITY);
    bool fits = true;
    for (uint32_t i = 0; i < TASKS; i++) {
        int32_t load = 0;
        for (uint32_t j = 0; j < TASKS; j++) {
            const int32_t elapsed = value_of(puzzle, v[i]) - value_of(puzzle, v[j]);
            load += elapsed >= 0 &&
                    elapsed < (j == 0 ? value_of(puzzle, v[TASKS]) : 2 - (int32_t)(j / 3));
        }
        fits &= load <= CAPACITY;
    }
    if (fits)
        say(puzzle,
            "<cumulative><origins>@ @ @ @ @</origins><lengths>@ 2 2 1 "
            "1</lengths><heights>1x5</heights>"
            "<condition>(le,@)</condition></cumulative>\n",
            v);
}

/* Two lists of three, each with a variable for each value. */
void clue_channel(Puzzle *puzzle) {
    enum { LENGTH = 3 };
    uint32_t order[LENGTH] = {0};
    Item v[2 * LENGTH] = {0};
    shuffle(&puzzle->random, order, LENGTH);
    for (uint32_t i = 0; i < LENGTH; i++) {
        const uint32_t copies = puzzle->design.variables / LENGTH;
        v[i].variable = order[i] + LENGTH * random_below(&puzzle->random, copies);
        v[LENGTH + order[i]].variable = i + LENGTH * random_below(&puzzle->random, copies);
    }
    say(puzzle, "<channel><list>@ @ @</list><list>@ @ @</list></channel>\n", v);
}

/* It has a node for each value, of which the variables are a multiple. */
void clue_circuit(Puzzle *puzzle) {
    const uint32_t nodes = (uint32_t)puzzle->design.high + 1;
    const uint32_t length = (uint32_t)between(puzzle, 3, (int32_t)nodes);
    uint32_t order[MOST_UNKNOWNS] = {0};
    Item v[MOST_UNKNOWNS] = {0};
    shuffle(&puzzle->random, order, nodes);
    for (uint32_t i = 0; i < nodes; i++)
        v[order[i]].variable =
            order[i < length ? (i + 1) % length : i] +
            nodes * random_below(&puzzle->random, puzzle->design.variables / nodes);
    say(puzzle, "<circuit>", v);
    for (uint32_t i = 0; i < nodes; i++)
        say(puzzle, " @", &v[i]);
    say(puzzle, "</circuit>\n", v);
}

/* A circuit on all the variables, whose two halves are joined by arcs that need a small variable to
 * have its hidden value. Half of the loops need that too. */
void clue_split_circuit(Puzzle *puzzle) {
    const uint32_t nodes = puzzle->design.variables;
    for (uint32_t i = 0; i < nodes; i++)
        puzzle->hidden[i] = (int32_t)((i + 1) % nodes);
    text_format(puzzle->out, "<circuit>x[0..%u]</circuit>\n", nodes - 1);
    for (uint32_t i = 0; i < nodes; i++)
        for (uint32_t j = 0; j < nodes; j++) {
            const Item key = pick_small(puzzle);
            const Item v[] = {{i, 0}, {NONE, (int32_t)j}, key, {NONE, value_of(puzzle, key)}};
            const bool crosses = (2 * i < nodes) != (2 * j < nodes);
            if (crosses && j != (i + 1) % nodes && !one_in(puzzle, 5))
                say(puzzle, "<intension>ne(@,@)</intension>\n", v);
            else if (crosses || (i == j && one_in(puzzle, 2)))
                say(puzzle, "<intension>or(ne(@,@),eq(@,@))</intension>\n", v);
        }
}

/* Two of the tasks may have no height. */
void clue_optional_energy(Puzzle *puzzle) {
    enum { TASKS = 4, OPTIONAL = 2 };
    Item v[TASKS + OPTIONAL];
    pick_distinct(puzzle, v, TASKS);
    for (uint32_t k = 0; k < OPTIONAL; k++)
        v[TASKS + k] = (Item){pick_small(puzzle).variable, 0};
    bool fits = true;
    for (uint32_t i = 0; i < TASKS; i++) {
        int32_t load = 0;
        for (uint32_t j = 0; j < TASKS; j++) {
            const int32_t elapsed = value_of(puzzle, v[i]) - value_of(puzzle, v[j]);
            load += elapsed >= 0 && elapsed < 2
                        ? (j < OPTIONAL ? value_of(puzzle, v[TASKS + j]) : 2)
                        : 0;
        }
        fits &= load <= 2;
    }
    if (fits)
        say(puzzle,
            "<cumulative><origins>@ @ @ @</origins><lengths>2x4</lengths><heights>@ @ 2 "
            "2</heights><condition>(le,2)</condition></cumulative>\n",
            v);
}

void clue_element(Puzzle *puzzle) {
    Item v[SMALL_VALUES + 2];
    pick_distinct(puzzle, v, COUNT_OF(v));
    v[SMALL_VALUES] = pick_small(puzzle);
    if (one_in(puzzle, 4))
        v[between(puzzle, 0, SMALL_VALUES - 1)] = (Item){NONE, between(puzzle, 0, 3)};
    if (one_in(puzzle, 6))
        v[SMALL_VALUES + 1].variable = NONE;
    v[SMALL_VALUES + 1] = shifted_to(puzzle, v[SMALL_VALUES + 1],
                                     value_of(puzzle, v[value_of(puzzle, v[SMALL_VALUES])]));
    if (v[SMALL_VALUES + 1].variable == NONE || abs(v[SMALL_VALUES + 1].offset) <= 1)
        say(puzzle, "<element><list>@ @ @</list><index>@</index><value>@</value></element>\n", v);
}

void clue_maximum(Puzzle *puzzle) {
    Item v[4];
    pick_distinct(puzzle, v, COUNT_OF(v));
    const int32_t sign = one_in(puzzle, 2) ? 1 : -1;
    int32_t most = INT32_MIN;
    for (uint32_t i = 0; i < 3; i++) {
        v[i].offset = between(puzzle, -2, 2);
        most = MAX(most, sign * value_of(puzzle, v[i]));
    }
    v[3] = shifted_to(puzzle, v[3], sign * most);
    if (abs(v[3].offset) <= 2)
        say(puzzle,
            sign > 0 ? "<maximum><list>@ @ @</list><condition>(eq,@)</condition></maximum>\n"
                     : "<minimum><list>@ @ @</list><condition>(eq,@)</condition></minimum>\n",
            v);
}

void clue_product(Puzzle *puzzle) {
    Item v[5];
    pick_distinct(puzzle, v, 4);
    v[0].offset = between(puzzle, -3, 3);
    v[2].offset = between(puzzle, -3, 3);
    v[4] = (Item){NONE, value_of(puzzle, v[0]) * value_of(puzzle, v[1]) -
                            value_of(puzzle, v[2]) * value_of(puzzle, v[3])};
    say(puzzle,
        one_in(puzzle, 3) ? "<intension>eq(mul(@,@),add(mul(@,@),@))</intension>\n"
                          : "<intension>le(mul(@,@),add(mul(@,@),@))</intension>\n",
        v);
}

void clue_all_different(Puzzle *puzzle) {
    Item v[5];
    pick_distinct(puzzle, v, COUNT_OF(v));
    for (uint32_t i = 0; i < COUNT_OF(v); i++)
        v[i].offset = one_in(puzzle, 3) ? between(puzzle, -1, 1) : 0;
    if (all_differ(puzzle, v, COUNT_OF(v)))
        say(puzzle,
            one_in(puzzle, 6)
                ? "<allDifferent><list>@ @ @ @ @</list><except>2</except></allDifferent>\n"
                : "<allDifferent>@ @ @ @ @</allDifferent>\n",
            v);
}

/* The first tuple is the hidden one. */
static void say_table(Puzzle *puzzle, uint32_t arity, uint32_t tuples, int32_t cells_per_star) {
    Item v[MOST_UNKNOWNS];
    pick_distinct(puzzle, v, arity);
    say(puzzle, "<extension><list>", v);
    for (uint32_t c = 0; c < arity; c++)
        say(puzzle, " @", &v[c]);
    say(puzzle, "</list><supports>", v);
    for (uint32_t cell = 0; cell < tuples * arity; cell++) {
        const Item item = {NONE, cell < arity
                                     ? value_of(puzzle, v[cell])
                                     : between(puzzle, puzzle->design.low, puzzle->design.high)};
        say(puzzle, cell % arity == 0 ? "(" : ",", v);
        say(puzzle, one_in(puzzle, cells_per_star) ? "*" : "@", &item);
        say(puzzle, cell % arity + 1 == arity ? ")" : "", v);
    }
    say(puzzle, "</supports></extension>\n", v);
}

void clue_starred_table(Puzzle *puzzle) {
    say_table(puzzle, 4, (uint32_t)between(puzzle, 40, 100), 8);
}

/* Over more than 256 values, its supports are lists. */
void clue_sparse_table(Puzzle *puzzle) {
    say_table(puzzle, 3, 1200, 400);
}

void clue_guarded_sum(Puzzle *puzzle) {
    Item v[7];
    pick_distinct(puzzle, v, COUNT_OF(v));
    v[0] = pick_small(puzzle);
    v[1] = (Item){NONE, between(puzzle, 0, SMALL_VALUES - 1)};
    v[6] = (Item){NONE, 2 * value_of(puzzle, v[2]) - 3 * value_of(puzzle, v[3]) +
                            value_of(puzzle, v[4]) + 4 * (value_of(puzzle, v[5]) > 2)};
    say(puzzle,
        one_in(puzzle, 4)
            ? "<intension>or(eq(@,@),eq(add(mul(2,@),mul(-3,@),@,mul(4,gt(@,2))),@))</intension>\n"
            : "<intension>or(eq(@,@),le(add(mul(2,@),mul(-3,@),@,mul(4,gt(@,2))),@))</intension>\n",
        v);
}

/* One of two precedences, of which the first has a variable lag. Their cycles gain little in a
 * round, so bounds alone would creep. */
void clue_precedences(Puzzle *puzzle) {
    Item v[5];
    pick_distinct(puzzle, v, COUNT_OF(v));
    v[1] = pick_small(puzzle);
    v[0].offset = between(puzzle, -2, 1);
    v[3].offset = between(puzzle, 0, 2);
    if (value_of(puzzle, v[0]) + value_of(puzzle, v[1]) <= value_of(puzzle, v[2]) ||
        value_of(puzzle, v[3]) <= value_of(puzzle, v[4]))
        say(puzzle, "<intension>or(le(add(@,@),@),le(@,@))</intension>\n", v);
}

void clue_disequal(Puzzle *puzzle) {
    Item v[4];
    pick_distinct(puzzle, v, 3);
    v[3] = (Item){NONE, between(puzzle, -1, puzzle->design.high + 1)};
    if (value_of(puzzle, v[0]) + value_of(puzzle, v[1]) - value_of(puzzle, v[2]) != v[3].offset)
        say(puzzle,
            "<sum><list>@ @ @</list><coeffs>1 1 -1</coeffs><condition>(ne,@)</condition></sum>\n",
            v);
}

void clue_apart(Puzzle *puzzle) {
    Item v[4];
    pick_distinct(puzzle, v, COUNT_OF(v));
    if (value_of(puzzle, v[0]) != value_of(puzzle, v[2]) ||
        value_of(puzzle, v[1]) != value_of(puzzle, v[3]))
        say(puzzle, "<allDifferent><list>@ @</list><list>@ @</list></allDifferent>\n", v);
}

static void clear_sample(Sample *sample) {
    text_clear(&sample->variables);
    text_clear(&sample->constraints);
    text_clear(&sample->objective);
}

void sample_puzzle(Sample *sample, Design design, uint64_t seed) {
    Puzzle puzzle = {design, design.variables / 2, .random = random_seeded(seed),
                     .out = &sample->constraints};
    const uint32_t total = design.variables + puzzle.smalls;
    const uint32_t width = (uint32_t)(design.high - design.low + 1);
    REQUIRE(total <= MOST_UNKNOWNS);
    clear_sample(sample);
    text_format(&sample->variables,
                "<array id='x' size='[%u]'><domain for='x[0..%u]'>%d..%d</domain>"
                "<domain for='others'>0..%d</domain></array>",
                total, design.variables - 1, design.low, design.high, SMALL_VALUES - 1);
    for (uint32_t x = 0; x < total; x++)
        puzzle.hidden[x] = x < design.variables ? design.low + (int32_t)(x % width)
                                                : between(&puzzle, 0, SMALL_VALUES - 1);
    for (uint32_t written = 0; written < design.clues;) {
        const size_t before = puzzle.out->bytes.count;
        design.clue(&puzzle);
        written += puzzle.out->bytes.count > before;
    }
    text_add_string(&sample->objective, "<minimize type='sum'><list>x[]</list><coeffs>");
    for (uint32_t x = 0; x < total; x++)
        text_format(&sample->objective, " %d", between(&puzzle, -3, 3));
    text_add_string(&sample->objective, "</coeffs></minimize>");
}

void sample_job_shop(Sample *sample, uint32_t size, uint64_t seed) {
    enum { LONGEST = 9 };
    Random random = random_seeded(seed);
    uint32_t length[LARGEST_SHOP][LARGEST_SHOP] = {0};
    Text *const out = &sample->constraints;
    REQUIRE(size <= LARGEST_SHOP);
    clear_sample(sample);
    text_format(&sample->variables,
                "<array id='s' size='[%u][%u]'>0..%u</array><var id='end'>0..%u</var>", size, size,
                2 * size * LONGEST, 2 * size * LONGEST);
    for (uint32_t job = 0; job < size; job++) {
        uint32_t route[LARGEST_SHOP] = {0};
        shuffle(&random, route, size);
        text_add_string(out, "<ordered><list>");
        for (uint32_t step = 0; step < size; step++)
            text_format(out, "s[%u][%u] ", job, route[step]);
        text_add_string(out, "end</list><lengths>");
        for (uint32_t step = 0; step < size; step++) {
            length[job][route[step]] = 1 + random_below(&random, LONGEST);
            text_format(out, " %u", length[job][route[step]]);
        }
        text_add_string(out, "</lengths><operator>le</operator></ordered>\n");
    }
    for (uint32_t machine = 0; machine < size; machine++) {
        text_format(out, "<noOverlap><origins>s[][%u]</origins><lengths>", machine);
        for (uint32_t job = 0; job < size; job++)
            text_format(out, " %u", length[job][machine]);
        text_add_string(out, "</lengths></noOverlap>\n");
    }
    text_add_string(&sample->objective, "<minimize>end</minimize>");
}
