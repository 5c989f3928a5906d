#include "engines/engines.h"

#include "engines/lanes/packing.h"
#include "search/handover.h"
#include "tuning/parameters.h"

typedef struct Milestone {
    double work, progress;
} Milestone;

typedef struct Lanes {
    Task *task;
    Kernel *kernel;
    Packing packing;
    Store store; /* where a cube is applied */
    Handover handover;
    bool in_cube;
    bool retired; /* no cube is left to take */
    uint64_t node_work;
    uint64_t work;
    Milestone now, recent, earlier; /* each at about half the work of the one before */
    uint64_t cubes_done;
    uint64_t counts[STAT_COUNT];
} Lanes;

/* Returns true if this was the last cube that any thread had open. */
static bool close_cube(Lanes *lanes) {
    lanes->in_cube = false;
    lanes->cubes_done++;
    return atomic_fetch_add(&lanes->task->cubes_refuted, 1) + 1 == lanes->task->split.cubes.count;
}

static bool hand_over(Lanes *lanes, Index *assignment) {
    lanes->counts[STAT_HANDOVERS]++;
    lanes->work += 4 * lanes->handover.work;
    packing_unload(&lanes->packing, lanes->packing.boards.depth + 1, lanes->handover.domains);
    return handover_complete_from(&lanes->handover, lanes->handover.domains, assignment);
}

/* Returns false if the cube fails at once. */
static bool open_cube(Lanes *lanes, uint32_t cube) {
    const Network *const network = lanes->task->network;
    store_undo(&lanes->store, 0);
    lanes->work += 1000 + 40 * (uint64_t)network->variables;
    if (!split_apply(&lanes->task->split, cube, &lanes->store))
        return false;
    bits_copy(lanes->handover.domains, lanes->store.words, network_total_words(network));
    packing_load(&lanes->packing, lanes->store.words);
    lanes->in_cube = true;
    return true;
}

static KernelStop run_kernel(Lanes *lanes, uint64_t limit) {
    Boards *const boards = &lanes->packing.boards;
    boards->nodes = 0;
    const KernelStop stop =
        lanes->kernel(boards, (limit - MIN(limit, lanes->work)) / lanes->node_work);
    lanes->work += boards->nodes * lanes->node_work;
    lanes->counts[STAT_DECISIONS] += boards->nodes;
    return stop;
}

static Outcome search(Lanes *lanes, uint64_t limit, Index *assignment) {
    if (lanes->task->split.cubes.count == 0)
        return OUTCOME_UNSATISFIABLE;
    while (lanes->work < limit) {
        KernelStop stop = KERNEL_EXHAUSTED;
        if (!lanes->in_cube) {
            const uint32_t cube = task_take_cube(lanes->task);
            lanes->retired = cube == NONE;
            if (lanes->retired)
                break;
            if (!open_cube(lanes, cube) && lanes->store.failed)
                return OUTCOME_NO_MEMORY;
        }
        if (lanes->in_cube)
            stop = run_kernel(lanes, limit);
        if (stop == KERNEL_PAUSED)
            break;
        if (stop == KERNEL_CUTSET_ASSIGNED && hand_over(lanes, assignment))
            return OUTCOME_SATISFIABLE;
        if (stop == KERNEL_EXHAUSTED && close_cube(lanes))
            return OUTCOME_UNSATISFIABLE;
    }
    return OUTCOME_UNKNOWN;
}

/* The share of the search tree behind us, taking siblings to be of one size. */
static double progress(const Lanes *lanes) {
    const Boards *const boards = &lanes->packing.boards;
    double done = (double)lanes->cubes_done;
    double unit = 1;
    for (uint32_t depth = 1; lanes->in_cube && depth < boards->depth && unit > LEAST_COVERED;
         depth++) {
        const Level *const level = &boards->level[depth];
        unit /= level->choices;
        done += unit * (level->choices - 1 - bits_count(level->untried, boards->planes));
    }
    return done / (double)lanes->task->split.cubes.count;
}

static Outcome run(void *state, uint64_t *work, Index *assignment) {
    Lanes *const lanes = state;
    lanes->work = 0;
    const Outcome outcome = search(lanes, *work, assignment);
    *work = lanes->work;
    lanes->now = (Milestone){lanes->now.work + (double)lanes->work, progress(lanes)};
    if (lanes->now.work > 2 * lanes->recent.work) {
        lanes->earlier = lanes->recent;
        lanes->recent = lanes->now;
    }
    tally_absorb(lanes->task->settings->tally, lanes->counts);
    return outcome;
}

/* It does not restart, so only its recent pace counts. */
static Report report(const void *state) {
    const Lanes *const lanes = state;
    const double pace = (lanes->now.progress - lanes->earlier.progress) /
                        (lanes->now.work - lanes->earlier.work + 1);
    return (Report){.retired = lanes->retired,
                    .closed = lanes->earlier.work > 0 ? MAX(pace, 0) * lanes->now.work : 0};
}

/* Forward checking visits several times the nodes of arc consistency, at a far lower cost each. On
 * an irregular network that nearly always wins, and on a regular one it tends to thrash. */
static Prior prior(const Task *task) {
    return task->irregular ? PRIOR_BEST : PRIOR_POOR;
}

static void release(void *state) {
    Lanes *const lanes = state;
    store_free(&lanes->store);
}

static Kernel *kernel_for(VectorPath path) {
#ifdef HAVE_X86_KERNELS
    if (path != VECTOR_PORTABLE)
        return path == VECTOR_AVX512 ? kernel_avx512 : kernel_avx2;
#endif
    (void)path;
    return kernel_portable;
}

static bool init(void *state, Task *task, EngineCopy copy) {
    (void)copy;
    Lanes *const lanes = state;
    if (!store_init(&lanes->store, task->network, &task->arcs) ||
        !packing_build(&lanes->packing, &lanes->store.pool, task) ||
        !handover_init(&lanes->handover, &lanes->store.pool, task))
        return false;
    const Boards *const boards = &lanes->packing.boards;
    lanes->task = task;
    lanes->kernel = kernel_for(cpu_resolve(task->settings->vector_path));
    lanes->node_work = 10 + board_bytes(boards) / 48 + boards->scores / 16;
    return true;
}

static uint64_t setup_work(const Task *task) {
    const uint64_t bytes = network_is_binary(task->network) ? packing_bytes(task) : 0;
    return bytes == 0 || bytes > parameters.optional_cells * sizeof(uint32_t) ? UNSUITED
                                                                              : 2 * bytes;
}

const Engine lanes_engine = {.technique = TECHNIQUE_LANES,
                             .size = sizeof(Lanes),
                             .prior = prior,
                             .setup_work = setup_work,
                             .init = init,
                             .run = run,
                             .report = report,
                             .release = release,
                             .takes_cubes = true};
