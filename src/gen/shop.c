/* A flexible job shop: each operation of a job follows the one before, on one of a few machines,
 * and takes a time that depends on the machine. The makespan is minimised. */
#include "gen/spelled.h"

#include "base/random.h"

#include <assert.h>
#include <inttypes.h>

typedef enum Spelling {
    BOXES,   /* one noOverlap, with the machine as its second dimension */
    HEIGHTS, /* a cumulative for each machine, with a Boolean as each height */
    LENGTHS, /* a noOverlap for each machine, in which a length can be 0 */
    PAIRS    /* an `or` for each pair, on ends; the makespan is a variable above those */
} Spelling;

const char *const shop_spellings[] = {"boxes", "heights", "lengths", "pairs", NULL};

enum { MODES = 3, LONGEST = 99 };

/* It can run on `MODES` machines in a row, which wraps round. */
typedef struct Step {
    uint32_t first_machine, length[MODES];
} Step;

typedef struct Writer {
    const Spelled *plan;
    Outlet out;
    Step *step;
    uint32_t steps;
} Writer;

static uint32_t machine_of(const Writer *writer, uint32_t i, uint32_t mode) {
    assert(writer->plan->width > 0);
    return (writer->step[i].first_machine + mode) % writer->plan->width;
}

/* It is MODES or more if the step cannot run there. */
static uint32_t mode_on(const Writer *writer, uint32_t i, uint32_t machine) {
    return (machine + writer->plan->width - writer->step[i].first_machine) % writer->plan->width;
}

static void declare_variables(Writer *writer) {
    const Spelling spelling = writer->plan->spelling;
    const uint64_t horizon = (uint64_t)writer->steps * LONGEST;
    PUT(writer, "    <array id=\"s\" size=\"[%u]\"> 0..%" PRIu64 " </array>\n", writer->steps,
        horizon);
    if (spelling == HEIGHTS)
        PUT(writer, "    <array id=\"on\" size=\"[%u][%d]\"> 0 1 </array>\n", writer->steps, MODES);
    PUT(writer, "    <array id=\"m\" size=\"[%u]\"> 0..%u </array>\n", writer->steps,
        writer->plan->width - 1);
    PUT(writer, "    <array id=\"d\" size=\"[%u]\"> 1..%d </array>\n", writer->steps, LONGEST);
    if (spelling == LENGTHS)
        PUT(writer, "    <array id=\"on\" size=\"[%u][%d]\"> 0..%d </array>\n", writer->steps,
            MODES, LONGEST);
    if (spelling == PAIRS)
        PUT(writer,
            "    <array id=\"e\" size=\"[%u]\"> 0..%" PRIu64
            " </array>\n    <var id=\"z\"> 0..%" PRIu64 " </var>\n",
            writer->steps, horizon, horizon);
    PUT(writer, "  </variables>\n  <constraints>\n");
}

static void write_modes_as_booleans(Writer *writer, uint32_t i) {
    PUT(writer, "    <sum> <list> on[%u][] </list> <condition> (eq,1) </condition> </sum>\n", i);
    for (uint32_t is_length = 0; is_length < 2; is_length++) {
        PUT(writer, "    <sum> <list> on[%u][] </list> <coeffs>", i);
        for (uint32_t mode = 0; mode < MODES; mode++)
            PUT(writer, " %u",
                is_length ? writer->step[i].length[mode] : machine_of(writer, i, mode));
        PUT(writer, " </coeffs> <condition> (eq,%s[%u]) </condition> </sum>\n",
            is_length ? "d" : "m", i);
    }
}

static void write_modes_as_table(Writer *writer, uint32_t i) {
    const uint32_t *const length = writer->step[i].length;
    PUT(writer, "    <extension> <list> m[%u] d[%u] </list> <supports> ", i, i);
    for (uint32_t machine = 0; machine < writer->plan->width; machine++)
        if (mode_on(writer, i, machine) < MODES)
            PUT(writer, "(%u,%u)", machine, length[mode_on(writer, i, machine)]);
    PUT(writer, " </supports> </extension>\n");
    for (uint32_t mode = 0; writer->plan->spelling == LENGTHS && mode < MODES; mode++)
        PUT(writer, "    <intension> eq(on[%u][%u],if(eq(m[%u],%u),%u,0)) </intension>\n", i, mode,
            i, machine_of(writer, i, mode), length[mode]);
}

static void write_jobs(Writer *writer) {
    for (uint32_t i = 0; i < writer->steps && goes_on(&writer->out); i++) {
        const bool is_last = (i + 1) % OPERATIONS_PER_JOB == 0;
        if (writer->plan->spelling == HEIGHTS)
            write_modes_as_booleans(writer, i);
        else
            write_modes_as_table(writer, i);
        if (writer->plan->spelling == PAIRS)
            PUT(writer, "    <intension> eq(e[%u],add(s[%u],d[%u])) </intension>\n", i, i, i);
        if (!is_last)
            PUT(writer, "    <intension> le(add(s[%u],d[%u]),s[%u]) </intension>\n", i, i, i + 1);
        else if (writer->plan->spelling == PAIRS)
            PUT(writer, "    <intension> ge(z,e[%u]) </intension>\n", i);
    }
}

