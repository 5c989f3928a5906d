/* Every number that steers the solver and could be chosen otherwise. None of them bears on whether
 * an answer is right, and each may take any value in its range, whatever the others are.
 *
 * A row has the name, the default, the least and the greatest value, and the reason. Capacities,
 * limits on the input, tolerances, and the weights that turn operations into work are no choices,
 * and stay beside the code that they are for. */
#ifndef TUNING_PARAMETERS_H
#define TUNING_PARAMETERS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// clang-format off
#define FOR_EACH_PARAMETER(INTEGER, REAL)                                                          \
    /* model/ */                                                                                   \
    INTEGER(matrix_allowance, 33554432, 0, 2000000000,                                             \
        "Rows of bits are the fastest form, so this many bytes go to matrices that are out of "    \
        "proportion to their text.")                                                               \
    INTEGER(matrix_free_bytes, 512, 0, 65536,                                                      \
        "A matrix of up to this many bytes is in proportion to any table.")                        \
    INTEGER(matrix_bytes_per_pair, 32, 0, 1024,                                                    \
        "Each listed pair pays for this many more bytes of a matrix.")                             \
    INTEGER(matrix_keys_per_pair, 8, 1, 1024,                                                      \
        "This many keys of a difference pay for as much of a matrix as a listed pair does.")       \
    INTEGER(lookup_per_range, 32, 0, 1024,                                                         \
        "A domain's lookup table may have this many entries for each range, which keeps it near "  \
        "the size of the text.")                                                                   \
    INTEGER(scanned_tuples, 256, 0, 65536, "A longer table on a join tree always gets an index.")  \
    INTEGER(dense_indices, 256, 1, 4096,                                                           \
        "With more indices than this, the bit sets of a long table's column would be nearly "      \
        "empty.")                                                                                  \
    INTEGER(dense_points_per_tuple, 512, 1, 4096,                                                  \
        "With more points than this for each tuple, a hash table finds repeats in less room "      \
        "than a bit set.")                                                                         \
    INTEGER(tightness_rows, 256, 1, 65536, "This many rows tell how tight an edge is.")            \
                                                                                                   \
    /* graph/ */                                                                                   \
    INTEGER(elimination_degree, 32, 1, 256,                                                        \
        "Vertices of a higher degree stay in one bag, since their separators would seldom come "   \
        "again.")                                                                                  \
    INTEGER(elimination_scan, 32, 1, 1024,                                                         \
        "Longer lists of neighbours are too slow to scan for each edge that is filled in.")        \
    INTEGER(elimination_effort, 100000, 0, 100000000,                                              \
        "Elimination may take this many steps on any graph.")                                      \
    INTEGER(elimination_effort_per_item, 100, 0, 10000,                                            \
        "Elimination may take this many more steps for each vertex and edge, which keeps it "      \
        "linear.")                                                                                 \
    INTEGER(primal_pairs, 1048576, 0, 100000000,                                                   \
        "A primal graph may have this many edges, whatever its hypergraph.")                       \
    INTEGER(primal_pairs_per_member, 32, 0, 1024,                                                  \
        "A primal graph may have this many more edges for each member of a hyperedge.")            \
    INTEGER(join_vertices_per_cut, 8, 1, 1024,                                                     \
        "A cutset of a hypergraph is small if it has one vertex in this many at most.")            \
    INTEGER(join_faults_per_gain, 16, 1, 1024,                                                     \
        "Hubs are cut one by one for as long as each mends one fault in this many.")               \
    INTEGER(join_sample_part, 16, 1, 1024,                                                         \
        "Where one fault ends the search for a join tree, it is looked for after one hyperedge "   \
        "in this many.")                                                                           \
    INTEGER(join_hyperedges, 100000, 0, 100000000,                                                 \
        "A hypergraph with this many hyperedges is always searched for a join tree.")              \
    INTEGER(join_hyperedges_per_vertex, 4, 0, 1024,                                                \
        "A large hypergraph with more hyperedges than this for each vertex is far from acyclic.")  \
                                                                                                   \
    /* propagate/ */                                                                               \
    INTEGER(optional_cells, 16777216, 0, 268435456,                                                \
        "An aid that search can do without may have this many cells of 4 bytes.")                  \
    INTEGER(optional_words, 4194304, 0, 134217728,                                                 \
        "An aid that search can do without may have this many words of 8 bytes.")                  \
    INTEGER(backoff_idle_calls, 8, 1, 64,                                                          \
        "An optional filter ignores one more wake-up for each run of this many calls that prune "  \
        "nothing.")                                                                                \
    INTEGER(backoff_skips, 500, 0, 1000,                                                           \
        "An optional filter ignores no more wake-ups than this in a row, since it may come to "    \
        "prune again.")                                                                            \
    INTEGER(clique_effort, 1000000, 0, 100000000,                                                  \
        "The search for hidden cliques may take this many steps on any network.")                  \
    INTEGER(clique_effort_per_edge, 200, 0, 10000,                                                 \
        "The search for hidden cliques may take this many more steps for each edge, which keeps "  \
        "it linear.")                                                                              \
    INTEGER(clique_check_per_edge, 100, 0, 10000,                                                  \
        "After this many steps for each edge, the remaining cliques are taken to lack some "       \
        "edges.")                                                                                  \
    REAL(clique_scarcity, 1.5, 0.5, 16.0,                                                          \
        "Matching prunes only where there are at most this many values for each variable.")        \
    INTEGER(clique_adjacency, 4, 1, 64,                                                            \
        "A variable is tried as a member of a clique if it has edges to one member in this "       \
        "many.")                                                                                   \
    INTEGER(pairwise_values, 64, 2, 256,                                                           \
        "Up to this many values exclude each other pair by pair, and more do so through a "        \
        "ladder.")                                                                                 \
    INTEGER(tiny_table_values, 24, 0, 256,                                                         \
        "A table of one word with no more values than this is quicker to filter with no state.")   \
    INTEGER(thin_words, 8, 1, 1024,                                                                \
        "A domain of this many words is worth revising by just those that are not zero.")          \
    INTEGER(thin_values_per_word, 4, 0, 64,                                                        \
        "A domain with more values than this for each word has too few words that are zero.")      \
    INTEGER(cycle_pushes, 24, 2, 1024,                                                             \
        "A bound seldom moves this often in one propagation, unless it is on a cycle.")            \
    INTEGER(swept_cycle_part, 4, 1, 64,                                                            \
        "A sweep has followed the long paths, so after it a cycle is suspected this many times "   \
        "sooner.")                                                                                 \
    INTEGER(sweeps_per_patience, 8, 1, 256,                                                        \
        "A sweep costs about as much as pushing each row cycle-pushes times, divided by this.")    \
    INTEGER(creep_pushes, 200, 2, 100000,                                                          \
        "A bound that has moved this often, beyond what a long path needs, is left to search.")    \
    INTEGER(creep_pushes_per_variable, 1, 0, 16,                                                   \
        "A longest path can need this many pushes for each variable.")                             \
    INTEGER(creep_part, 64, 1, 65536,                                                              \
        "After a sweep, a bound creeps if it gains less than one part in this many of its "        \
        "width.")                                                                                  \
                                                                                                   \
    /* translate/ */                                                                               \
    INTEGER(wide_matrix_mib, 32, 0, 1024,                                                          \
        "For one solution, matrices on wide domains pay up to this many MiB.")                     \
    INTEGER(matrix_mib, 512, 0, 1024,                                                              \
        "Past this many MiB of matrices, a binary file does better on bounds.")                    \
    INTEGER(binary_sieved_values, 33554432, 0, 1000000000,                                         \
        "For one solution, unary constraints are tried on no more values than this.")              \
    INTEGER(declared_size, 4096, 2, 4096,                                                          \
        "A binary file's domains of up to this size are used as declared, so its tables become "   \
        "edges as they are read.")                                                                 \
    INTEGER(least_shrinkage, 4, 1, 64,                                                             \
        "A domain must shrink this many times to pay for the relations that it can no longer "     \
        "share.")                                                                                  \
    INTEGER(renumbered_variables, 5000, 0, 100000000,                                              \
        "This many variables stay in the cache in any order.")                                     \
    INTEGER(small_domain, 64, 2, 1024, "Variables of up to this many values are always listed.")   \
    INTEGER(narrow_domain, 256, 2, 4096,                                                           \
        "Search soon runs through this many values, so they are listed wherever a constraint "     \
        "can remove them singly.")                                                                 \
    INTEGER(listed_domain, 16384, 2, 65536,                                                        \
        "No larger domain is listed just because constraints ask about its values.")               \
    INTEGER(shared_domain, 1024, 2, 65536,                                                         \
        "A domain of up to this size is not cut down, since equal domains share their tables.")    \
    INTEGER(listed_per_equality, 4, 0, 64,                                                         \
        "Each test for one value makes listing worth it for this many more values.")               \
    INTEGER(listed_per_disequality, 64, 0, 1024,                                                   \
        "Each disequality makes listing worth it for this many more values, since it removes "     \
        "them one by one.")                                                                        \
    INTEGER(listed_by_disequalities, 2048, 2, 65536, "Disequalities alone list no larger domain.") \
    INTEGER(conditional_items, 6, 3, 1024,                                                         \
        "With fewer items, the parts of a conditional constraint refute as soon as its filter.")   \
    INTEGER(element_values, 2048, 0, 1000000,                                                      \
        "Items with more values than this, and than they are, are picked by their bounds alone.")  \
    INTEGER(listed_per_item, 4, 0, 64,                                                             \
        "The variables of an allDifferent are listed if they have this many values for each of "   \
        "them.")                                                                                   \
    INTEGER(clique_values_per_member, 8, 0, 64,                                                    \
        "Matching leaves out a variable with more values than this for each member, since they "   \
        "will not become scarce.")                                                                 \
    INTEGER(valuewise_places, 4000000, 0, 1000000000,                                              \
        "Once the primitives have this many places, an equality of two variables is a row "        \
        "instead.")                                                                                \
    INTEGER(valuewise_domain, 128, 2, 1024,                                                        \
        "Up to this size, equality and membership are stated value by value, which is domain "     \
        "consistent.")                                                                             \
    INTEGER(named_values, 4, 1, 64,                                                                \
        "A stretch of up to this many values is excluded value by value, and a longer one by "     \
        "its ends.")                                                                               \
    INTEGER(enumerated_per_item, 64, 0, 1024,                                                      \
        "A constraint that counts goes through its values if there are this many at most for "     \
        "each item.")                                                                              \
    INTEGER(short_element, 64, 0, 1024,                                                            \
        "An element of up to this many items, and values in each, is worth sharing, and its "      \
        "result gets just their values.")                                                          \
    INTEGER(clausal_channel, 200, 2, 1000,                                                         \
        "A channel of up to this length is edges or clauses, which learning and local search "     \
        "can read.")                                                                               \
    INTEGER(clausal_places, 2000000, 0, 100000000,                                                 \
        "Past this many places, one primitive replaces the clauses of a guarded disequality.")     \
    INTEGER(unary_table, 300, 2, 4096,                                                             \
        "An operation on larger domains is much cheaper on bounds than as a table.")               \
    INTEGER(binary_table, 10000, 0, 1000000,                                                       \
        "An operation on two variables becomes a table if they have no more pairs than this.")     \
    INTEGER(creeping_width, 65536, 4, 1000000000,                                                  \
        "From this width on, a maximum or an element gets rows, which catch bounds that chase "    \
        "each other.")                                                                             \
    INTEGER(runaway_width, 4194304, 4, 1000000000,                                                 \
        "From this width on, an element that has rows does without its filter.")                   \
    INTEGER(tabulated_domain, 2048, 2, 4096,                                                       \
        "A variable of up to this many values is cheap to try value by value, in place of "        \
        "arithmetic.")                                                                             \
    INTEGER(tangled_domain, 128, 2, 4096,                                                          \
        "Comparisons do well on bounds, so they become an edge only on domains of up to this "     \
        "size.")                                                                                   \
    INTEGER(two_tests_domain, 256, 1, 4096,                                                        \
        "On larger domains, a clause of two tests is kept as keys and gets no matrix.")            \
    INTEGER(sieved_domain, 1048576, 2, 4194304,                                                    \
        "A nonlinear expression on one variable is tried on up to this many values.")              \
    INTEGER(sieved_values, 4194304, 0, 1000000000,                                                 \
        "After this many values have been tried in all, wide variables are left to arithmetic.")   \
    INTEGER(table_column, 1048576, 4, 1048576,                                                     \
        "A wider variable is not listed for a table's sake.")                                      \
    INTEGER(function_density, 4, 1, 1024,                                                          \
        "A function is kept as its images if one index in this many has one.")                     \
    INTEGER(complement_points, 262144, 0, 1048576,                                                 \
        "Conflicts become supports only if their space is at most this large.")                    \
    INTEGER(complement_conflicts, 16, 0, 1024,                                                     \
        "Off a join tree, no more conflicts than this are better as clauses.")                     \
    INTEGER(complement_per_conflict, 64, 1, 4096,                                                  \
        "Off a join tree, the space of the supports must stay below this many points for each "    \
        "conflict.")                                                                               \
    INTEGER(subset_blow_up, 16, 0, 256,                                                            \
        "Subsets of an automaton's states are not formed where they multiply the transitions by "  \
        "more than this.")                                                                         \
    INTEGER(subset_transitions, 100000, 0, 10000000,                                               \
        "Any automaton may gain this many transitions by forming subsets of its states.")          \
    INTEGER(bin_parts, 12, 0, 64,                                                                  \
        "Sizes are rounded to parts of a bin in this many ways, of which the coarse ones mostly "  \
        "give the bound.")                                                                         \
    INTEGER(bin_thresholds, 64, 1, 1024,                                                           \
        "About this many sizes are tried as the one below which items count for nothing.")         \
    INTEGER(ordered_tasks, 300, 0, 1000,                                                           \
        "Longer lists of tasks are not searched for open pairs, which takes quadratic time.")      \
    INTEGER(ordered_pairs, 1000, 0, 100000,                                                        \
        "With a variable for the order of more pairs than this, search would be slower than "      \
        "with none.")                                                                              \
    INTEGER(box_rows, 256, 0, 4096,                                                                \
        "Boxes of height 1 get a resource for each row, if there are no more rows.")               \
    INTEGER(merged_nodes, 12, 3, 64,                                                               \
        "Longer expressions seldom come down to one or two variables.")                            \
    INTEGER(tied_terms, 4, 2, 16, "A longer sum holds no two of its terms close together.")        \
    INTEGER(primitive_points, 4096, 1, 65536,                                                      \
        "A primitive is worth a table if it has no more assignments than this.")                   \
    INTEGER(equation_tuples, 4000000, 0, 100000000,                                                \
        "The tables of ternary equations may have this many tuples in all.")                       \
    REAL(join_cutset_bits, 20.0, 0.0, 40.0,                                                        \
        "A cutset is searched over a join tree if the logarithm of its assignments is at most "    \
        "this.")                                                                                   \
    INTEGER(join_expression_points, 65536, 1, 1048576,                                             \
        "An expression on a join tree becomes a table if it has no more assignments than this.")   \
    INTEGER(join_evaluations, 33554432, 0, 1000000000,                                             \
        "This many evaluations of expressions on join trees take about a second.")                 \
    INTEGER(join_points, 8388608, 131072, 8388608,                                                 \
        "Join trees may write out this many tuples for stars and for primitives.")                 \
    INTEGER(diagram_tuples, 2000, 2, 1000000, "A shorter table is quick to filter as it is.")      \
    REAL(diagram_cells_per_branch, 24.0, 0.01, 1000.0,                                             \
        "A branch is three cells, so a diagram that has this many for each is far smaller than "   \
        "its table.")                                                                              \
    INTEGER(diagram_visits, 8, 1, 256,                                                             \
        "Stars may make the building of a diagram visit each cell this many times.")               \
    INTEGER(dominance_rivals, 128, 1, 1024, "A value is compared with this many others at most.")  \
    INTEGER(dominance_steps, 4194304, 0, 1000000000,                                               \
        "This many looks at an edge take some milliseconds.")                                      \
    INTEGER(bijection_values, 4, 2, 1024, "On fewer values, propagation does as well as merging.") \
    INTEGER(bijection_pairs, 33554432, 0, 1000000000,                                              \
        "Merging may rewrite relations of this many pairs in all.")                                \
    INTEGER(embedding_pattern, 5, 3, 1024,                                                         \
        "A smaller pattern is embedded quickly by search alone.")                                  \
    INTEGER(embedding_target, 1024, 0, 2048,                                                       \
        "Counting common neighbours takes cubic time, so a target may have this many vertices "    \
        "at most.")                                                                                \
                                                                                                   \
    /* recover/ */                                                                                 \
    INTEGER(recover_options, 64, 2, 1024,                                                          \
        "A variable with more values is a quantity, and no choice of a mode.")                     \
    INTEGER(recover_nodes, 2500, 0, 10000,                                                         \
        "Routes take some 50 bytes for each pair of nodes and each quantity.")                     \
    INTEGER(recover_samples, 12, 2, 1024,                                                          \
        "This many arcs into a node tell which variables are its own.")                            \
    INTEGER(allocation_options, 512, 2, 4096,                                                      \
        "A variable with more values is a quantity, and no choice among bins.")                    \
    REAL(allocation_rest, 0.2, 0.0, 1.0,                                                           \
        "In an allocation, this part of the constraints' places may be of other kinds.")           \
    INTEGER(recover_work, 300000000, 0, 2000000000,                                                \
        "The search for a shop or an allocation may take this much work.")                         \
    INTEGER(recover_effort, 300, 0, 1000000,                                                       \
        "It may also take this much more work for each place of the network.")                     \
                                                                                                   \
    /* search/ */                                                                                  \
    INTEGER(narrow_term, 8, 1, 65536,                                                              \
        "A term of the cost with no more values than this is worth cores of its own.")             \
    INTEGER(narrow_costs, 200, 1, 65536,                                                           \
        "A bound can climb a value at a time if the terms have this many values on average.")      \
    INTEGER(heavy_ratio, 100, 1, 1000000,                                                          \
        "No small change makes up for a term that outweighs each other this many times.")          \
    INTEGER(lookup_cells, 1048576, 0, 16777216,                                                    \
        "A table that is a function gets a lookup of up to this many cells, or as many as it has.")\
    REAL(weight_growth, 1.001, 1.0, 2.0,                                                           \
        "Each conflict weighs this much more than the one before, so that recent ones count "      \
        "most.")                                                                                   \
    REAL(lone_weight, 0.1, 0.001, 100.0,                                                           \
        "Each variable starts with this weight beside that of its constraints.")                   \
    INTEGER(weight_jitter, 64, 1, 65536,                                                           \
        "The seed moves a first weight by up to one part in this many.")                           \
    INTEGER(blamed_domain, 64, 1, 65536, "A larger domain gets no less blame for a conflict.")     \
    INTEGER(regularity_edges, 64, 1, 4096, "This many edges tell whether a network is random.")    \
    REAL(random_alternations, 2.0 / 3, 0.0, 2.0,                                                   \
        "A relation looks random if it has this share of the alternations that chance would "      \
        "give it.")                                                                                \
    REAL(random_edges, 0.75, 0.0, 1.0,                                                             \
        "A network is random if this share of its edges each have a random relation of their "     \
        "own.")                                                                                    \
    INTEGER(split_candidates, 256, 1, 65536,                                                       \
        "Cubes assign only variables among this many of the highest degree.")                      \
    INTEGER(split_work, 200000000, 100000, 2000000000,                                             \
        "Splitting stops after this much work, with fewer cubes than were wanted.")                \
    INTEGER(shared_facts, 65536, 16, 16777216,                                                     \
        "Past this many facts, the older half of the clauses that learners share is forgotten.")   \
                                                                                                   \
    /* learn/ */                                                                                   \
    INTEGER(learner_literals, 60000000, 0, 200000000,                                              \
        "A larger encoding would take too much memory to learn on.")                               \
    INTEGER(large_task_size, 200000, 0, 2000000000,                                                \
        "From this many places, edges and values on, the engines share one learner to save "       \
        "memory.")                                                                                 \
    INTEGER(large_task_work, 150000000, 0, 2000000000,                                             \
        "With costs, the engines also share one learner if an encoding takes this much work.")     \
    INTEGER(shared_turn_per_atom, 200, 0, 10000,                                                   \
        "A turn on a shared learner has this much work for each atom, to repay the descent.")      \
    INTEGER(estimate_edges, 32, 1, 4096, "This many edges tell the size of an encoding.")          \
    INTEGER(estimate_pairs, 1000000000, 0, 2000000000,                                             \
        "The estimate of an encoding does not look for a staircase among more pairs.")             \
    INTEGER(staircase_values, 12, 0, 1024,                                                         \
        "On fewer values, a staircase does not repay its clauses.")                                \
    INTEGER(staircase_conflicts, 3, 0, 64,                                                         \
        "A staircase repays its clauses only with more conflicts than this for each value.")       \
    INTEGER(tight_conflicts, 2, 0, 64,                                                             \
        "With this many conflicts for each support, an edge is stated by its supports alone.")     \
    INTEGER(encoded_cells, 30000, 0, 1000000,                                                      \
        "A larger table is quicker with its filter than as clauses.")                              \
    INTEGER(encoded_literals_per_cell, 4, 1, 64,                                                   \
        "Stars may bring a table's clauses to this many literals for each of encoded-cells.")      \
    INTEGER(encoded_pairs, 300000, 0, 10000000,                                                    \
        "An allDifferent that needs more clauses than this keeps its filter.")                     \
    INTEGER(encoded_literals, 5000000, 0, 100000000,                                               \
        "The clauses of tables and allDifferents may have this many literals in all.")             \
    INTEGER(implicates_per_cell, 2, 0, 64,                                                         \
        "A table is stated by its prime implicates if it has no more than this for each cell.")    \
    REAL(tuples_per_value, 3.0, 0.0, 1000.0,                                                       \
        "A table on three variables gets no atoms for its tuples if it has more than this many "   \
        "for each of their values.")                                                               \
    REAL(activity_decay, 0.95, 0.5, 1.0,                                                           \
        "Activities keep this part of their worth at each conflict.")                              \
    REAL(activity_jitter, 0.001, 0.0, 1.0,                                                         \
        "The seed orders the first activities within this much.")                                  \
    INTEGER(bounds_per_bisection, 4, 1, 64,                                                        \
        "One in this many of the bounds that are decided halves the domain, lest they creep.")     \
    INTEGER(cheapest_conflicts, 100, 0, 100000,                                                    \
        "Before there is a solution, the cheapest values steer the search for this many "          \
        "conflicts.")                                                                              \
    INTEGER(input_order_width, 65536, 1, 2000000000,                                               \
        "Among wider variables, the first declared tend to determine the rest.")                   \
    INTEGER(input_order_conflicts, 300, 0, 100000,                                                 \
        "Very wide variables are decided in the order of declaration for this many conflicts.")    \
    INTEGER(input_order_part, 4, 2, 64,                                                            \
        "One part in this many of each focused period follows the order of declaration.")          \
    INTEGER(minimisation_depth, 50, 0, 200,                                                        \
        "Minimisation seldom gains by following reasons further back.")                            \
    INTEGER(cheap_explanation, 16, 0, 65536,                                                       \
        "Minimisation asks for no explanation that costs more than this.")                         \
    INTEGER(tier1_glue, 2, 1, 16, "Clauses of up to this glue are forgotten last.")                \
    INTEGER(tier2_glue, 6, 1, 64,                                                                  \
        "Clauses of up to this glue are vivified, and last twice as long unused.")                 \
    INTEGER(reduction_part, 3, 2, 64,                                                              \
        "A reduction keeps the best one in this many of the unused clauses.")                      \
    INTEGER(reduction_conflicts, 1000, 5, 100000,                                                  \
        "The first reductions are this many conflicts apart.")                                     \
    REAL(reduction_growth, 100.0, 0.5, 10000.0,                                                    \
        "Each reduction moves the later ones this many conflicts further apart.")                  \
    INTEGER(reduction_growths, 200, 50, 10000,                                                     \
        "After this many reductions they move no further apart, so that memory levels off.")       \
    INTEGER(reduction_literals, 1500000, 10000, 1000000000,                                        \
        "Past this many kept literals, reductions move no further apart, and spare no glue.")      \
    INTEGER(learned_pairs, 2000000, 0, 1000000000,                                                 \
        "So many learned clauses of two are kept for good. Later ones are forgotten as longer "    \
        "ones are.")                                                                               \
    INTEGER(learned_atoms, 1000000, 100000, 500000000,                                             \
        "Atoms cannot be forgotten, so a learner that has made this many for bounds starts "       \
        "afresh.")                                                                                 \
    INTEGER(search_per_vivification, 7, 1, 1024,                                                   \
        "Search gets this many times the work of vivification.")                                   \
    INTEGER(mode_conflicts, 1000, 5, 1000000,                                                      \
        "The first focused period, and the first stable one, have this many conflicts.")           \
    INTEGER(focused_restart_conflicts, 30, 1, 10000,                                               \
        "Focused restarts are at least this many conflicts apart.")                                \
    INTEGER(stable_restart_conflicts, 512, 1, 100000,                                              \
        "Stable restarts follow the Luby sequence, in units of this many conflicts.")              \
    REAL(restart_margin, 1.1, 0.5, 4.0,                                                            \
        "A focused search restarts when its recent glue is this many times the usual.")            \
    INTEGER(recent_glue_conflicts, 32, 1, 1024,                                                    \
        "The recent glue is an average over this many conflicts.")                                 \
    INTEGER(usual_glue_conflicts, 8192, 1, 1000000,                                                \
        "The usual glue is an average over this many conflicts.")                                  \
    INTEGER(lemma_glue, 4, 1, 64,                                                                  \
        "A clause that is shared counts as having this glue, and only the shortest may have had "  \
        "more.")                                                                                   \
    INTEGER(lemma_size, 12, 1, 64, "A longer clause seldom prunes for another learner.")           \
    INTEGER(any_glue_lemma_size, 3, 1, 64,                                                         \
        "A clause of up to this size is worth sharing at any glue.")                               \
                                                                                                   \
    /* lp/ */                                                                                      \
    INTEGER(exclusion_effort, 30000000, 0, 1000000000,                                             \
        "Gathering clauses of two into cliques may take this many steps.")                         \
    INTEGER(few_rows, 5000, 1, 1000000,                                                            \
        "If there are no more rows than this, the short ones are always in the simplex.")          \
    INTEGER(few_entries, 20000, 0, 2000000,                                                        \
        "If the rows are few and have no more entries than this, they are all in the simplex.")    \
    INTEGER(short_row, 32, 0, 4096,                                                                \
        "A row with no more entries than this costs the simplex little.")                          \
    INTEGER(row_batch, 300, 1, 100000,                                                             \
        "This many rows may enter at once, and one more for every two that are in.")               \
    INTEGER(row_idle_solves, 30, 1, 1024,                                                          \
        "A row that is slack for this many solves leaves the simplex.")                            \
    INTEGER(long_row_haste, 3, 1, 64, "A row that is not short leaves this many times sooner.")    \
    INTEGER(row_clearing_solves, 5, 1, 1024,                                                      \
        "Slack rows are looked for once in this many solves.")                                     \
    INTEGER(few_columns, 1000, 0, 10000000, "No more columns than this all enter with their rows.") \
    INTEGER(first_row_columns, 6, 1, 64,                                                           \
        "A program with more columns for each row starts with this many of the cheapest.")         \
    REAL(dead_columns, 0.2, 0.0, 1.0,                                                              \
        "The columns that are 0 for good are dropped once they are this part of all.")             \
    INTEGER(idle_cut_entries, 200000, 0, 2000000,                                                  \
        "The cuts outside the simplex are forgotten once they have this many entries.")            \
    INTEGER(slow_simplex_work, 50000000, 0, 2000000000,                                            \
        "A root that takes the simplex this much work gets rough multipliers meanwhile.")          \
    INTEGER(subgradient_steps, 1000, 1, 10000, "Those are found in this many steps at most.")      \
    INTEGER(subgradient_work, 200000000, 0, 2000000000, "The steps take this much work at most.")  \
    REAL(subgradient_weight, 0.03, 0.001, 1.0, "The latest point has this part of the average.")   \
    REAL(one_way_legs, 0.15, 0.0, 1.0,                                                             \
        "Routes are directed if this part of the pairs of stops have just one order.")             \
    REAL(tour_appetite, 2.0, 0.0, 16.0,                                                            \
        "A full vehicle's demand counts for a neighbour as up to this many whole legs.")           \
    INTEGER(tour_cuts, 30, 1, 10000, "One round adds this many cuts of each family on a tour.")    \
    REAL(tour_shortfall, 0.04, 0.002, 0.9, "The point must miss a cut on a tour by this much.")    \
    INTEGER(setup_route_stops, 60, 0, 1000,                                                        \
        "A machine with more tasks has too many pairs of them to be written as a route.")          \
    INTEGER(cut_row_entries, 5000, 0, 100000,                                                      \
        "A longer row gives cuts that are too dense to pay.")                                      \
    INTEGER(path_rows, 24, 1, 256, "A cut along a path of balances adds up this many at most.")    \
    REAL(path_shortfall, 0.01, 0.0001, 1.0, "The point must miss this part of the path's demand.") \
    INTEGER(cut_divisors, 6, 0, 64, "A row is rounded by this many of its coefficients at most.")  \
    INTEGER(cut_releases, 16, 1, 1024,                                                             \
        "About this many release times are tried for a cut on completion times.")                  \
    INTEGER(probing_work, 20000000, 0, 1000000000,                                                 \
        "One round of probing may take this much work.")                                           \
    INTEGER(probing_cuts, 4, 1, 64,                                                                \
        "One probe gives this many cuts at most, lest a few fill the program.")                    \
    REAL(probing_violation, 0.05, 0.0, 1.0,                                                        \
        "The point must break a probe's consequence by this part of its gain.")                    \
                                                                                                   \
    /* engines/annealing/ */                                                                       \
    INTEGER(cooling_sweeps, 200, 1, 100000,                                                        \
        "The first cooling has this many moves for each free variable.")                           \
    INTEGER(cooling_work, 200000000, 1000, 2000000000,                                             \
        "The first cooling ends early if it has taken this much work.")                            \
    REAL(cooling_growth, 1.5, 1.0, 4.0, "Each cooling is this much longer than the last.")         \
    INTEGER(cooling_batch, 256, 4, 4096, "This many moves are made between two adjustments.")      \
    REAL(cooling_reheat_chance, 0.5, 0.0, 1.0,                                                     \
        "This share of the coolings start from the best solution, and only half as hot.")          \
    REAL(hot_share, 0.015, 0.0, 0.5,                                                               \
        "A cooling starts by taking this share of the uphill moves, so it needs no scale.")        \
    REAL(hot_share_with_costs, 0.1, 0.0, 0.5,                                                      \
        "With costs a cooling starts hotter, since good solutions lie far apart.")                 \
    REAL(cold_share, 0.0005, 0.00001, 0.5,                                                         \
        "A cooling ends by taking this share of the uphill moves.")                                \
    REAL(temperature_step, 1.1, 1.001, 1.9,                                                        \
        "One batch changes the temperature by this factor at most.")                               \
    REAL(penalty_growth, 1.03, 1.0, 2.0,                                                           \
        "The penalty grows this much after a batch with no solution, and shrinks after one with "  \
        "many.")                                                                                   \
    INTEGER(penalty_moves_per_solution, 4, 1, 256,                                                 \
        "A batch has many solutions if more than one move in this many gives one.")                \
    REAL(penalty_heat, 0.05, 0.0, 10.0,                                                            \
        "Above this fraction of the usual change in cost, the temperature would only follow a "    \
        "growing penalty up.")                                                                     \
    REAL(least_penalty, 0.001, 0.000001, 1.0,                                                      \
        "Violations always cost this much, so that search comes back to solutions.")               \
    REAL(violation_gain, 0.2, 0.0, 10.0,                                                           \
        "A constraint gains this much weight for a batch that ends with it violated.")             \
    REAL(violation_memory, 0.9, 0.0, 1.0,                                                          \
        "A constraint keeps this part of the weight that it has gained at each decay.")            \
    INTEGER(violation_decay_batches, 3, 1, 1024,                                                   \
        "Decays of the weights are at least this many batches apart.")                             \
    REAL(move_memory, 0.98, 0.0, 0.999,                                                            \
        "A kind of move keeps this part of its record at each batch.")                             \
    REAL(move_curiosity, 0.03, 0.001, 1.0,                                                         \
        "Every kind of move gets this much of a chance, whatever its record.")                     \
    INTEGER(move_prior_work, 1000, 1, 1000000,                                                     \
        "Each kind of move is charged this much for a batch, tried or not.")                       \
    INTEGER(move_tries, 8, 1, 64,                                                                  \
        "A move is drawn this many times at most before it is given up.")                          \
    INTEGER(move_rotation, 3, 1, 64, "A rotation shifts a run by this many places at most.")       \
    INTEGER(wander_sweeps, 2, 0, 64,                                                               \
        "A walk of this many moves for each variable leaves a basin.")                             \
    INTEGER(scatter_rounds, 8, 0, 64,                                                              \
        "The values of an allDifferent are spread in this many rounds at the start.")              \
    INTEGER(ranked_values, 12, 1, 1024,                                                            \
        "Fewer values are as well drawn at random as by their costs.")                             \
    INTEGER(repeat_slots, 262144, 1, 1048576,                                                      \
        "The table that counts repeats has this many slots, unless its items are many.")           \
    INTEGER(repeat_slots_per_pair, 64, 1, 256,                                                     \
        "With this many slots for each pair of items, two seldom collide.")                        \
    INTEGER(keyed_values_per_fact, 8, 0, 1024,                                                     \
        "A variable keeps its facts by value if it has one for this many values.")                 \
    INTEGER(load_shifts, 8, 0, 1024,                                                               \
        "After this many shifts for each step, sorting by insertion would take quadratic time.")   \
    INTEGER(repair_work_per_place, 300, 1, 100000,                                                 \
        "The first period of repair has this much work for each place.")                           \
    REAL(repair_least, 0.125, 0.01, 1.0,                                                           \
        "Repair gets at least this multiple of the last cooling's work.")                          \
    REAL(repair_most, 4.0, 1.0, 64.0,                                                              \
        "Repair gets up to this multiple of the last cooling's work, while it gains or there is "  \
        "no solution.")                                                                            \
    INTEGER(repair_candidates, 96, 1, 256,                                                         \
        "One step of repair compares this many changes at most.")                                  \
    INTEGER(repair_misses, 12, 1, 256,                                                             \
        "After this many changes in a row that are nothing new, a step of repair looks no "        \
        "further.")                                                                                \
    INTEGER(repair_weighed, 32, 1, 1024,                                                           \
        "One step adds weight to this many violated constraints at most.")                         \
    INTEGER(repair_many_violations, 50, 0, 10000,                                                  \
        "With more violations than this, the first gain is taken.")                                \
    INTEGER(repair_freeze, 5, 2, 64,                                                               \
        "A variable that was changed stays so for up to this many steps.")                         \
    INTEGER(repair_depth, 24, 1, 256,                                                              \
        "A wish is traced back through this many definitions at most.")                            \
    INTEGER(repair_values, 64, 1, 4096, "This many values are tried for one that mends a table.")  \
    REAL(repair_daring, 0.2, 0.0, 1.0,                                                             \
        "The first period of repair takes this share of the steps that make things worse.")        \
    REAL(repair_low_daring, 0.02, 0.0, 1.0,                                                        \
        "No one daring suits all models, so a later period of repair may draw this lower one.")    \
    REAL(repair_high_daring, 0.5, 0.0, 1.0,                                                        \
        "A later period of repair may also draw this higher daring.")                              \
    REAL(repair_cost_gain, 0.3, 0.0, 10.0,                                                         \
        "In the first period of repair, the cost gains weight at this rate beside the "            \
        "constraints.")                                                                            \
    REAL(repair_low_cost_gain, 0.1, 0.0, 10.0,                                                     \
        "No one rate suits all models, so a later period of repair may draw this lower one.")      \
    REAL(repair_high_cost_gain, 1.0, 0.0, 10.0,                                                    \
        "A later period of repair may also draw this higher rate.")                                \
                                                                                                   \
    /* engines/ascent/ */                                                                          \
    INTEGER(ascent_items, 70, 0, 128, "The costs of all pairs take the fourth power of this.")     \
    INTEGER(ascent_tree_items, 26, 0, 64, "With more items, no tree would end.")                   \
    REAL(ascent_root_gain, 0.002, 0.0001, 1.0,                                                     \
        "The root is swept again while a sweep closes this part of the gap.")                      \
    REAL(ascent_gain, 0.15, 0.0001, 10.0, "Another node is swept again for this part of its gap.") \
                                                                                                   \
    /* engines/elimination/ */                                                                     \
    INTEGER(budget_terms, 12, 2, 1024, "A sum of this many terms is carried as a partial sum.")    \
    INTEGER(budget_slots, 4000000, 1, 100000000,                                                   \
        "The partial sums may have this many values together.")                                    \
    INTEGER(elimination_cells, 4000000, 1, 100000000,                                              \
        "Elimination may have this many values, and assignments in one step.")                           \
    REAL(elimination_work, 1e11, 0.0, 1e13, "All the steps may take this much work.")              \
                                                                                                   \
    /* engines/subsets/ */                                                                         \
    INTEGER(subset_nodes, 256, 0, 1024, "Longer routes are not worked through by subsets.")        \
    INTEGER(subset_paths, 1500000, 1, 10000000, "One stage may hold this many paths.")             \
    INTEGER(subset_trial_paths, 5000, 0, 10000000,                                                 \
        "The growth of the stages is believed once one has this many paths.")                      \
    REAL(subset_hope, 1000.0, 1.0, 1e9,                                                            \
        "It gives up if it then expects this many times more paths than a stage may hold.")        \
                                                                                                   \
    /* engines/colouring/ */                                                                       \
    INTEGER(colouring_head_start, 6000000, 0, 1000000000,                                          \
        "The complete engines settle most easy colourings within this much work.")                 \
    INTEGER(colouring_narrowed, 2, 0, 1024,                                                        \
        "More narrowed domains than this for each colour are no breaking of symmetry.")            \
    INTEGER(tabu_tenths, 6, 0, 100,                                                                \
        "The tabu tenure is this many tenths of a move for each uncoloured variable.")             \
    INTEGER(tabu_spread, 10, 1, 1024,                                                              \
        "A random spread of this many moves keeps the search from cycling.")                       \
                                                                                                   \
    /* engines/cores/, engines/learning/ and engines/probes/ */                                    \
    INTEGER(core_shrinking_conflicts, 30, 1, 10000,                                                \
        "The attempt to do without one member of a core gets this many conflicts.")                \
    INTEGER(core_shrinking_size, 100, 0, 10000, "A larger core gets just one attempt.")            \
    INTEGER(core_shrinking_work, 30000000, 0, 1000000000,                                          \
        "No turn interrupts the attempts on one core, so they end after this much work.")          \
    INTEGER(core_waiting_conflicts, 500, 2, 100000,                                                \
        "After this many conflicts with no core, the counters that are due are added.")            \
    INTEGER(easy_conflicts, 30, 1, 10000,                                                          \
        "While solutions come within this many conflicts, the gain that is asked for doubles.")    \
    INTEGER(strides_per_gap, 4, 2, 64,                                                             \
        "No more than one part in this many of the gap to the bound is asked for at once.")        \
    INTEGER(stride_fall, 4, 2, 64, "An aim that is missed is cut by this factor.")                 \
    INTEGER(probe_conflicts, 100, 2, 100000,                                                       \
        "The first assumption of a low cost is given up after this many conflicts.")               \
                                                                                                   \
    /* engines/goods/ */                                                                           \
    INTEGER(binary_separator, 8, 1, 32, "Assignments of a larger separator seldom come again.")    \
    INTEGER(wider_separator, 32, 1, 32,                                                            \
        "Wider constraints tie their variables closely, so there a separator may be this large.")  \
    REAL(worthy_bag, 0.9, 0.0, 2.0,                                                                \
        "A decomposition pays if its largest bag has less than this part of the cutset's bits.")   \
    INTEGER(free_variables, 64, 0, 1024,                                                           \
        "Counting passes over this many free variables at most in choosing one to branch on.")     \
    INTEGER(sparse_edges_per_vertex, 5, 0, 1024,                                                   \
        "A graph with no more edges than this is likely to repay a decomposition, so its turn "    \
        "comes sooner.")                                                                           \
                                                                                                   \
    /* engines/greedy/ */                                                                          \
    INTEGER(idle_dives, 4, 1, 64,                                                                  \
        "After this many dives in a row with no gain, more are unlikely to gain.")                 \
    INTEGER(eager_dives, 2, 0, 64,                                                                 \
        "This many dives by cost go before those by other policies, while all goes well.")         \
    INTEGER(dive_failures, 50, 0, 10000,                                                           \
        "A dive may fail this often, beside once for each choice that stands.")                    \
    REAL(dive_noise, 0.3, 0.0, 10.0,                                                               \
        "After the first dive, the weights of the terms vary by up to this part.")                 \
    REAL(first_urgency, 0.001, 0.0, 1.0,                                                           \
        "At 0 a dive leaves no resource idle, and at 1 it serves the most urgent task first.")     \
    REAL(second_urgency, 0.3, 0.0, 1.0,                                                            \
        "No one urgency suits all schedules, so the second dive has another.")                     \
    REAL(third_urgency, 1.0, 0.0, 1.0, "The third dive has an urgency of its own too.")            \
    REAL(fourth_urgency, 0.05, 0.0, 1.0, "After the fourth dive, the urgencies come round again.") \
    INTEGER(patching_rounds, 100, 0, 10000,                                                        \
        "Cycles that are still apart after this many rounds seldom join.")                         \
    INTEGER(patching_work_per_arc, 5000, 0, 100000,                                                \
        "Patching may take this much work for each arc, which keeps it linear.")                   \
    INTEGER(patching_reach, 16, 1, 1024,                                                           \
        "A cycle is shaken at a node that is within this many steps of its first.")                \
                                                                                                   \
    /* engines/lanes/ and engines/walk/ */                                                         \
    REAL(lane_tightness_weight, 1000.0, 0.0, 10000.0,                                              \
        "An edge that forbids everything adds this many times more to a degree than a loose "      \
        "one.")                                                                                    \
    INTEGER(walk_handover_violations, 2, 0, 64,                                                    \
        "TreeTracker-2 may mend this many violated edges at once.")                                \
                                                                                                   \
    /* engines/mac/ */                                                                             \
    INTEGER(small_cutset, 32, 0, 1024,                                                             \
        "Branching on a cutset of up to this size alone keeps the paper's bound.")                 \
    INTEGER(variables_per_cutset, 4, 2, 64,                                                        \
        "A cutset is small only if it has no more than one variable in this many.")                \
    INTEGER(wide_cutset_bits, 5, 0, 64,                                                            \
        "Where a cutset's variables have this many more bits than the others, a choice among "     \
        "the others refutes more.")                                                                \
    INTEGER(mac_restart_conflicts, 30, 1, 100000,                                                  \
        "The first restart comes after this many conflicts.")                                      \
    REAL(mac_restart_growth, 1.1, 1.01, 2.0,                                                       \
        "Each run is this much longer than the last, so that one is long enough to finish.")       \
    INTEGER(nogood_size, 200, 2, 1024, "A longer nogood seldom prunes.")                           \
    INTEGER(factor_cells, 4096, 1, 65536,                                                          \
        "A cost on several variables is tabulated if they have no more assignments than this.")    \
    INTEGER(factor_tests, 10000000, 0, 1000000000,                                                 \
        "Tabulating the costs on several variables may take this many tests in all.")              \
                                                                                                   \
    /* engines/neighbourhoods/ */                                                                  \
    INTEGER(neighbourhood_work, 300000, 1000, 100000000,                                           \
        "The search of a neighbourhood gets at least this much work.")                             \
    INTEGER(neighbourhood_work_per_setup, 4, 0, 64,                                                \
        "The search of a neighbourhood also gets this many times the work of extracting it.")      \
    REAL(neighbourhood_patience, 1.02, 1.0, 1.1,                                                   \
        "The work for a neighbourhood grows this much with each search that gains nothing.")       \
    REAL(neighbourhood_size, 0.05, 0.0, 1.0,                                                       \
        "The first neighbourhoods leave this part of the variables open.")                         \
    REAL(neighbourhood_growth, 1.3, 1.0, 4.0,                                                      \
        "A size grows this much when its neighbourhood is settled, and else shrinks.")             \
    INTEGER(neighbourhood_runs, 3, 1, 64,                                                          \
        "A neighbourhood of adjacent variables has up to this many runs.")                         \
    INTEGER(basis_solutions, 16, 0, 1024,                                                          \
        "The variables that decide the others are found anew after this many solutions.")          \
    REAL(arm_memory, 0.95, 0.0, 0.999,                                                             \
        "A way to choose neighbourhoods keeps this part of its record at each use.")               \
    REAL(arm_curiosity, 0.1, 0.001, 1.0,                                                           \
        "Every way to choose neighbourhoods gets this part of the best one's chance.")             \
    INTEGER(spread_steps, 20, 0, 1024,                                                             \
        "A spread along the constraints starts afresh after this many steps that free nothing.")   \
    INTEGER(spread_early_patience, 8, 0, 64,                                                       \
        "Until a spread is half done, it waits this many times longer.")                           \
    INTEGER(costly_tries, 16, 1, 1024, "This many terms are drawn in search of one that costs.")   \
    INTEGER(forest_sum_places, 16, 1, 1024,                                                        \
        "A longer sum is most often one of costs, so a forest may ignore it.")                     \
    INTEGER(hub_ratio, 8, 1, 1024, "A hub has this many times the mean degree.")                   \
    INTEGER(hub_parts, 16, 2, 1024,                                                                \
        "With fewer parts around the hubs, a sample of them saves little.")                        \
    INTEGER(hub_sample, 4, 1, 1024, "The first sample has this many parts.")                       \
    INTEGER(hub_sample_work, 50000000, 1000, 1000000000,                                           \
        "Choosing the hubs gets this much work for each part of the sample.")                      \
    INTEGER(hub_part_work, 3000000, 1000, 1000000000,                                              \
        "Solving under the chosen hubs gets this much work for each part.")                        \
    REAL(kick_share, 1.0, 0.0, 16.0,                                                               \
        "Kicks get this many times the work of the neighbourhoods that gain nothing.")             \
    REAL(kick_greed, 0.6, 0.0, 1.0,                                                                \
        "This part of the kicks make a term of the cost cheaper.")                                 \
    REAL(kick_uphill, 0.15, 0.0, 1.0,                                                              \
        "Of the kicks that raise the cost, this part stay.")                                       \
    REAL(kick_steering, 0.3, 0.0, 0.9,                                                             \
        "A kick that raises the cost moves the temperature by up to this part.")                   \
    INTEGER(kick_excursion, 50, 0, 100000,                                                         \
        "After this many neighbourhoods above the best cost, the search goes back to it.")         \
                                                                                                   \
    /* engines/parity/ */                                                                          \
    INTEGER(parity_free_unknowns, 16, 0, 20,                                                       \
        "The choices that a system leaves are tried if it has no more free unknowns than this.")   \
    INTEGER(parity_table_arity, 12, 0, 64, "A table with more columns is seldom an exclusive or.") \
    INTEGER(parity_terms, 1048576, 1, 16777216,                                                    \
        "The equations on values may have this many terms in all.")                                \
    INTEGER(parity_work, 50000000, 0, 1000000000,                                                  \
        "Gathering the equations on values, and eliminating, may each take this much work.")       \
    INTEGER(parity_tuples_per_value, 3, 0, 64,                                                     \
        "A constraint with more tuples than this for each value seldom implies an equation.")      \
                                                                                                   \
    /* engines/relaxation/ */                                                                      \
    INTEGER(relaxation_setup_work, 600000000, 0, 2000000000,                                       \
        "A learner that takes more work to set up would overfill the program.")                    \
    INTEGER(simplex_work, 200000000, 100000, 2000000000,                                           \
        "The steps that a solve gets for being unfinished take this much work at most, since it "  \
        "cannot be interrupted.")                                                                  \
    INTEGER(simplex_steps, 500, 1, 1000000,                                                        \
        "One solve may take this many steps more than its node has had.")                          \
    INTEGER(root_rounds, 300, 0, 10000, "The root takes in rows this many times at most.")         \
    INTEGER(node_rounds, 6, 0, 1024,                                                               \
        "A node below the root takes in rows this many times at most.")                            \
    INTEGER(first_stalled_rounds, 20, 1, 1024,                                                     \
        "The first visit to the root ends once the cost has stood still this often.")              \
    INTEGER(stalled_rounds, 2, 1, 1024,                                                            \
        "A later visit to any node ends once the cost has stood still this often.")                \
    INTEGER(probing_rounds, 10, 0, 256,                                                            \
        "One visit to the root has this many rounds of probing at most.")                          \
    INTEGER(lp_dive_conflicts, 10, 1, 10000, "The first dives end after this many conflicts.")     \
    INTEGER(lp_tree_conflicts, 200, 1, 10000, "The first trees end after this many conflicts.")     \
    INTEGER(lp_runs_per_growth, 4, 1, 64,                                                          \
        "Each run is longer by its first length after this many runs.")                            \
    REAL(lp_least_rounded_up, 0.4, 0.0, 1.0,                                                       \
        "A literal with a smaller value is tried false first, as it may only be a big M's leak.")  \
    REAL(lp_dive_noise, 0.2, 0.0, 10.0,                                                            \
        "In a dive, the scores of the columns vary by up to this part.")                           \
    REAL(lp_integer_weight, 0.01, 0.0001, 100.0,                                                   \
        "A bound on an integer settles this much as a literal does.")                              \
    REAL(lp_auxiliary_weight, 0.001, 0.0001, 100.0,                                                \
        "An atom with no variable and no cost, such as a leg of a machine, settles this much.")       \
    INTEGER(rins_conflicts, 20, 1, 10000, "The first runs of RINS end after this many conflicts.") \
    REAL(lp_dive_part, 0.2, 0.0, 100.0,                                                            \
        "While others lead, dives and RINS get this much work for each unit that trees have.")     \
    INTEGER(lp_trials, 8, 1, 256, "This many columns are candidates for strong branching.")        \
    INTEGER(lp_reliable_trials, 1, 1, 64, "A side that has been seen this often is not tried.")    \
    INTEGER(lp_trial_steps, 25, 1, 10000, "One trial takes this many steps at most.")              \
    REAL(lp_usual_weight, 0.2, 0.01, 10.0,                                                         \
        "What other columns have cost counts as this many trials of each.")                        \
    INTEGER(rins_period, 2, 1, 64, "Once there is a solution, one dive in this many is of RINS.")   \
    REAL(rins_spare, 10.0, 1.0, 10000.0,                                                           \
        "The first RINS leaves this many of the agreeing literals open.")                          \
    REAL(rins_growth, 1.2, 1.05, 4.0,                                                              \
        "RINS leaves this many times more open after a neighbourhood is refuted, and else "        \
        "fewer.")                                                                                  \
    REAL(rins_least_noise, 0.2, 0.0, 10.0,                                                         \
        "Each reduced cost is scaled by this plus a random fraction, so that neighbourhoods "      \
        "differ.")                                                                                 \
                                                                                                   \
    /* engines/sequencing/ */                                                                      \
    REAL(sequencing_first_work, 200000.0, 100.0, 1e8,                                              \
        "The first cooling takes this much work for each stop or operation.")                      \
    REAL(sequencing_lengthening, 1.6, 1.0, 8.0, "Each cooling is this much longer than the last.") \
    REAL(sequencing_hot, 0.06, 0.0001, 0.5,                                                        \
        "A cooling starts with this part of the steps going uphill.")                              \
    REAL(sequencing_cold, 0.004, 0.00001, 0.5, "It ends with this part.")                          \
    REAL(sequencing_steering, 0.01, 0.001, 0.5,                                                    \
        "The temperature falls by this part with each step uphill.")                               \
    REAL(sequencing_penalty_step, 0.4, 0.0, 0.9,                                                   \
        "The price of breaking a side constraint moves by this part at most in a stage."  )             \
    REAL(sequencing_harmless, 0.5, 0.01, 0.99,                                                     \
        "That price is steered so that this part of the states break nothing.")                    \
    INTEGER(sequencing_repairs, 2, 0, 64,                                                          \
        "After this many tries in vain, the variables that no order decides stay as they are.")    \
    REAL(routes_heat, 5.0, 0.01, 16.0,                                                             \
        "A step on routes rebuilds much, so this many times more of them go uphill.")              \
    INTEGER(routes_removed, 10, 1, 100, "A move removes this many stops, on average.")             \
    INTEGER(routes_string, 10, 1, 100, "A string of stops that is removed has at most this many.") \
    INTEGER(routes_places, 20, 1, 256, "A stop is tried beside this many of its nearest.")         \
    REAL(routes_blink, 0.01, 0.0, 0.5, "A place is passed over with this chance, for variety.")    \
    REAL(routes_absence, 0.02, 0.0, 1.0,                                                           \
        "A stop that is left out gains this part of a fault in each move.")                        \
    REAL(routes_reconnecting, 0.2, 0.0, 8.0,                                                       \
        "Reversals and exchanges of ends get this much work for a unit of the rest.")              \
    REAL(shops_load, 0.5, 0.0, 4.0,                                                                \
        "Beside a maximum, the mean load of the resources counts this much.")                      \
    REAL(shops_thrift, 1.0, 0.0, 16.0,                                                             \
        "The first options weigh their own lengths this much against the busiest machine.")        \
    REAL(shops_anywhere, 0.1, 0.0, 1.0,                                                            \
        "This part of the moves change an option off the critical path.")                          \
    REAL(bins_heat, 0.15, 0.001, 16.0,                                                             \
        "On bins, this many times the usual part of the steps go uphill.")                         \
    REAL(bins_forcing, 1.0, 0.0, 16.0,                                                             \
        "Trials of other gates get this much work for a unit of the rest.")                        \
    INTEGER(bins_trial_steps, 200, 1, 10000,                                                       \
        "Other gates must pay within this many steps for each choice.")                            \
    REAL(bins_gate_heat, 12.0, 0.0, 1000.0,                                                        \
        "A change of gates moves many items, so it may go this many times further uphill.")        \
    INTEGER(bins_gate_steps, 100, 1, 100000,                                                       \
        "A cooling of the gates takes this many steps for each of them.")                          \
    INTEGER(gates_passes, 30, 1, 1024,                                                             \
        "The bound of a set of gates takes this many steps of the multipliers at most.")           \
    REAL(gates_margin, 0.001, 0.0, 0.1,                                                            \
        "Other gates get a trial if their bound is lower by this part.")                           \
    REAL(gates_stride, 0.05, 0.001, 1.0,                                                           \
        "Their first steps change the price of an item by this part of its mean cost.")            \
    REAL(gates_growth, 1.3, 1.0, 2.0,                                                              \
        "A step is this much longer than the last, if it goes the same way.")                      \
    INTEGER(covers_candidates, 600, 1, 65536,                                                      \
        "The Boolean to flip is the best of this many at most.")                                   \
    INTEGER(covers_tenure, 10, 1, 64,                                                              \
        "A Boolean that was flipped mends no clause for up to this many steps.")                   \
    REAL(lists_centre, 1.0, 0.0, 16.0,                                                             \
        "Beside a maximum, the time of the centre of the load counts this much.")                  \
    INTEGER(lists_shifts, 6, 1, 64, "A move shifts up to this many operations in the list.")       \
                                                                                                   \
    /* engines/symmetry/ */                                                                        \
    INTEGER(symmetry_edges, 1000000, 0, 100000000,                                                 \
        "A larger coloured graph takes too long to build.")                                        \
    INTEGER(symmetry_vertices, 150000, 0, 1000000,                                                 \
        "With more vertices, the first refinement alone can take seconds.")                        \
    INTEGER(symmetry_pairs_per_support, 5, 0, 64,                                                  \
        "An edge with more pairs than this for each support is drawn by its supports.")            \
    INTEGER(symmetry_work, 300000000, 0, 2000000000,                                               \
        "No turn interrupts finding the group, or breaking it, so each ends after this much "      \
        "work.")                                                                                   \
    INTEGER(symmetry_nogoods, 5000, 0, 1000000,                                                    \
        "More nogoods would slow the other searches more than they prune.")                        \
    INTEGER(symmetry_depth, 40, 1, 256, "Nogoods under more choices than this seldom prune.")      \
    INTEGER(symmetry_images, 2000000, 1, 100000000,                                                \
        "The generators that are kept for drawing symmetries may have this many images in all.")   \
    INTEGER(symmetry_spare_slots, 6, 1, 64,                                                        \
        "Product replacement mixes well with this many slots beyond the generators.")              \
    INTEGER(symmetry_mixing_steps, 12, 0, 256,                                                     \
        "Product replacement first takes this many steps for each slot.")                          \
    INTEGER(symmetry_draw_steps, 3, 1, 64,                                                         \
        "Product replacement takes this many steps between two draws.")                            \
    INTEGER(symmetric_draws, 300, 1, 10000,                                                        \
        "After this many draws in a row that give nothing new, no symmetric solution is sought.")  \
    INTEGER(symmetric_refutations, 2, 1, 64,                                                       \
        "A class of symmetries is given up after this many have had no solution.")                 \
    INTEGER(symmetric_work, 10000000, 1000, 1000000000,                                            \
        "Searches for a symmetric solution follow the Luby sequence, in units of this much "       \
        "work.")                                                                                   \
    INTEGER(symmetric_most_work, 500000000, 1000, 2000000000,                                      \
        "No turn interrupts the search for a symmetric solution, so it ends after this much "      \
        "work.")                                                                                   \
                                                                                                   \
    /* solve/ */                                                                                   \
    INTEGER(first_component_turn, 2000000, 1000, 1000000000,                                       \
        "Any component may be the easy refutation of the whole, so each first gets this much "     \
        "work.")                                                                                   \
    INTEGER(longest_component_turn, 200000000, 100000, 2000000000,                                 \
        "The turns of the components double up to this much work.")                                \
    INTEGER(shortest_turn, 100000, 100, 100000000,                                                 \
        "A shorter turn of an engine would not repay the switch.")                                 \
    INTEGER(longest_turn, 10000000, 100000, 2000000000,                                            \
        "A longer turn would keep solutions and bounds from the other engines.")                   \
    INTEGER(turns_per_doubling, 16, 1, 1024, "The work so far doubles in this many turns.")        \
    REAL(optimal_effort, 20.0, 0.0, 1000.0,                                                        \
        "Finding the values of all optima may take this many times the work of the first.")        \
    INTEGER(optimal_least_work, 2000000, 0, 2000000000,                                            \
        "An optimum that took less work needs no bounds to be counted.")                           \
    REAL(share_prior_ratio, 3.0, 1.0, 16.0,                                                        \
        "Each step of an engine's prior is worth this factor.")                                    \
    REAL(share_floor, 0.1, 0.01, 1.0,                                                             \
        "An engine that shows no progress keeps this part of its prior.")                          \
    INTEGER(share_patience, 100000000, 1000, 2000000000,                                           \
        "It is halfway down to that after this much work.")                                        \
    REAL(share_boost, 6.0, 0.0, 64.0,                                                              \
        "An engine that closes everything gets this many times its prior on top.")                 \
    REAL(share_luck, 0.0003, 0.0, 1.0,                                                              \
        "A local search with one violation left counts as having closed this part.")               \
    INTEGER(share_glue, 6, 0, 32,                                                                  \
        "A learner whose clauses span this many levels counts as about to finish.")                \
    INTEGER(share_conflicts, 100, 1, 1000000,                                                      \
        "The glue of fewer clauses says nothing.")                                                 \
    INTEGER(share_tightness, 5, 0, 8,                                                              \
        "The part of the gap that a linear program closes is squared this often, as a tree "       \
        "grows fast with the rest.")                                                               \
    INTEGER(share_linear, 10, 1, 1000,                                                             \
        "A task is linear if at most one in this many of its places is in no row.")                \
    REAL(setup_delay, 1.0, 0.0, 16.0,                                                              \
        "An engine starts when the others have done this many times the work of its setup.")       \
    INTEGER(mac_delay, 100000, 0, 2000000000,                                                      \
        "Where mac is disabled and must step in, the other engines first get this much work.")     \
    INTEGER(solo_work, 3000000, 0, 1000000000,                                                     \
        "Other threads are worth starting after this much work.")                                  \
    REAL(spare_claim, 0.3, 0.0, 1.0,                                                               \
        "An engine gets a further copy if it has a claim to this much of a thread for it.")        \
    INTEGER(cubes_per_thread, 64, 1, 4096,                                                         \
        "With this many cubes for each thread, the last ones to be counted or listed are short.")  \
    INTEGER(lane_cubes_per_thread, 500, 1, 4096,                                                   \
        "The trees of lanes differ much in size, so each thread gets this many cubes.")            \
    INTEGER(cubes_per_part, 32, 1, 1024, "With this many cubes, the parts are alike in size.")     \
    INTEGER(threaded_count_variables, 5, 0, 1024,                                                  \
        "Threads would repeat each other's records under a root cluster of fewer variables.")      \
    INTEGER(count_turn, 20000000, 100, 2000000000,                                                 \
        "A count reports its lower bound after this much work.")                                   \
    INTEGER(listed_per_bound, 4096, 1, 1000000,                                                    \
        "A count by listing reports its lower bound after this many solutions.")                   \
    INTEGER(start_work, 200000000, 0, 2000000000,                                                  \
        "Completing a start may take this much work on any network.")                              \
    INTEGER(start_setups, 20, 0, 1024,                                                             \
        "Completing a start may also take as much work as setting up this many engines.")          \
                                                                                                   \
    /* diagnose/ */                                                                                \
    INTEGER(trial_work, 100000000, 100, 2000000000,                                                \
        "With fewer constraints a refutation can be far harder, so a trial is put off after "      \
        "this much work.")                                                                         \
    INTEGER(trial_refutations, 4, 0, 64,                                                           \
        "A trial also gets this many times the work of the first refutation.")                     \
    INTEGER(trial_growth, 4, 2, 64,                                                                \
        "The trials that were put off get this many times more in the next round.")                \
    INTEGER(rotation_evaluations, 5000, 0, 1000000,                                                \
        "Rotation may make this many evaluations in vain, beside as much work as its trial "       \
        "took.")
