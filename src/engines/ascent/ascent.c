#include "engines/ascent/normal_form.h"
#include "engines/engines.h"
#include "recover/recover.h"
#include "tuning/parameters.h"

/* A node of the tree, in which so many items have their places. */
typedef struct Node {
    PairCosts costs;
    uint32_t next_item; /* of the sweep that is under way */
    bool is_swept;      /* Its floor has stopped rising, and it has an item to branch on. */
    uint32_t item;
    double share; /* of the whole tree that each of its open branches stands for */
} Node;

typedef struct Ascent {
    Task *task;
    Scale scale;
    Node *nodes; /* by depth; NULL if the task is not of this kind */
    uint32_t size, depth;
    uint32_t sweeps; /* of the root */
    int64_t ceiling; /* No assignment that has been passed over costs less. */
    double covered;
    bool is_done;
    Assigner assigner;
    int64_t *scratch;
    Pool pool;
} Ascent;

static bool is_too_dear(const Ascent *ascent, int64_t terms) {
    return task_next_cost(ascent->task, scale_back(ascent->scale, terms)) >= ascent->ceiling;
}

static uint32_t open_places(const Ascent *ascent, const PairCosts *costs, uint32_t item,
                            int64_t *total) {
    uint32_t open = 0;
    for (uint32_t place = 0; place < costs->size; place++) {
        const int64_t own = costs->own[(size_t)item * costs->size + place];
        const bool is_open = !is_too_dear(ascent, costs->floor + own);
        open += is_open;
        *total += is_open ? own : 0;
    }
    return open;
}

/* It takes the item with the fewest places left, and of those the one whose places cost most. */
static void choose_item(const Ascent *ascent, Node *node) {
    uint32_t fewest = NONE;
    int64_t dearest = 0;
    for (uint32_t item = 0; item < node->costs.size; item++) {
        int64_t total = 0;
        const uint32_t open = open_places(ascent, &node->costs, item, &total);
        if (open < fewest || (open == fewest && total > dearest))
            node->item = item, fewest = open, dearest = total;
    }
    node->share /= MAX(fewest, 1);
    node->is_swept = true;
}

static void leave_node(Ascent *ascent) {
    ascent->is_done = ascent->depth == 0;
    ascent->depth -= !ascent->is_done;
    if (ascent->is_done)
        task_raise_bound(ascent->task, ascent->ceiling);
}

/* The root goes on for as long as it gains at all, since its floor is the bound. */
static void end_sweep(Ascent *ascent, Node *node) {
    const int64_t before = scale_back(ascent->scale, node->costs.floor);
    close_sweep(&node->costs, &ascent->assigner);
    const int64_t floor = scale_back(ascent->scale, node->costs.floor);
    const double wanted = ascent->depth == 0 ? parameters.ascent_root_gain : parameters.ascent_gain;
    node->next_item = 0;
    if (ascent->depth == 0)
        task_raise_bound(ascent->task, MIN(floor, ascent->ceiling));
    if (node->costs.size == 1)
        ascent->ceiling = MIN(ascent->ceiling, floor);
    if (node->costs.size == 1 || is_too_dear(ascent, node->costs.floor)) {
        ascent->covered += node->share;
        leave_node(ascent);
    } else if ((double)(floor - before) > wanted * (double)(ascent->ceiling - floor)) {
        spread_own_costs(&node->costs);
    } else {
        choose_item(ascent, node);
        ascent->is_done = ascent->size > parameters.ascent_tree_items;
    }
    ascent->assigner.work += 3 * joint_cells(node->costs.size);
}

/* The cheapest place goes first, and is then closed. */
static void branch(Ascent *ascent, Node *node) {
    int64_t *const own = node->costs.own + (size_t)node->item * node->costs.size;
    uint32_t cheapest = 0;
    for (uint32_t place = 1; place < node->costs.size; place++)
        cheapest = own[place] < own[cheapest] ? place : cheapest;
    if (is_too_dear(ascent, node->costs.floor + own[cheapest])) {
        leave_node(ascent);
        return;
    }
    Node *const child = node + 1;
    if (!child->costs.joint && !pair_costs_init(&child->costs, &ascent->pool, node->costs.size - 1))
        return;
    *child = (Node){.costs = child->costs, .share = node->share};
    place_item(&child->costs, &node->costs, node->item, cheapest);
    spread_own_costs(&child->costs);
    own[cheapest] = LARGEST_TERM;
    ascent->depth++;
    ascent->assigner.work += 100 + 5 * joint_cells(child->costs.size);
}

