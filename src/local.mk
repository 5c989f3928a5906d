# The library is a convenience and is not installed: the command line is the only public interface.
noinst_LIBRARIES = libtreetracker.a
libtreetracker_a_SOURCES = \
	src/base/bits.h \
	src/base/buckets.c src/base/buckets.h \
	src/base/clock.h \
	src/base/cpu.c src/base/cpu.h \
	src/base/error.c src/base/error.h \
	src/base/heap.c src/base/heap.h \
	src/base/intern.c src/base/intern.h \
	src/base/library.c src/base/library.h \
	src/base/luby.h \
	src/base/pages.c src/base/pages.h \
	src/base/pool.c src/base/pool.h \
	src/base/product.h \
	src/base/random.h \
	src/base/text.c src/base/text.h \
	src/base/vec.c src/base/vec.h \
	src/diagnose/catalogue.c src/diagnose/catalogue.h \
	src/diagnose/core.c src/diagnose/core.h \
	src/diagnose/provable.c src/diagnose/provable.h \
	src/diagnose/rotation.c src/diagnose/rotation.h \
	src/engines/annealing/annealing.c \
	src/engines/annealing/candidates.c src/engines/annealing/candidates.h \
	src/engines/annealing/cooling.c src/engines/annealing/cooling.h \
	src/engines/annealing/moves.c src/engines/annealing/moves.h \
	src/engines/annealing/repair.c src/engines/annealing/repair.h \
	src/engines/annealing/walker.h \
	src/engines/ascent/ascent.c \
	src/engines/ascent/normal_form.c src/engines/ascent/normal_form.h \
	src/engines/ascent/pair_costs.c src/engines/ascent/pair_costs.h \
	src/engines/colouring/colouring.c \
	src/engines/cores/cores.c \
	src/engines/cores/softs.c src/engines/cores/softs.h \
	src/engines/elimination/budgets.c src/engines/elimination/budgets.h \
	src/engines/elimination/count.c src/engines/elimination/count.h \
	src/engines/elimination/elimination.c \
	src/engines/elimination/series.c src/engines/elimination/series.h \
	src/engines/elimination/steps.c src/engines/elimination/steps.h \
	src/engines/elimination/tables.c src/engines/elimination/tables.h \
	src/engines/engines.h \
	src/engines/goods/descent.c src/engines/goods/descent.h \
	src/engines/goods/goods.c \
	src/engines/goods/plan.c src/engines/goods/plan.h \
	src/engines/goods/records.c src/engines/goods/records.h \
	src/engines/greedy/greedy.c \
	src/engines/greedy/patching.c src/engines/greedy/patching.h \
	src/engines/greedy/priorities.c src/engines/greedy/priorities.h \
	src/engines/lanes/board.h \
	src/engines/lanes/kernel.h \
	src/engines/lanes/kernel_portable.c \
	src/engines/lanes/lanes.c \
	src/engines/lanes/packing.c src/engines/lanes/packing.h \
	src/engines/learning/learning.c \
	src/engines/mac/factors.c src/engines/mac/factors.h \
	src/engines/mac/forward.c src/engines/mac/forward.h \
	src/engines/mac/mac.c \
	src/engines/mac/nogoods.c src/engines/mac/nogoods.h \
	src/engines/neighbourhoods/bandit.h \
	src/engines/neighbourhoods/forests.c src/engines/neighbourhoods/forests.h \
	src/engines/neighbourhoods/hubs.c src/engines/neighbourhoods/hubs.h \
	src/engines/neighbourhoods/kicks.c src/engines/neighbourhoods/kicks.h \
	src/engines/neighbourhoods/nearness.c src/engines/neighbourhoods/nearness.h \
	src/engines/neighbourhoods/neighbourhoods.c \
	src/engines/neighbourhoods/selection.c src/engines/neighbourhoods/selection.h \
	src/engines/parity/echelon.c src/engines/parity/echelon.h \
	src/engines/parity/indicators.c src/engines/parity/indicators.h \
	src/engines/parity/parity.c \
	src/engines/parity/residues.c src/engines/parity/residues.h \
	src/engines/parity/system.c src/engines/parity/system.h \
	src/engines/probes/probes.c \
	src/engines/relaxation/branching.c src/engines/relaxation/branching.h \
	src/engines/relaxation/relaxation.c \
	src/engines/relaxation/rins.c src/engines/relaxation/rins.h \
	src/engines/sequencing/annealer.c src/engines/sequencing/annealer.h \
	src/engines/sequencing/bins.c \
	src/engines/sequencing/choose.c src/engines/sequencing/choose.h \
	src/engines/sequencing/covers.c \
	src/engines/sequencing/fleet.c src/engines/sequencing/fleet.h \
	src/engines/sequencing/gates.c src/engines/sequencing/gates.h \
	src/engines/sequencing/lineup.c src/engines/sequencing/lineup.h \
	src/engines/sequencing/lineup_start.c \
	src/engines/sequencing/lists.c \
	src/engines/sequencing/machines.c \
	src/engines/sequencing/picks.c src/engines/sequencing/picks.h \
	src/engines/sequencing/profile.h \
	src/engines/sequencing/referee.c src/engines/sequencing/referee.h \
	src/engines/sequencing/route_values.c src/engines/sequencing/route_values.h \
	src/engines/sequencing/routes.c \
	src/engines/sequencing/sequencers.h \
	src/engines/sequencing/sequencing.c \
	src/engines/subsets/rules.c src/engines/subsets/rules.h \
	src/engines/subsets/stage.c src/engines/subsets/stage.h \
	src/engines/subsets/subsets.c \
	src/engines/symmetry/breaking.c src/engines/symmetry/breaking.h \
	src/engines/symmetry/coloured_graph.c src/engines/symmetry/coloured_graph.h \
	src/engines/symmetry/elements.c src/engines/symmetry/elements.h \
	src/engines/symmetry/group.c src/engines/symmetry/group.h \
	src/engines/symmetry/invariant.c src/engines/symmetry/invariant.h \
	src/engines/symmetry/symmetry.c \
	src/engines/walk/walk.c \
	src/gen/costed.c src/gen/costed.h \
	src/gen/generator.c src/gen/generator.h \
	src/gen/routes.c \
	src/gen/shop.c \
	src/gen/spelled.h \
	src/gen/structured.c src/gen/structured.h \
	src/graph/assignment.c src/graph/assignment.h \
	src/graph/blocks.c src/graph/blocks.h \
	src/graph/cutset.c src/graph/cutset.h \
	src/graph/decompose.c src/graph/decompose.h \
	src/graph/eliminate.c src/graph/eliminate.h \
	src/graph/forest.c src/graph/forest.h \
	src/graph/graph.c src/graph/graph.h \
	src/graph/hypergraph.c src/graph/hypergraph.h \
	src/graph/join_forest.c src/graph/join_forest.h \
	src/graph/order.c src/graph/order.h \
	src/graph/sets.h \
	src/graph/strong.c src/graph/strong.h \
	src/graph/structure.c src/graph/structure.h \
	src/landscape/goals.c src/landscape/goals.h \
	src/landscape/landscape.c src/landscape/landscape.h \
	src/landscape/layout.c src/landscape/layout.h \
	src/landscape/loads.c src/landscape/loads.h \
	src/landscape/restate.c src/landscape/restate.h \
	src/landscape/state.h \
	src/landscape/violation.c src/landscape/violation.h \
	src/learn/activity.c src/learn/activity.h \
	src/learn/analyse.c src/learn/analyse.h \
	src/learn/analysis.c src/learn/analysis.h \
	src/learn/assume.c src/learn/assume.h \
	src/learn/branch.c src/learn/branch.h \
	src/learn/derived.c src/learn/derived.h \
	src/learn/encode.c src/learn/encode.h \
	src/learn/encode_primitives.c src/learn/encode_primitives.h \
	src/learn/handle.c src/learn/handle.h \
	src/learn/implicates.c src/learn/implicates.h \
	src/learn/learner.c src/learn/learner.h \
	src/learn/minimise.c src/learn/minimise.h \
	src/learn/reduce.c src/learn/reduce.h \
	src/learn/restarts.c src/learn/restarts.h \
	src/learn/staircase.c src/learn/staircase.h \
	src/learn/trade.c src/learn/trade.h \
	src/learn/triples.c src/learn/triples.h \
	src/learn/upkeep.c src/learn/upkeep.h \
	src/learn/vivify.c src/learn/vivify.h \
	src/lp/aggregation.c src/lp/aggregation.h \
	src/lp/blossoms.c \
	src/lp/clp_glue.cc src/lp/clp_glue.h \
	src/lp/completions.c \
	src/lp/cuts.h \
	src/lp/energies.c \
	src/lp/exclusions.c src/lp/exclusions.h \
	src/lp/find_tours.c src/lp/find_tours.h \
	src/lp/gates.c src/lp/gates.h \
	src/lp/knapsacks.c \
	src/lp/late_paths.c \
	src/lp/linearise.c src/lp/linearise.h \
	src/lp/lp.c src/lp/lp.h \
	src/lp/machine_legs.c src/lp/machine_legs.h \
	src/lp/maxima.c \
	src/lp/paths.c \
	src/lp/pricing.c src/lp/pricing.h \
	src/lp/probing.c \
	src/lp/route_legs.c src/lp/route_legs.h \
	src/lp/simplex.c src/lp/simplex.h \
	src/lp/subgradient.c src/lp/subgradient.h \
	src/lp/subtours.c \
	src/lp/support.c src/lp/support.h \
	src/lp/tidy.c src/lp/tidy.h \
	src/lp/tours.c src/lp/tours.h \
	src/lp/working.c src/lp/working.h src/lp/working_state.h \
	src/model/booleans.h \
	src/model/domain.c src/model/domain.h \
	src/model/fact.h \
	src/model/join.c src/model/join.h \
	src/model/network.c src/model/network.h \
	src/model/objective.c src/model/objective.h \
	src/model/outcome.h \
	src/model/primitive.c src/model/primitive.h \
	src/model/ranges.c src/model/ranges.h \
	src/model/relation.c src/model/relation.h \
	src/model/relation_maker.c src/model/relation_maker.h \
	src/model/renumber.c src/model/renumber.h \
	src/model/simplify.c src/model/simplify.h \
	src/model/total.c src/model/total.h \
	src/model/tuples.c src/model/tuples.h \
	src/proof/proof.c src/proof/proof.h \
	src/paper/ac.c src/paper/ac.h \
	src/paper/dac.c src/paper/dac.h \
	src/paper/naive.c src/paper/naive.h \
	src/paper/paper.c src/paper/paper.h \
	src/paper/tt1.c src/paper/tt1.h \
	src/program/messages.c \
	src/program/options.c \
	src/program/program.h \
	src/propagate/agenda.c src/propagate/agenda.h \
	src/propagate/arcs.c src/propagate/arcs.h \
	src/propagate/audit.h \
	src/propagate/backoff.h \
	src/propagate/bounds.c src/propagate/bounds.h \
	src/propagate/choice.c src/propagate/choice.h \
	src/propagate/cliques.c src/propagate/cliques.h \
	src/propagate/explain.c src/propagate/explain.h \
	src/propagate/hold.c src/propagate/hold.h \
	src/propagate/invariants.c src/propagate/invariants.h \
	src/propagate/justify.c src/propagate/justify.h \
	src/propagate/logic/atoms.c src/propagate/logic/atoms.h \
	src/propagate/logic/channel.c src/propagate/logic/channel.h \
	src/propagate/logic/clauses.c src/propagate/logic/clauses.h \
	src/propagate/logic/units.c src/propagate/logic/units.h \
	src/propagate/matching.c src/propagate/matching.h \
	src/propagate/primitives/all_different.c \
	src/propagate/primitives/circuit.c \
	src/propagate/primitives/cumulative.c \
	src/propagate/primitives/cycle.c src/propagate/primitives/cycle.h \
	src/propagate/primitives/disequal.c \
	src/propagate/primitives/disjunctive.c \
	src/propagate/primitives/distinct_vectors.c \
	src/propagate/primitives/element.c \
	src/propagate/primitives/energy.c \
	src/propagate/primitives/envelopes.c src/propagate/primitives/envelopes.h \
	src/propagate/primitives/hall.c \
	src/propagate/primitives/inverse.c \
	src/propagate/primitives/linear.c src/propagate/primitives/linear.h \
	src/propagate/primitives/linear_rows.c \
	src/propagate/primitives/losses.c src/propagate/primitives/losses.h \
	src/propagate/primitives/maximum.c \
	src/propagate/primitives/product.c \
	src/propagate/primitives/rules.c src/propagate/primitives/rules.h \
	src/propagate/primitives/spans.c src/propagate/primitives/spans.h \
	src/propagate/primitives/sweep.c src/propagate/primitives/sweep.h \
	src/propagate/primitives/table.c \
	src/propagate/primitives/tiny_table.c \
	src/propagate/propagator.c src/propagate/propagator.h \
	src/propagate/queue.h \
	src/propagate/reasons.c src/propagate/reasons.h \
	src/propagate/residue.c src/propagate/residue.h \
	src/propagate/revise.c src/propagate/revise.h \
	src/propagate/roles.c src/propagate/roles.h \
	src/propagate/root.c src/propagate/root.h \
	src/propagate/rule.h \
	src/propagate/store.c src/propagate/store.h \
	src/propagate/value_graph.c src/propagate/value_graph.h \
	src/recover/allocation.h \
	src/recover/allocation_parts.h \
	src/recover/conflicts.c \
	src/recover/couplings.c \
	src/recover/dependencies.c src/recover/dependencies.h \
	src/recover/find_allocation.c src/recover/find_allocation.h \
	src/recover/find_routing.c src/recover/find_routing.h \
	src/recover/find_shop.c src/recover/find_shop.h \
	src/recover/one_of.c src/recover/one_of.h \
	src/recover/operations.c \
	src/recover/quantities.c \
	src/recover/readings.c src/recover/readings.h \
	src/recover/recover.c src/recover/recover.h \
	src/recover/resources.c \
	src/recover/route_labels.c \
	src/recover/route_loads.c \
	src/recover/route_parts.h \
	src/recover/route_spellings.c \
	src/recover/routing.c src/recover/routing.h \
	src/recover/shop.h \
	src/recover/shop_parts.c src/recover/shop_parts.h \
	src/recover/supposed.h \
	src/recover/supposition.c src/recover/supposition.h \
	src/recover/tails.c \
	src/search/board.c src/search/board.h \
	src/search/costs.c src/search/costs.h \
	src/search/dom_wdeg.c src/search/dom_wdeg.h \
	src/search/engine.h \
	src/search/handover.c src/search/handover.h \
	src/search/incumbent.c src/search/incumbent.h \
	src/search/regularity.c src/search/regularity.h \
	src/search/settings.h \
	src/search/split.c src/search/split.h \
	src/search/task.c src/search/task.h \
	src/solve/best_known.c src/solve/best_known.h \
	src/solve/component.c src/solve/component.h \
	src/solve/components.c src/solve/components.h \
	src/solve/count.c src/solve/count.h \
	src/solve/decide.c src/solve/decide.h \
	src/solve/enumerate.c src/solve/enumerate.h \
	src/solve/optimal.c src/solve/optimal.h \
	src/solve/part.c src/solve/part.h \
	src/solve/portfolio.c src/solve/portfolio.h \
	src/solve/projection.c src/solve/projection.h \
	src/solve/schedule.c src/solve/schedule.h \
	src/solve/shares.c src/solve/shares.h \
	src/solve/start.c src/solve/start.h \
	src/solve/team.c src/solve/team.h \
	src/translate/binary/builder.c src/translate/binary/builder.h \
	src/translate/binary/distinct.c src/translate/binary/distinct.h \
	src/translate/binary/expressions.c src/translate/binary/expressions.h \
	src/translate/binary/lower.c src/translate/binary/lower.h \
	src/translate/binary/narrow.c src/translate/binary/narrow.h \
	src/translate/binary/tables.c src/translate/binary/tables.h \
	src/translate/draft/arithmetic.c src/translate/draft/arithmetic.h \
	src/translate/draft/draft.c src/translate/draft/draft.h \
	src/translate/draft/expression_tables.c src/translate/draft/expression_tables.h \
	src/translate/draft/finish.c src/translate/draft/finish.h \
	src/translate/draft/gates.c src/translate/draft/gates.h \
	src/translate/draft/linear.c src/translate/draft/linear.h \
	src/translate/draft/memo.h \
	src/translate/draft/options.h \
	src/translate/draft/pointers.c src/translate/draft/pointers.h \
	src/translate/draft/require.c src/translate/draft/require.h \
	src/translate/draft/sum.c src/translate/draft/sum.h \
	src/translate/draft/tables.c src/translate/draft/tables.h \
	src/translate/draft/terms.c src/translate/draft/terms.h \
	src/translate/instance.c src/translate/instance.h \
	src/translate/load.c src/translate/load.h \
	src/translate/lower/automaton.c \
	src/translate/lower/bins.c src/translate/lower/bins.h \
	src/translate/lower/comparison.c \
	src/translate/lower/condition.c src/translate/lower/condition.h \
	src/translate/lower/connection.c \
	src/translate/lower/counting.c \
	src/translate/lower/extension.c \
	src/translate/lower/intension.c \
	src/translate/lower/lower.c src/translate/lower/lower.h \
	src/translate/lower/objective.c \
	src/translate/lower/packing.c \
	src/translate/presolve/bijections.c src/translate/presolve/bijections.h \
	src/translate/presolve/compress.c \
	src/translate/presolve/congruence.c src/translate/presolve/congruence.h \
	src/translate/presolve/diagram.c src/translate/presolve/diagram.h \
	src/translate/presolve/dominance.c src/translate/presolve/dominance.h \
	src/translate/presolve/dual.c \
	src/translate/presolve/ears.c src/translate/presolve/ears.h \
	src/translate/presolve/embedding.c src/translate/presolve/embedding.h \
	src/translate/presolve/fixed.c \
	src/translate/presolve/merge.c src/translate/presolve/merge.h \
	src/translate/presolve/network_steps.c src/translate/presolve/network_steps.h \
	src/translate/presolve/pointers.c \
	src/translate/presolve/scopes.c src/translate/presolve/scopes.h \
	src/translate/presolve/sequences.c \
	src/translate/presolve/steps.c src/translate/presolve/steps.h \
	src/translate/presolve/strengthen.c \
	src/translate/presolve/substitute.c \
	src/translate/presolve/ties.c \
	src/translate/presolve/tighten.c src/translate/presolve/tighten.h \
	src/translate/tabulate/compile.c src/translate/tabulate/compile.h \
	src/translate/tabulate/tabulate.c src/translate/tabulate/tabulate.h \
	src/translate/wider.c src/translate/wider.h \
	src/tree/count.c src/tree/count.h \
	src/tree/odometer.c src/tree/odometer.h \
	src/tree/optimum.c src/tree/optimum.h \
	src/tree/tree.c src/tree/tree.h \
	src/tree/tt2.c src/tree/tt2.h \
	src/tuning/parameters.c src/tuning/parameters.h \
	src/tuning/passes.c src/tuning/passes.h
