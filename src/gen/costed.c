#include "gen/costed.h"

#include "base/random.h"

#include <inttypes.h>

enum {
    LONGEST_TASK = 99,
    DEAREST_SET = 100,
    DEAREST_PAIR = 9,
    EDGES_PER_VARIABLE = 2,
    EDGE_TABLES = 16
};

typedef struct Writer {
    const Order *order;
    Text *text;
    bool (*emit)(Text *text);
    Random random;
} Writer;

/* step[machine] is where a job visits a machine. */
static void draw_route(Writer *writer, uint32_t *step, uint32_t *length) {
    for (uint32_t m = 0; m < writer->order->width; m++) {
        const uint32_t other = random_below(&writer->random, m + 1);
        step[m] = step[other];
        step[other] = m;
        length[m] = 1 + random_below(&writer->random, LONGEST_TASK);
    }
}

static bool write_shop(Writer *writer, uint32_t *step, uint32_t *length) {
    const uint32_t jobs = writer->order->size;
    const uint32_t machines = writer->order->width;
    Text *const text = writer->text;
    bool ok = true;
    text_format(text,
                "    <array id=\"s\" size=\"[%u][%u]\"> 0..%" PRIu64
                " </array>\n  </variables>\n  <constraints>\n",
                jobs, machines, (uint64_t)jobs * machines * LONGEST_TASK);
    for (size_t j = 0; ok && j < jobs; j++) {
        draw_route(writer, step + j * machines, length + j * machines);
        text_format(text, "    <ordered> <list> s[%zu][] </list> <lengths>", j);
        for (uint32_t i = 0; i + 1 < machines; i++)
            text_format(text, " %u", length[j * machines + i]);
        text_add_string(text, " </lengths> <operator> le </operator> </ordered>\n");
        ok = writer->emit(text);
    }
    for (uint32_t m = 0; ok && m < machines; m++) {
        text_add_string(text, "    <noOverlap> <origins>");
        for (size_t j = 0; j < jobs; j++)
            text_format(text, " s[%zu][%u]", j, step[j * machines + m]);
        text_add_string(text, " </origins> <lengths>");
        for (size_t j = 0; j < jobs; j++)
            text_format(text, " %u", length[j * machines + step[j * machines + m]]);
        text_add_string(text, " </lengths> </noOverlap>\n");
        ok = writer->emit(text);
    }
    text_add_string(text, "  </constraints>\n  <objectives>\n    <minimize type=\"maximum\">");
    for (size_t j = 0; ok && j < jobs; j++)
        text_format(text, " add(s[%zu][%u],%u)", j, machines - 1, length[(j + 1) * machines - 1]);
    return ok;
}

static bool write_job_shop(Writer *writer) {
    const size_t tasks = (size_t)writer->order->size * writer->order->width;
    uint32_t *const numbers = calloc(2 * tasks, sizeof *numbers);
    writer->text->failed |= !numbers;
    const bool ok = numbers && write_shop(writer, numbers, numbers + tasks);
    free(numbers);
    return ok;
}

static bool write_cover(Writer *writer) {
    const uint32_t size = writer->order->size;
    Text *const text = writer->text;
    bool ok = true;
    text_format(text,
                "    <array id=\"x\" size=\"[%u]\"> 0 1 </array>\n  </variables>\n  "
                "<constraints>\n    <group>\n"
                "      <sum> <list> %%... </list> <condition> (ge,1) </condition> </sum>\n",
                size);
    for (uint32_t item = 0; ok && item < size; item++) {
        text_format(text, "      <args> x[%u]", item);
        for (uint32_t i = 1; i < writer->order->width; i++)
            text_format(text, " x[%u]", random_below(&writer->random, size));
        text_add_string(text, " </args>\n");
        ok = writer->emit(text);
    }
    text_add_string(text, "    </group>\n  </constraints>\n  <objectives>\n    <minimize "
                          "type=\"sum\"> <list> x[] </list> <coeffs>");
    for (uint32_t set = 0; ok && set < size; set++)
        text_format(text, " %u", 1 + random_below(&writer->random, DEAREST_SET));
    text_add_string(text, " </coeffs>");
    return ok;
}

/* The edges take a few tables in turn. */
static bool write_priced_graph(Writer *writer) {
    const uint32_t size = writer->order->size;
    const uint32_t values = writer->order->width;
    const uint32_t edges = EDGES_PER_VARIABLE * size;
    Text *const text = writer->text;
    bool ok = true;
    text_format(text,
                "    <array id=\"x\" size=\"[%u]\"> 0..%u </array>\n    <array id=\"c\" "
                "size=\"[%u]\"> 0..%d </array>\n"
                "  </variables>\n  <constraints>\n",
                size, values - 1, edges, DEAREST_PAIR);
    for (uint32_t table = 0; ok && table < EDGE_TABLES && table < edges; table++) {
        text_add_string(text, "    <group>\n      <extension> <list> %0 %1 %2 </list> <supports> ");
        for (uint32_t a = 0; ok && a < values; a++, ok = writer->emit(text))
            for (uint32_t b = 0; b < values; b++)
                text_format(text, "(%u,%u,%u)", a, b,
                            random_below(&writer->random, DEAREST_PAIR + 1));
        text_add_string(text, " </supports> </extension>\n");
        for (uint32_t edge = table; ok && edge < edges;
             edge += EDGE_TABLES, ok = writer->emit(text))
            text_format(text, "      <args> x[%u] x[%u] c[%u] </args>\n", edge % size,
                        (edge + 1 + random_below(&writer->random, size - 1)) % size, edge);
        text_add_string(text, "    </group>\n");
    }
    text_add_string(text, "  </constraints>\n  <objectives>\n    <minimize type=\"sum\"> c[]");
    return ok;
}

bool costed_write(const Order *order, Text *text, bool (*emit)(Text *text)) {
    static bool (*const write[])(Writer *) = {write_job_shop, write_cover, write_priced_graph};
    text_add_string(text, "<instance format=\"XCSP3\" type=\"COP\">\n  <variables>\n");
    if (!write[order->problem](&(Writer){order, text, emit, random_seeded(order->seed)}))
        return false;
    text_add_string(text, " </minimize>\n  </objectives>\n</instance>\n");
    return emit(text);
}
