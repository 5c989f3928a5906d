#include "solve/shares.h"

/* Every share, and every threshold that picks one. Work is in the store's units. */
static const struct {
    double mac, mac_with_costs, mac_on_heavy, mac_with_factors, mac_worthy_work;
    double mac_near, mac_near_late, mac_near_ratio, mac_overdue_ratio;
    double mac_lost, mac_lost_ratio, mac_lost_ratio_with_costs, mac_trial_work;
    double learning, learning_with_costs, learning_idle_on_large, learning_on_random;
    double learning_on_edges, learning_trial_on_edges, learning_trial_work;
    double lanes_untried, lanes_untried_on_random;
    double lanes_stuck, lanes_moving, lanes_moving_pace, lanes_per_progress, lanes_most;
    double lanes_hopeless_work, lanes_worthy_work, lanes_least_on_random, lanes_most_on_random;
    double goods_untried, goods_untried_on_wider, goods_even_pieces, goods_most;
    double goods_listable_bits, goods_on_large_bags, goods_trial_work, goods_late;
    double walk, walk_close, walk_on_random, walk_close_on_random;
    double colouring, greedy, greedy_gaining;
    double annealing, annealing_on_wider, annealing_close, annealing_to_start, annealing_with_costs;
    double annealing_stalled, annealing_stall;
    double neighbourhoods, neighbourhoods_of_small, dual;
    double relaxation_unsolved, relaxation_loose, relaxation_tight, relaxation_tight_part;
    double relaxation_on_linear, relaxation_to_start, relaxation_to_refute, relaxation_feasible;
    double relaxation_trial_work, relaxation_pruning, relaxation_pruning_work;
    double parity, parity_late, parity_trial_work, parity_choosing;
    double symmetry, symmetry_trial, symmetry_trial_work;
    double stale, fresh, patience;
} rule = {
    /* The share of `mac` is the yardstick. With costs, each new bound throws its tree away. But
     * with factors it has the best bound there is, which pays if it can finish within minutes. On a
     * large task it lowers the heavy term, which no small change can. */
    .mac = 1,
    .mac_with_costs = 0.5,
    .mac_with_factors = 3,
    .mac_worthy_work = 1e11,
    .mac_on_heavy = 5,

    /* Its share is multiplied where the end of its tree is in sight: within so many times its work
     * so far, but not long past, which shows that the estimate is wrong. The factor is less once
     * patience is out, since learning may be nearer still. */
    .mac_near = 6,
    .mac_near_ratio = 100,
    .mac_overdue_ratio = 0.2,
    .mac_near_late = 2.5,

    /* Its share is cut where its tree is so far beyond its work that it can only hope for luck, and
     * luck would mostly have come within the trial. With costs, luck proves nothing. */
    .mac_lost = 0.3,
    .mac_lost_ratio = 1e9,
    .mac_lost_ratio_with_costs = 1e4,
    .mac_trial_work = 1e8,

    .learning = 1,                 /* It wins most structured instances, but not tight puzzles. */
    .learning_with_costs = 1.5,    /* It keeps what it learned from one bound to the next. */
    .learning_idle_on_large = 0.8, /* On a large task a proof is seldom near. */
    .learning_on_random = 0.3,     /* Clauses from random tables are long, and seldom used again. */

    /* On edges its clauses are as quick as the bit sets, and most networks that they suit fall
     * within a tenth of a second. */
    .learning_on_edges = 3,
    .learning_trial_on_edges = 6,
    .learning_trial_work = 1e8,

    .lanes_untried = 0.4,         /* That is enough to measure its pace. */
    .lanes_untried_on_random = 8, /* Its node rate decides on a random network. */
    .lanes_stuck = 0.1,           /* It does not restart, so a bad start stays bad. */
    .lanes_moving = 0.5,          /* The end of its tree may come. */
    .lanes_moving_pace = 1e-11,   /* At this pace it ends within a few minutes. */
    .lanes_per_progress = 200,    /* The nearer the end, the surer the gain. */
    .lanes_most = 20,             /* The estimate may be far off. */
    .lanes_hopeless_work = 1e13,  /* On a tree of hours, only local search has a chance. */
    .lanes_worthy_work = 3e11,    /* On a tree of minutes, its share grows as the tree shrinks. */
    .lanes_least_on_random = 6,   /* That is level with local search at its best. */
    .lanes_most_on_random = 80,   /* The others then cost a few per cent. */

    .goods_untried = 1,
    .goods_untried_on_wider = 0.3, /* A global constraint mostly makes one large bag. */
    .goods_even_pieces = 8,        /* The smaller the largest bag, the more the records help. */
    .goods_most = 16,              /* Narrow networks can still be hard within a bag. */

    /* With costs it tries every assignment of a bag, so large bags pay only if their constraints
     * are tight. Those that pay do so within the trial. */
    .goods_listable_bits = 22,
    .goods_on_large_bags = 0.15,
    .goods_trial_work = 5e7,
    .goods_late = 0.04,

    /* `walk` seldom solves a regular network, even where it comes within a violation or two. It is
     * the best on large satisfiable random ones, and there coming close is a good sign. */
    .walk = 0.1,
    .walk_close = 0.2,
    .walk_on_random = 1,
    .walk_close_on_random = 6,

    .colouring = 2,       /* Nothing else colours a large, dense graph. */
    .greedy_gaining = 10, /* The other engines go on from its solution. */
    .greedy = 0.5,        /* A dive that fails or gains nothing is a bad sign. */

    .annealing = 0.2,           /* On edges it runs only on a permutation, and may beat `walk`. */
    .annealing_on_wider = 0.35, /* Most models tie their variables too tightly for it. */
    .annealing_close = 2.5,     /* This factor wins loose puzzles that nothing else solves. */
    .annealing_with_costs = 2,  /* Where solutions are many, it finds the best ones. */

    /* A model with costs is mostly loose where those are high, so it seeks the first solution. It
     * has stalled when it has come no nearer for two thirds of its work. */
    .annealing_to_start = 1.5,
    .annealing_stalled = 0.4,
    .annealing_stall = 3,

    .neighbourhoods = 2,            /* It finds most of the improvements. */
    .neighbourhoods_of_small = 0.4, /* Extracting saves little, but forests may still pay. */
    .dual = 1,                      /* Cores and probes prove what branch and bound cannot. */

    /* Until the bound of `relaxation` is known, only a linear model is sure to be worth it. */
    .relaxation_unsolved = 0.7,
    .relaxation_on_linear = 12,

    /* A bound that closes most of the gap leaves a small tree. A weak one makes it a slow learner,
     * but may still end most branches, which is worth a few seconds. */
    .relaxation_tight = 8,
    .relaxation_tight_part = 0.8,
    .relaxation_loose = 0.1,
    .relaxation_pruning = 1.5,
    .relaxation_pruning_work = 2e9,
    .relaxation_to_start = 4, /* Its dives meet equations that no other search does. */

    /* With no costs, a counting argument shows soon and at the root, and seldom below it. */
    .relaxation_to_refute = 0.3,
    .relaxation_trial_work = 1.5e8,
    .relaxation_feasible = 0.03,

    /* The first elimination is soon done. After the trial `parity` is at the large systems on
     * values, which seldom refute. But if it leaves few choices, nothing is quicker. */
    .parity = 0.3,
    .parity_trial_work = 1e6,
    .parity_late = 0.1,
    .parity_choosing = 2,

    /* Most models have no symmetry, and a symmetric solution mostly shows within a second. */
    .symmetry = 0.3,
    .symmetry_trial = 1.2,
    .symmetry_trial_work = 1.2e9,

    .stale = 0.1,    /* This factor is for an engine whose last gain is long past. */
    .fresh = 1.5,    /* This factor is for an engine that has just gained. */
    .patience = 4e8, /* An engine that promises much and does not finish is then trusted less. */
};

