/* The searches on orders and choices: the costs that their moves keep against a recount, and
 * against the true costs of the solutions that they stand for. */
#include "engines/sequencing/choose.h"
#include "engines/sequencing/sequencers.h"
#include "structures.h"
#include "support.h"

#include <math.h>

enum { ROUNDS = 12, LONGEST_ROUND = 300 };

static const Sequencer *const sequencers[] = {&route_sequencer, &machine_sequencer, &list_sequencer,
                                              &cover_sequencer, &bin_sequencer};

static struct {
    uint64_t recounts[COUNT_OF(sequencers)];
    uint64_t solutions, solved, plain;
} checked;

static bool agree(double one, double other) {
    return fabs(one - other) <= 1e-6 * (1 + fabs(one));
}

/* What the referee adds is no part of a search's own score. */
static void compare_with_recount(const Specimen *specimen, Annealer *annealer) {
    const Score kept = annealer->now;
    const Score fresh = annealer->sequencer->load(annealer->search);
    expect_of(specimen, agree(kept.faults, fresh.faults), "wrong faults");
    expect_of(specimen, annealer->has_other_costs || agree(kept.cost, fresh.cost), "a wrong cost");
    expect_of(specimen, annealer->referee.watches || agree(kept.harm, fresh.harm), "a wrong harm");
    for (size_t i = 0; i < COUNT_OF(sequencers); i++)
        checked.recounts[i] += annealer->sequencer == sequencers[i];
}

/* Returns the true cost less the search's own, or NAN if the state is no solution. */
static double confirm(const Specimen *specimen, Annealer *annealer, Index *assignment) {
    const Network *const network = specimen->task->network;
    if (!score_is_feasible(annealer->now))
        return NAN;
    const double own = annealer->now.cost - annealer->now.guidance;
    annealer->sequencer->publish(annealer->search);
    if (!referee_confirm(&annealer->referee, assignment)) {
        annealer_load(annealer);
        return NAN;
    }
    expect_of(specimen, network_accepts(network, assignment), "an invalid solution");
    checked.solutions++;
    return network->objective.kind == OBJECTIVE_NONE
               ? own
               : (double)network_cost(network, assignment) - own;
}

/* The costs of an instance that is as it was generated are all recovered. */
static void anneal(const Specimen *specimen) {
    const bool is_plain = !specimen->is_altered && specimen->source != SOURCE_FAMILIES;
    Random random = random_seeded(specimen->seed);
    Annealer annealer;
    Index *assignment = NULL;
    double constant = NAN;
    REQUIRE(annealer_init(&annealer, specimen->task, specimen->seed) &&
            POOL_ARRAY(&annealer.pool, assignment, specimen->task->network->variables));
    const Sequencer *const sequencer = sequencer_for(annealer.recovered);
    REQUIRE(!sequencer || annealer_start(&annealer, sequencer));
    for (uint32_t round = 0; sequencer && round < ROUNDS; round++) {
        for (uint32_t left = 1 + random_below(&random, LONGEST_ROUND); left > 0; left--)
            annealer_step(&annealer, 0.1);
        annealer.penalty *= 2;
        compare_with_recount(specimen, &annealer);
        const double difference = confirm(specimen, &annealer, assignment);
        expect_of(specimen,
                  !is_plain || isnan(difference - constant) || agree(difference, constant),
                  "a cost that is not the true one");
        constant = isnan(difference) ? constant : difference;
    }
    checked.plain += is_plain;
    checked.solved += is_plain && !isnan(constant);
    annealer_free(&annealer);
}

TEST(the_costs_that_moves_keep_agree_with_a_recount_and_with_the_network) {
    const uint64_t seeds = seed_count(360);
    for (Source source = 0; source < SOURCE_COUNT; source++)
        for_each_specimen(source, source == SOURCE_FAMILIES ? 4 * seeds : seeds, anneal);
    for (size_t i = 0; i < COUNT_OF(sequencers); i++)
        assert_in_range(checked.recounts[i], seeds, UINT64_MAX);
    assert_in_range(checked.solutions, 10 * seeds, UINT64_MAX);
    assert_in_range(checked.solved, checked.plain * 8 / 10, checked.plain);
}

RUN_TESTS(CASE(the_costs_that_moves_keep_agree_with_a_recount_and_with_the_network))