include src/xcsp/local.mk
include src/check/local.mk
core = libtreetracker.a

if X86_KERNELS
noinst_LIBRARIES += libavx2.a libavx512.a
libavx2_a_SOURCES = src/engines/lanes/kernel_avx2.c
libavx2_a_CFLAGS = $(AM_CFLAGS) $(AVX2_CFLAGS)
libavx512_a_SOURCES = src/engines/lanes/kernel_avx512.c
libavx512_a_CFLAGS = $(AM_CFLAGS) $(AVX512_CFLAGS)
core += libavx2.a libavx512.a
endif

LDADD = $(core) $(DEPS_LIBS)
bin_PROGRAMS = treetracker treetracker-check treetracker-gen treetracker-bench

treetracker_SOURCES = \
	src/cli/members.c src/cli/members.h \
	src/cli/output_files.c src/cli/output_files.h \
	src/cli/describe.c src/cli/describe.h \
	src/cli/named.c src/cli/named.h \
	src/cli/printer.c src/cli/printer.h \
	src/cli/request.c src/cli/request.h \
	src/cli/results.c src/cli/results.h \
	src/cli/statistics.c src/cli/statistics.h \
	src/cli/tuning.c src/cli/tuning.h \
	src/cli/treetracker.c \
	src/cli/watchdog.c src/cli/watchdog.h
treetracker_LDFLAGS = $(LTO_CFLAGS)
treetracker_LDADD = $(core) $(SOLVER_LIBS)

treetracker_check_SOURCES = src/cli/treetracker_check.c

treetracker_gen_SOURCES = src/gen/treetracker_gen.c

include src/bench/local.mk

noinst_PROGRAMS = treetracker-experiments
treetracker_experiments_SOURCES = \
	src/experiments/curves.c src/experiments/curves.h \
	src/experiments/speedups.c src/experiments/speedups.h \
	src/experiments/treetracker_experiments.c \
	src/experiments/trial.c src/experiments/trial.h

# These print the version, which reaches them on the command line.
src/cli/treetracker.$(OBJEXT) src/program/options.$(OBJEXT): $(srcdir)/configure.ac