/* On edges, `lanes` is the one to finish a small tree. */
static double share_of_mac(const Task *task, Outlook outlook) {
    const bool can_prove =
        outlook.work < rule.mac_trial_work || outlook.foreseen < rule.mac_worthy_work;
    const double with_costs =
        outlook.has_factors && can_prove ? rule.mac_with_factors : rule.mac_with_costs;
    const double share = task->costs.kind != OBJECTIVE_NONE ? with_costs : rule.mac;
    const double ratio = outlook.foreseen / MAX(outlook.work, 1);
    if (network_is_binary(task->network))
        return share;
    if (task->is_large && !view_is_constant(task->heavy_term) &&
        incumbent_cost(&task->incumbent) < COST_INFINITE)
        return rule.mac_on_heavy;
    if (ratio > rule.mac_overdue_ratio && ratio < rule.mac_near_ratio)
        return share * (task->costs.kind == OBJECTIVE_NONE && outlook.work > rule.patience
                            ? rule.mac_near_late
                            : rule.mac_near);
    const double lost_ratio =
        task->costs.kind == OBJECTIVE_NONE ? rule.mac_lost_ratio : rule.mac_lost_ratio_with_costs;
    return ratio > lost_ratio && outlook.work > rule.mac_trial_work ? share * rule.mac_lost : share;
}

static double share_of_lanes(const Task *task, Outlook outlook) {
    if (outlook.work == 0)
        return task->irregular ? rule.lanes_untried_on_random : rule.lanes_untried;
    if (task->irregular)
        return outlook.foreseen > rule.lanes_hopeless_work
                   ? 1
                   : MIN(MAX(rule.lanes_worthy_work / outlook.foreseen, rule.lanes_least_on_random),
                         rule.lanes_most_on_random);
    return MIN((outlook.pace > rule.lanes_moving_pace ? rule.lanes_moving : rule.lanes_stuck) +
                   rule.lanes_per_progress * outlook.pace * outlook.work,
               rule.lanes_most);
}

static double by_gains(double share, Outlook outlook) {
    const double freshness =
        outlook.work > 0 ? (outlook.work_to_gain + outlook.work_to_leap) / (2 * outlook.work) : 1;
    return share * (rule.stale + (rule.fresh - rule.stale) * freshness * freshness);
}

