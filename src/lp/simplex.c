#include "lp/simplex.h"

#include "base/bits.h"
#include "base/library.h"
#include "base/pages.h"
#include "lp/clp_glue.h"

#include <Clp_C_Interface.h>

#include <stdlib.h>
#include <string.h>

// clang-format off
#define FOR_EACH_FUNCTION(DO) \
    DO(newModel) DO(deleteModel) DO(setLogLevel) DO(setPerturbation) \
    DO(addColumns) DO(addRows) DO(deleteColumns) DO(deleteRows) \
    DO(chgColumnLower) DO(chgColumnUpper) \
    DO(setMaximumIterations) DO(setDualObjectiveLimit) DO(dual) \
    DO(status) DO(secondaryStatus) DO(numberIterations) \
    DO(statusArray) DO(copyinStatus) DO(getObjValue) \
    DO(getColSolution) DO(getRowPrice) DO(infeasibilityRay) DO(freeRay)
// clang-format on

// NOLINTNEXTLINE(bugprone-macro-parentheses): the name is being declared
#define DECLARE(name) __typeof__(Clp_##name) *name;

static struct { FOR_EACH_FUNCTION(DECLARE) } clp;

static bool find_functions(void *handle) {
#define FIND(name) LIBRARY_FIND(handle, clp.name, Clp_##name) &&
    return FOR_EACH_FUNCTION(FIND) true;
}

const char *simplex_load(void) {
    static Library library = {CLP_FILE, find_functions, PTHREAD_MUTEX_INITIALIZER};
    return library_load(&library) ? NULL : library.file;
}

/* A call into the library, with whichever arguments it takes. */
typedef struct Call {
    void (*make)(Simplex *simplex, const struct Call *call);
    const void *items;
    uint32_t count;
    SimplexRun *run;
    uint8_t *basis;
    Simplex *simplex;
} Call;

static void make(void *context) {
    const Call *const call = context;
    call->make(call->simplex, call);
}

static void make_guarded(Simplex *simplex, Call call) {
    call.simplex = simplex;
    const Thrown thrown = clp_try(make, &call);
    simplex->lacks_memory = thrown == THROWN_NO_MEMORY;
    if (thrown != THROWN_NOTHING)
        simplex->model = NULL;
}

static void make_on_model(Simplex *simplex, Call call) {
    if (simplex->model)
        make_guarded(simplex, call);
}

static void open_model(Simplex *simplex, const Call *call) {
    enum { ALWAYS_PERTURB = 50 }; /* These programs are highly degenerate. */
    (void)call;
    simplex->model = clp.newModel();
    clp.setLogLevel(simplex->model, 0);
    clp.setPerturbation(simplex->model, ALWAYS_PERTURB);
    clp_avoid_lapack(simplex->model);
}

Simplex simplex_new(void) {
    Simplex simplex = {0};
    make_guarded(&simplex, (Call){open_model});
    return simplex;
}

static void close_model(Simplex *simplex, const Call *call) {
    (void)call;
    clp.deleteModel(simplex->model);
}

void simplex_free(Simplex *simplex) {
    make_on_model(simplex, (Call){close_model});
    simplex->model = NULL;
}

static void add_columns(Simplex *simplex, const Call *call) {
    const SimplexColumns *const columns = call->items;
    clp.addColumns(simplex->model, (int)columns->count, NULL, NULL, columns->cost, columns->start,
                   columns->row, columns->coefficient);
}

void simplex_add_columns(Simplex *simplex, const SimplexColumns *columns) {
    if (columns->count > 0)
        make_on_model(simplex, (Call){add_columns, columns});
    simplex->columns += columns->count;
}

static void drop_columns(Simplex *simplex, const Call *call) {
    clp.deleteColumns(simplex->model, (int)call->count, call->items);
}

void simplex_drop_columns(Simplex *simplex, const int32_t *columns, uint32_t count) {
    make_on_model(simplex, (Call){drop_columns, columns, count});
    simplex->columns -= count;
}

static void add_rows(Simplex *simplex, const Call *call) {
    const SimplexRows *const rows = call->items;
    clp.addRows(simplex->model, (int)rows->count, rows->low, rows->high, rows->start, rows->column,
                rows->coefficient);
}

void simplex_add_rows(Simplex *simplex, const SimplexRows *rows) {
    make_on_model(simplex, (Call){add_rows, rows});
    simplex->rows += rows->count;
}

static void drop_rows(Simplex *simplex, const Call *call) {
    clp.deleteRows(simplex->model, (int)call->count, call->items);
}

void simplex_drop_rows(Simplex *simplex, const int32_t *rows, uint32_t count) {
    make_on_model(simplex, (Call){drop_rows, rows, count});
    simplex->rows -= count;
}

/* Returns Clp's status, of which 1 means infeasible, or with the secondary status 1, that the cost
 * has passed its limit. */
static uint32_t take_steps(Clp_Simplex *model, SimplexRun *run) {
    static const SimplexStatus meaning[] = {SIMPLEX_OPTIMAL, SIMPLEX_INFEASIBLE, SIMPLEX_LOST,
                                            SIMPLEX_UNFINISHED};
    clp.chgColumnLower(model, run->low);
    clp.chgColumnUpper(model, run->high);
    clp.setMaximumIterations(model, (int)MIN(run->steps, INT32_MAX));
    clp.setDualObjectiveLimit(model, run->most_cost);
    (void)clp.dual(model, 0);
    const uint32_t status = (uint32_t)clp.status(model);
    run->steps = (uint32_t)clp.numberIterations(model);
    run->status = status < COUNT_OF(meaning) ? meaning[status] : SIMPLEX_LOST;
    run->cost = clp.getObjValue(model);
    return status;
}

/* Clp keeps a ray only sometimes, and without one the row prices are all there is. */
static void solve(Simplex *simplex, const Call *call) {
    Clp_Simplex *const model = simplex->model;
    SimplexRun *const run = call->run;
    const uint32_t status = take_steps(model, run);
    const bool is_cut_off = status == 1 && clp.secondaryStatus(model) == 1;
    const bool wants_ray =
        !is_cut_off && memory_has_room(((size_t)simplex->rows + 1) * sizeof(double));
    double *const ray = wants_ray ? clp.infeasibilityRay(model) : NULL;
    memcpy(run->point, clp.getColSolution(model), simplex->columns * sizeof *run->point);
    memcpy(run->multiplier, ray ? ray : clp.getRowPrice(model), simplex->rows * sizeof *ray);
    clp.freeRay(model, ray);
    if (status == 1 && !ray)
        run->status = SIMPLEX_CUT_OFF;
}

static void try_steps(Simplex *simplex, const Call *call) {
    uint8_t *const basis = call->basis;
    memcpy(basis, clp.statusArray(simplex->model), call->count);
    (void)take_steps(simplex->model, call->run);
    clp.copyinStatus(simplex->model, basis);
}

void simplex_try(Simplex *simplex, SimplexRun *run) {
    const uint32_t size = simplex->rows + simplex->columns;
    uint8_t *const basis = malloc(size);
    run->status = SIMPLEX_LOST;
    if (basis)
        make_on_model(simplex, (Call){try_steps, .count = size, .run = run, .basis = basis});
    free(basis);
}

void simplex_solve(Simplex *simplex, SimplexRun *run) {
    run->status = SIMPLEX_LOST;
    make_on_model(simplex, (Call){solve, .run = run});
}