static Outcome
run(void *state, uint64_t *work,
    Index *assignment) { // NOLINT(readability-non-const-parameter): it is the engines' interface
    Ascent *const ascent = state;
    (void)assignment;
    ascent->assigner.work = 0;
    ascent->ceiling = MIN(ascent->ceiling, incumbent_cost(&ascent->task->incumbent));
    while (!ascent->is_done && !ascent->pool.failed && ascent->assigner.work < *work) {
        Node *const node = &ascent->nodes[ascent->depth];
        if (node->is_swept)
            branch(ascent, node);
        else if (node->next_item < node->costs.size)
            sweep_item(&node->costs, node->next_item++, &ascent->assigner, ascent->scratch);
        else
            end_sweep(ascent, node);
    }
    *work = ascent->assigner.work;
    return ascent->pool.failed ? OUTCOME_NO_MEMORY : OUTCOME_UNKNOWN;
}

static bool read_costs(Ascent *ascent, const Allocation *allocation) {
    const Network *const network = ascent->task->network;
    Pool *const pool = &ascent->pool;
    Guide best;
    int64_t *const values = pool_alloc(pool, network->variables, sizeof *values);
    uint32_t *const picks = pool_alloc(pool, allocation->modes.choices.count, sizeof *picks);
    if (!values || !picks || !guide_init(&best, pool, network, &ascent->task->costs))
        return false;
    (void)guide_follow(&best, &ascent->task->incumbent);
    for (uint32_t x = 0; x < network->variables; x++)
        values[x] = domain_value(network->domain[x], best.index[x]);
    modes_read(&allocation->modes, values, picks);
    ascent->scale = write_normal_form(&ascent->nodes->costs, allocation, picks, best.cost);
    ascent->ceiling = best.cost;
    ascent->nodes->share = 1;
    return true;
}

static bool init(void *state, Task *task, EngineCopy copy) {
    Ascent *const ascent = state;
    const Recovered *const recovered = task_recovered(task);
    const uint32_t size = recovered ? recovered->allocation.places : 0;
    (void)copy;
    *ascent = (Ascent){.task = task, .size = size};
    ascent->is_done =
        !recovered || !has_normal_form(&recovered->allocation) || size > parameters.ascent_items;
    if (ascent->is_done)
        return recovered != NULL;
    return POOL_ARRAY(&ascent->pool, ascent->nodes, size) &&
           POOL_ARRAY(&ascent->pool, ascent->scratch, (size_t)size * size) &&
           assigner_init(&ascent->assigner, &ascent->pool, size) &&
           pair_costs_init(&ascent->nodes->costs, &ascent->pool, size) &&
           read_costs(ascent, &recovered->allocation);
}

static Report report(const void *state) {
    const Ascent *const ascent = state;
    return (Report){.retired = ascent->is_done, .closed = ascent->covered * ascent->covered};
}

static void release(void *state) {
    pool_release(&((Ascent *)state)->pool);
}

/* No other engine bounds such costs at all. */
static Prior prior(const Task *task) {
    (void)task;
    return PRIOR_GOOD;
}

static uint64_t setup_work(const Task *task) {
    enum { PER_PLACE = 100 };
    return task->costs.kind == OBJECTIVE_SUM && task_has(task, PRIMITIVE_ALL_DIFFERENT) &&
                   !task_has(task, PRIMITIVE_CIRCUIT)
               ? PER_PLACE * task->size
               : UNSUITED;
}

const Engine ascent_engine = {.technique = TECHNIQUE_ASCENT,
                              .size = sizeof(Ascent),
                              .prior = prior,
                              .setup_work = setup_work,
                              .init = init,
                              .run = run,
                              .report = report,
                              .release = release,
                              .is_incomplete = true,
                              .runs_once = true,
                              .needs_solution = true};
