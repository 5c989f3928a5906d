/* Two everyday problems, each in several spellings. One seed gives the same problem, with the same
 * optimum, in all of them. */
#ifndef GEN_SPELLED_H
#define GEN_SPELLED_H

#include "base/text.h"

typedef enum Side {
    SIDE_TOGETHER, /* Pairs share a route, or a machine. */
    SIDE_APART,    /* Pairs do not. */
    SIDE_BEFORE,   /* The first of each pair comes before the second; stops also share a route. */
    SIDE_OPTIONAL, /* Every fourth stop may be skipped, at a price. */
    SIDE_LIMIT,    /* A sum has a loose limit. */
    SIDE_COUNT
} Side;

typedef struct Spelled {
    uint32_t size, width; /* stops and vehicles, or jobs and machines */
    uint32_t spelling;    /* a position among the problem's names */
    bool has[SIDE_COUNT];
    uint32_t pairs; /* for each side constraint on pairs */
    uint64_t seed;
} Spelled;

/* Each ends with NULL. */
extern const char *const route_spellings[];
extern const char *const shop_spellings[];

enum { POSITIONAL_SPELLING = 5, OPERATIONS_PER_JOB = 10 };

/* Where the text goes. `emit` takes it so far, and returns false to stop the writing. With none,
 * the text stays whole. */
typedef struct Outlet {
    Text *text;
    bool (*emit)(Text *text);
    bool is_stopped;
} Outlet;

/* For a writer that has an Outlet `out`. */
#define PUT(writer, ...) text_format((writer)->out.text, __VA_ARGS__)

/* The condition of the loops that write much. */
static inline bool goes_on(Outlet *out) {
    out->is_stopped = out->is_stopped || (out->emit ? !out->emit(out->text) : out->text->failed);
    return !out->is_stopped;
}

/* These return false if they
 * were stopped, or if memory ran out, which fails the text. */
bool routes_write(const Spelled *plan, Text *text, bool (*emit)(Text *text));
bool shop_write(const Spelled *plan, Text *text, bool (*emit)(Text *text));

/* The first item of a pair; the second is `items / 2` further on. No item is in two pairs. */
static inline uint32_t pair_first(const Spelled *plan, Side side, uint32_t pair) {
    return side * plan->pairs + pair;
}

#endif