static double share_of_learning(const Task *task, Outlook outlook) {
    if (task->irregular && network_is_binary(task->network))
        return rule.learning_on_random;
    if (network_is_binary(task->network))
        return outlook.work > 0 && outlook.work < rule.learning_trial_work
                   ? rule.learning_trial_on_edges
                   : rule.learning_on_edges;
    if (task->is_large && task->costs.kind != OBJECTIVE_NONE &&
        incumbent_cost(&task->incumbent) < COST_INFINITE)
        return MAX(by_gains(rule.learning_with_costs, outlook), rule.learning_idle_on_large);
    return task->network->objective.kind != OBJECTIVE_NONE ? rule.learning_with_costs
                                                           : rule.learning;
}

static double share_of_goods(const Task *task, Outlook outlook) {
    const double ratio = outlook.pieces / rule.goods_even_pieces;
    const bool has_large_bags = outlook.bag_bits > rule.goods_listable_bits;
    if (outlook.work == 0)
        return network_is_binary(task->network) ? rule.goods_untried : rule.goods_untried_on_wider;
    if (has_large_bags && outlook.work > rule.goods_trial_work)
        return MIN(ratio * ratio, rule.goods_late);
    if (task->costs.kind != OBJECTIVE_NONE)
        return has_large_bags ? MIN(ratio * ratio, rule.goods_on_large_bags) : rule.goods_most;
    return MIN(ratio * ratio, rule.goods_most);
}

static double share_of_greedy(const Task *task, Outlook outlook) {
    if (outlook.work == 0 || outlook.close)
        return rule.greedy_gaining;
    return incumbent_cost(&task->incumbent) == COST_INFINITE
               ? rule.greedy
               : MIN(by_gains(rule.greedy, outlook), rule.greedy);
}

static double share_of_annealing(const Task *task, Outlook outlook) {
    if (task->costs.kind == OBJECTIVE_NONE)
        return (network_is_binary(task->network) ? rule.annealing : rule.annealing_on_wider) *
               (outlook.close ? rule.annealing_close : 1);
    if (incumbent_cost(&task->incumbent) == COST_INFINITE)
        return outlook.work > MAX(rule.patience, rule.annealing_stall * outlook.work_to_record)
                   ? rule.annealing_stalled
                   : rule.annealing_to_start;
    return by_gains(rule.annealing_with_costs, outlook);
}

static double share_of_relaxation(const Task *task, Outlook outlook) {
    if (task->costs.kind == OBJECTIVE_NONE)
        return outlook.is_rooted || outlook.work > rule.relaxation_trial_work
                   ? rule.relaxation_feasible
                   : rule.relaxation_to_refute;
    if (!outlook.is_rooted && task->is_linear)
        return rule.relaxation_on_linear;
    if (!outlook.is_rooted)
        return by_gains(rule.relaxation_unsolved, outlook);
    if (incumbent_cost(&task->incumbent) == COST_INFINITE)
        return rule.relaxation_to_start;
    if (outlook.closed >= rule.relaxation_tight_part)
        return rule.relaxation_tight;
    return outlook.close && outlook.work < rule.relaxation_pruning_work ? rule.relaxation_pruning
                                                                        : rule.relaxation_loose;
}

static double share_of_parity(Outlook outlook) {
    if (outlook.close)
        return rule.parity_choosing;
    return outlook.work < rule.parity_trial_work ? rule.parity : rule.parity_late;
}

double share_of(Technique engine, const Task *task, Outlook outlook) {
    if (outlook.retired)
        return 0;
    switch (engine) {
    case TECHNIQUE_LANES:
        return share_of_lanes(task, outlook);
    case TECHNIQUE_LEARNING:
        return share_of_learning(task, outlook);
    case TECHNIQUE_GOODS:
        return share_of_goods(task, outlook);
    case TECHNIQUE_WALK:
        if (task->irregular)
            return outlook.close ? rule.walk_close_on_random : rule.walk_on_random;
        return outlook.close ? rule.walk_close : rule.walk;
    case TECHNIQUE_COLOURING:
        return rule.colouring;
    case TECHNIQUE_GREEDY:
        return share_of_greedy(task, outlook);
    case TECHNIQUE_ANNEALING:
        return share_of_annealing(task, outlook);
    case TECHNIQUE_NEIGHBOURHOODS:
        return by_gains(task->is_large ? rule.neighbourhoods : rule.neighbourhoods_of_small,
                        outlook);
    case TECHNIQUE_PROBES:
    case TECHNIQUE_CORES:
        return by_gains(rule.dual, outlook);
    case TECHNIQUE_RELAXATION:
        return share_of_relaxation(task, outlook);
    case TECHNIQUE_PARITY:
        return share_of_parity(outlook);
    case TECHNIQUE_SYMMETRY:
        return outlook.work > 0 && outlook.work < rule.symmetry_trial_work ? rule.symmetry_trial
                                                                           : rule.symmetry;
    default:
        return share_of_mac(task, outlook);
    }
}