static void write_boxes(Writer *writer) {
    PUT(writer, "    <noOverlap> <origins> ");
    for (uint32_t i = 0; i < writer->steps; i++)
        PUT(writer, "(s[%u],m[%u])", i, i);
    PUT(writer, " </origins> <lengths> ");
    for (uint32_t i = 0; i < writer->steps; i++)
        PUT(writer, "(d[%u],1)", i);
    PUT(writer, " </lengths> </noOverlap>\n");
}

typedef enum Column { STARTS, TIMES, PRESENCES } Column;

static void write_column(Writer *writer, uint32_t machine, const char *tag, Column column) {
    PUT(writer, " <%s>", tag);
    for (uint32_t i = 0; i < writer->steps; i++) {
        const uint32_t mode = mode_on(writer, i, machine);
        if (mode < MODES && column == PRESENCES)
            PUT(writer, " on[%u][%u]", i, mode);
        else if (mode < MODES)
            PUT(writer, column == STARTS ? " s[%u]" : " %u",
                column == STARTS ? i : writer->step[i].length[mode]);
    }
    PUT(writer, " </%s>", tag);
}

static void write_machine(Writer *writer, uint32_t machine) {
    const bool by_heights = writer->plan->spelling == HEIGHTS;
    uint32_t users = 0;
    for (uint32_t i = 0; i < writer->steps; i++)
        users += mode_on(writer, i, machine) < MODES;
    if (users < 2)
        return;
    PUT(writer, by_heights ? "    <cumulative>" : "    <noOverlap>");
    write_column(writer, machine, "origins", STARTS);
    write_column(writer, machine, "lengths", by_heights ? TIMES : PRESENCES);
    if (by_heights)
        write_column(writer, machine, "heights", PRESENCES);
    PUT(writer,
        by_heights ? " <condition> (le,1) </condition> </cumulative>\n" : " </noOverlap>\n");
}

static void write_disjunctions(Writer *writer) {
    PUT(writer, "    <group> <intension> or(ne(%%0,%%1),le(%%2,%%3),le(%%4,%%5)) </intension>\n");
    for (uint32_t j = 0; j < writer->steps && goes_on(&writer->out); j++)
        for (uint32_t i = 0; i < j; i++)
            if (mode_on(writer, i, writer->step[j].first_machine) < MODES ||
                mode_on(writer, j, writer->step[i].first_machine) < MODES)
                PUT(writer, "      <args> m[%u] m[%u] e[%u] s[%u] e[%u] s[%u] </args>\n", i, j, i,
                    j, j, i);
    PUT(writer, "    </group>\n");
}

static void write_sides(Writer *writer) {
    const Spelled *const plan = writer->plan;
    for (Side side = SIDE_TOGETHER; side <= SIDE_BEFORE; side++)
        for (uint32_t pair = 0; plan->has[side] && pair < plan->pairs; pair++) {
            const uint32_t one = pair_first(plan, side, pair);
            const uint32_t other = one + writer->steps / 2;
            if (side == SIDE_BEFORE)
                PUT(writer, "    <intension> lt(s[%u],s[%u]) </intension>\n", one, other);
            else
                PUT(writer, "    <intension> %s(m[%u],m[%u]) </intension>\n",
                    side == SIDE_APART ? "ne" : "eq", one, other);
        }
    if (plan->has[SIDE_LIMIT])
        PUT(writer,
            "    <sum> <list> d[] </list> <condition> (le,%" PRIu64 ") </condition> </sum>\n",
            (uint64_t)writer->steps * LONGEST * 2 / 5);
}

/* The two halves of the list can run on the same machines, so that any pair may share one. */
static void draw_steps(Writer *writer) {
    Random random = random_seeded(writer->plan->seed);
    for (uint32_t i = 0; i < writer->steps; i++) {
        writer->step[i].first_machine = i < writer->steps / 2
                                            ? random_below(&random, writer->plan->width)
                                            : writer->step[i - writer->steps / 2].first_machine;
        for (uint32_t mode = 0; mode < MODES; mode++)
            writer->step[i].length[mode] = 1 + random_below(&random, LONGEST);
    }
}

static void write_makespan(Writer *writer) {
    if (writer->plan->spelling == PAIRS) {
        PUT(writer, "    <minimize> z");
        return;
    }
    PUT(writer, "    <minimize type=\"maximum\">");
    for (uint32_t i = OPERATIONS_PER_JOB - 1; i < writer->steps; i += OPERATIONS_PER_JOB)
        PUT(writer, " add(s[%u],d[%u])", i, i);
}

bool shop_write(const Spelled *plan, Text *text, bool (*emit)(Text *text)) {
    const uint32_t steps = plan->size * OPERATIONS_PER_JOB;
    Writer writer = {plan, {text, emit}, .step = calloc(steps, sizeof(Step)), .steps = steps};
    text->failed |= !writer.step;
    if (!writer.step)
        return false;
    draw_steps(&writer);
    PUT(&writer, "<instance format=\"XCSP3\" type=\"COP\">\n  <variables>\n");
    declare_variables(&writer);
    write_jobs(&writer);
    if (plan->spelling == BOXES)
        write_boxes(&writer);
    else if (plan->spelling == PAIRS)
        write_disjunctions(&writer);
    else
        for (uint32_t machine = 0; machine < plan->width && goes_on(&writer.out); machine++)
            write_machine(&writer, machine);
    write_sides(&writer);
    PUT(&writer, "  </constraints>\n  <objectives>\n");
    write_makespan(&writer);
    PUT(&writer, " </minimize>\n  </objectives>\n</instance>\n");
    free(writer.step);
    return goes_on(&writer.out);
}