// clang-format on

#define INTEGER_FIELD(name, ...) uint32_t name;
#define REAL_FIELD(name, ...) double name;
// NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): the fields follow the table
typedef struct Parameters {
    FOR_EACH_PARAMETER(INTEGER_FIELD, REAL_FIELD)
} Parameters;
#undef INTEGER_FIELD
#undef REAL_FIELD

/* The values in force. They are set before a file is read or a thread starts, and then only read.
 */
extern Parameters parameters;
extern const Parameters default_parameters;

/* The greatest value of an integer, as a constant for the size of an array. */
#define PARAMETER_MOST(name) most_of_##name
#define INTEGER_MOST(name, usual, least, most, reason) PARAMETER_MOST(name) = (most),
#define NO_MOST(...)
enum { FOR_EACH_PARAMETER(INTEGER_MOST, NO_MOST) };
#undef INTEGER_MOST
#undef NO_MOST

/* A row of the table, for those who list the parameters or set them by name. */
typedef struct ParameterRow {
    const char *name; /* as in the code, with underscores */
    const char *reason;
    double usual, least, most;
    bool is_real;
    size_t offset; /* in Parameters */
} ParameterRow;

extern const ParameterRow parameter_rows[];
extern const size_t parameter_count;

/* Returns false, and changes nothing, if the value is out of range or should be whole. */
bool parameter_set(const ParameterRow *row, double value);

#endif
