# Unit and property tests, in cmocka.
unit_tests = tests/unit/graph.test tests/unit/planted.test tests/unit/reader.test \
	tests/unit/search.test tests/unit/tree.test tests/unit/wide.test
unit_tests += tests/unit/meanings.test tests/unit/samples.test tests/unit/wider.test tests/unit/audits.test
unit_tests += tests/unit/improving.test tests/unit/joins.test tests/unit/patterns.test
unit_tests += tests/unit/reasoning.test tests/unit/relaxed.test tests/unit/symmetric.test
unit_tests += tests/unit/guarded.test tests/unit/requests.test tests/unit/revising.test
unit_tests += tests/unit/dominance.test tests/unit/forgetting.test tests/unit/pool.test
unit_tests += tests/unit/written.test tests/unit/proofs.test tests/unit/eliminating.test
unit_tests += tests/unit/threads.test tests/unit/tuning.test
unit_tests += tests/unit/recovering.test tests/unit/sequencing.test tests/unit/bounding.test
# witness.test is run by hand, on instances from outside.
check_PROGRAMS = $(unit_tests) tests/unit/witness.test
check_LIBRARIES = tests/unit/libsupport.a
tests_unit_libsupport_a_SOURCES = tests/unit/support.c tests/unit/support.h \
	tests/unit/auditor.c tests/unit/auditor.h tests/unit/cases.c tests/unit/cases.h \
	tests/unit/setup.c tests/unit/setup.h tests/unit/solving.c tests/unit/solving.h
tests_unit_libsupport_a_SOURCES += tests/unit/forms.c tests/unit/forms.h \
	tests/unit/forms/amounts.c tests/unit/forms/catalogue.c tests/unit/forms/catalogue.h \
	tests/unit/forms/expression.c tests/unit/forms/generic.c \
	tests/unit/forms/indices.c tests/unit/forms/maker.c tests/unit/forms/maker.h \
	tests/unit/forms/ordering.c tests/unit/forms/recording.c tests/unit/forms/recording.h \
	tests/unit/forms/writers.h
tests_unit_libsupport_a_SOURCES += tests/unit/structures.c tests/unit/structures.h
tests_unit_libsupport_a_SOURCES += tests/unit/families.h tests/unit/families/patterns.c \
	tests/unit/families/bounded.c tests/unit/families/budgets.c tests/unit/families/reasoning.c tests/unit/families/relaxed.c
unit_libs = tests/unit/libsupport.a $(LDADD) $(CMOCKA_LIBS)

