AM_CPPFLAGS = -D_GNU_SOURCE -I$(srcdir)/src $(READER_CFLAGS) $(CMOCKA_CFLAGS)
# Fused multiply-adds would make the search differ from one processor to another.
AM_CFLAGS = -std=c11 -pthread -ffp-contract=off -Wall $(STRICT_CFLAGS)
ARFLAGS = cr

EXTRA_DIST = bootstrap instances

include src/local.mk
include tests/local.mk

# The paper's figures and tables, with its sample sizes or with a 25th of them.
EXTRA_DIST += src/experiments/figures.gp
experiments-quick: EXPERIMENT_FLAGS = --divide=25
experiments experiments-quick: treetracker-experiments
	$(MKDIR_P) experiments
	./treetracker-experiments $(EXPERIMENT_FLAGS) experiments
	cd experiments && gnuplot '$(abs_srcdir)/src/experiments/figures.gp'
	@cat experiments/peaks-n100-k10.tsv
	@echo "The data and the pictures are in experiments/."

.PHONY: experiments experiments-quick
