#include "rup.h"

#include "support.h"

typedef VEC(int32_t) Literals;

/* Clauses are named by where they start in `literals`. Arrays by literal are centred on 0. */
typedef struct Database {
    int32_t booleans;
    Literals literals, trail;
    Indices short_clauses;
    Indices *uses;
    VEC(bool) is_gone;
    bool *is_true;
} Database;

static void add_clause(Database *database, const int32_t *clause) {
    const uint32_t start = (uint32_t)database->literals.count;
    uint32_t size = 0;
    for (; clause[size] != 0; size++) {
        REQUIRE(abs(clause[size]) <= database->booleans);
        REQUIRE(VEC_PUSH(database->uses[clause[size]], start));
    }
    REQUIRE(VEC_APPEND(database->literals, clause, size + 1));
    while (database->is_gone.count < database->literals.count)
        REQUIRE(VEC_PUSH(database->is_gone, false));
    REQUIRE(size > 1 || VEC_PUSH(database->short_clauses, start));
}

static Database open_database(const Formula *formula) {
    const size_t count = 2 * (size_t)formula->booleans + 1;
    Database database = {formula->booleans, .uses = calloc(count, sizeof(Indices)),
                         .is_true = calloc(count, sizeof(bool))};
    REQUIRE(database.uses && database.is_true);
    database.uses += formula->booleans;
    database.is_true += formula->booleans;
    for (size_t at = 0; at < formula->literals.count; at++)
        if (at == 0 || formula->literals.items[at - 1] == 0)
            add_clause(&database, formula->literals.items + at);
    return database;
}

static void close_database(Database *database) {
    for (int32_t literal = -database->booleans; literal <= database->booleans; literal++)
        VEC_FREE(database->uses[literal]);
    free(database->uses - database->booleans);
    free(database->is_true - database->booleans);
    VEC_FREE(database->literals);
    VEC_FREE(database->trail);
    VEC_FREE(database->short_clauses);
    VEC_FREE(database->is_gone);
}

static bool assume(Database *database, int32_t literal) {
    REQUIRE(database->is_true[literal] || VEC_PUSH(database->trail, literal));
    database->is_true[literal] = true;
    return !database->is_true[-literal];
}

static void retract(Database *database, size_t length) {
    while (database->trail.count > length)
        database->is_true[database->trail.items[--database->trail.count]] = false;
}

/* These two return false on a conflict. */
static bool visit_all(Database *database, const Indices *clauses) {
    for (size_t i = 0; i < clauses->count; i++) {
        int32_t open = 0;
        bool is_idle = database->is_gone.items[clauses->items[i]];
        for (const int32_t *at = database->literals.items + clauses->items[i]; *at && !is_idle;
             at++)
            if (!database->is_true[-*at]) {
                is_idle = open != 0;
                open = *at;
            }
        if (!is_idle && (open == 0 || !assume(database, open)))
            return false;
    }
    return true;
}

static bool propagate_units(Database *database, size_t from) {
    bool consistent = from > 0 || visit_all(database, &database->short_clauses);
    for (size_t i = from; consistent && i < database->trail.count; i++)
        consistent = visit_all(database, &database->uses[-database->trail.items[i]]);
    return consistent;
}

static bool is_implied(Database *database, const int32_t *clause) {
    bool consistent = true;
    for (; *clause; clause++)
        consistent = consistent && abs(*clause) <= database->booleans && assume(database, -*clause);
    consistent = consistent && propagate_units(database, 0);
    retract(database, 0);
    return !consistent;
}

static bool is_within(const int32_t *part, const int32_t *whole) {
    for (; *part; part++) {
        const int32_t *at = whole;
        while (*at && *at != *part)
            at++;
        if (!*at)
            return false;
    }
    return true;
}

static bool delete_clause(Database *database, const int32_t *clause) {
    const Indices *const uses = &database->uses[clause[0]];
    REQUIRE(database->literals.items);
    for (size_t i = uses->count; i-- > 0;) {
        const int32_t *const other = database->literals.items + uses->items[i];
        if (!database->is_gone.items[uses->items[i]] && is_within(clause, other) &&
            is_within(other, clause)) {
            database->is_gone.items[uses->items[i]] = true;
            return true;
        }
    }
    return false;
}

static const char *read_line(const char *text, Literals *clause) {
    clause->count = 0;
    do {
        char *end = NULL;
        REQUIRE(VEC_PUSH(*clause, (int32_t)strtol(text, &end, 10)) && end != text);
        text = end;
    } while (VEC_LAST(*clause) != 0);
    REQUIRE(*text == '\n');
    return text + 1;
}

ProofCheck rup_check(const Formula *formula, const char *proof, uint32_t dropped) {
    Database database = open_database(formula);
    ProofCheck check = {.is_valid = true};
    Literals clause = {0};
    bool is_refuted = false;
    while (*proof && check.is_valid) {
        const bool is_deletion = *proof == 'd';
        proof = read_line(proof + is_deletion, &clause);
        if (is_deletion) {
            check.deletions++;
            check.is_valid = delete_clause(&database, clause.items) || dropped != NONE;
        } else if (check.lemmas++ != dropped) {
            check.is_valid = is_implied(&database, clause.items);
            is_refuted = clause.count == 1;
            if (check.is_valid)
                add_clause(&database, clause.items);
        }
    }
    check.is_valid = check.is_valid && is_refuted;
    VEC_FREE(clause);
    close_database(&database);
    return check;
}

typedef struct ModelTaker {
    void (*take)(void *context, const bool *truth);
    void *context;
} ModelTaker;

// NOLINTNEXTLINE(misc-no-recursion): the formulas are small
static uint64_t list_models(Database *database, size_t propagated, ModelTaker taker) {
    if (!propagate_units(database, propagated))
        return 0;
    int32_t open = 1;
    while (open <= database->booleans && (database->is_true[open] || database->is_true[-open]))
        open++;
    if (open > database->booleans) {
        taker.take(taker.context, database->is_true);
        return 1;
    }
    const size_t length = database->trail.count;
    uint64_t count = 0;
    for (int32_t sign = -1; sign <= 1; sign += 2) {
        (void)assume(database, sign * open);
        count += list_models(database, length, taker);
        retract(database, length);
    }
    return count;
}

uint64_t rup_models(const Formula *formula, void (*take)(void *context, const bool *truth),
                    void *context) {
    Database database = open_database(formula);
    const uint64_t count = list_models(&database, 0, (ModelTaker){take, context});
    close_database(&database);
    return count;
}