tests_unit_bounding_test_SOURCES = tests/unit/bounding.c
tests_unit_bounding_test_LDADD = $(unit_libs)
tests_unit_dominance_test_SOURCES = tests/unit/dominance.c
tests_unit_dominance_test_LDADD = $(unit_libs)
tests_unit_eliminating_test_SOURCES = tests/unit/eliminating.c
tests_unit_eliminating_test_LDADD = $(unit_libs)
tests_unit_graph_test_SOURCES = tests/unit/graph.c
tests_unit_graph_test_LDADD = $(unit_libs)
tests_unit_guarded_test_SOURCES = tests/unit/guarded.c
tests_unit_guarded_test_LDADD = $(unit_libs)
tests_unit_improving_test_SOURCES = tests/unit/improving.c
tests_unit_improving_test_LDADD = $(unit_libs)
tests_unit_joins_test_SOURCES = tests/unit/joins.c
tests_unit_joins_test_LDADD = $(unit_libs)
tests_unit_meanings_test_SOURCES = tests/unit/meanings.c
tests_unit_meanings_test_LDADD = $(unit_libs)
tests_unit_patterns_test_SOURCES = tests/unit/patterns.c
tests_unit_patterns_test_LDADD = $(unit_libs)
tests_unit_planted_test_SOURCES = tests/unit/planted.c
tests_unit_planted_test_LDADD = $(unit_libs)
tests_unit_proofs_test_SOURCES = tests/unit/proofs.c tests/unit/rup.c tests/unit/rup.h
tests_unit_proofs_test_LDADD = $(unit_libs)
tests_unit_pool_test_SOURCES = tests/unit/pool.c
tests_unit_pool_test_LDADD = $(unit_libs)
tests_unit_reader_test_SOURCES = tests/unit/reader.c
tests_unit_reader_test_LDADD = $(unit_libs)
tests_unit_reasoning_test_SOURCES = tests/unit/reasoning.c
tests_unit_reasoning_test_LDADD = $(unit_libs)
tests_unit_relaxed_test_SOURCES = tests/unit/relaxed.c
tests_unit_relaxed_test_LDADD = $(unit_libs)
tests_unit_requests_test_SOURCES = tests/unit/requests.c
tests_unit_requests_test_LDADD = $(unit_libs)
tests_unit_revising_test_SOURCES = tests/unit/revising.c
tests_unit_revising_test_LDADD = $(unit_libs)
tests_unit_forgetting_test_SOURCES = tests/unit/forgetting.c
tests_unit_forgetting_test_LDADD = $(unit_libs)
tests_unit_samples_test_SOURCES = tests/unit/samples.c
tests_unit_samples_test_CPPFLAGS = $(AM_CPPFLAGS) -DEDGE_FOLDER='"$(abs_srcdir)/tests/edge"'
tests_unit_samples_test_LDADD = $(unit_libs)
tests_unit_search_test_SOURCES = tests/unit/search.c
tests_unit_search_test_LDADD = $(unit_libs)
tests_unit_symmetric_test_SOURCES = tests/unit/symmetric.c
tests_unit_symmetric_test_LDADD = $(unit_libs)
tests_unit_tree_test_SOURCES = tests/unit/tree.c
tests_unit_tree_test_LDADD = $(unit_libs)
tests_unit_wider_test_SOURCES = tests/unit/wider.c
tests_unit_wider_test_LDADD = $(unit_libs)
tests_unit_audits_test_SOURCES = tests/unit/audits.c tests/unit/puzzles.c tests/unit/puzzles.h
tests_unit_audits_test_LDADD = $(unit_libs)
tests_unit_wide_test_SOURCES = tests/unit/wide.c
tests_unit_wide_test_LDADD = $(unit_libs)
tests_unit_written_test_SOURCES = tests/unit/written.c
tests_unit_written_test_LDADD = $(unit_libs)
tests_unit_threads_test_SOURCES = tests/unit/threads.c
tests_unit_threads_test_LDADD = $(unit_libs)
tests_unit_tuning_test_SOURCES = tests/unit/tuning.c
tests_unit_tuning_test_LDADD = $(unit_libs)
tests_unit_recovering_test_SOURCES = tests/unit/recovering.c
tests_unit_recovering_test_LDADD = $(unit_libs)
tests_unit_sequencing_test_SOURCES = tests/unit/sequencing.c
tests_unit_sequencing_test_LDADD = $(unit_libs)
tests_unit_witness_test_SOURCES = tests/unit/witness.c
tests_unit_witness_test_LDADD = $(unit_libs)

# The programs, from the command line, in bats.
cli_tests = tests/cli/bench.bats tests/cli/check.bats tests/cli/counting.bats \
	tests/cli/input.bats tests/cli/limits.bats tests/cli/paper.bats tests/cli/slurm.bats \
	tests/cli/solver.bats tests/cli/cluster.bats tests/cli/expect.bats tests/cli/resume.bats \
	tests/cli/structure.bats
cli_tests += tests/cli/build.bats tests/cli/libraries.bats tests/cli/start.bats
cli_tests += tests/cli/syntax.bats tests/cli/proofs.bats tests/cli/wider.bats tests/cli/optimise.bats
cli_tests += tests/cli/costs.bats tests/cli/modelling.bats tests/cli/tuning.bats tests/cli/spellings.bats tests/cli/reports.bats

EXTRA_DIST += $(cli_tests) tests/cli/helpers.bash tests/cli/runner.bash tests/cli/stand-in \
	tests/bench tests/corner tests/edge tests/fuzz tests/results-1 tests/results-2 \
	tests/cli/meddler.c tests/faults tests/cli/mock-slurm tests/modelling tests/stalls tests/sums tests/tough

TESTS = $(unit_tests) $(cli_tests)
AM_TESTS_ENVIRONMENT = export BUILD_DIR='$(abs_builddir)';
TEST_EXTENSIONS = .test .bats
tap_driver = env AM_TAP_AWK='$(AWK)' $(SHELL) $(top_srcdir)/build-aux/tap-driver.sh
TEST_LOG_DRIVER = $(tap_driver)
BATS_LOG_DRIVER = $(tap_driver)
# Tests send SIGHUP, which a `make check` under nohup would hand down as ignored.
BATS_LOG_COMPILER = env --default-signal=HUP $(BATS) --tap

FUZZ_SECONDS = 900
fuzz: treetracker
	PATH='$(abs_builddir)':"$$PATH" $(srcdir)/tests/fuzz/run $(FUZZ_SECONDS) fuzz

.PHONY: fuzz

# See tests/bench/run for SUITES, INSTANCES and the other variables.
BENCH_RESULTS = bench-results
bench: $(bin_PROGRAMS)
	@PATH='$(abs_builddir)':"$$PATH" $(srcdir)/tests/bench/run '$(BENCH_RESULTS)' $(SUITES)

.PHONY: bench
