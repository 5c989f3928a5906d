AM_CPPFLAGS = -D_GNU_SOURCE -I$(srcdir)/src $(READER_CFLAGS) $(CLP_CFLAGS) $(NAUTY_CFLAGS) $(CMOCKA_CFLAGS)
# Fused multiply-adds would make the search differ from one processor to another.
# Clp's exceptions pass through lp/simplex.c.
AM_CFLAGS = -std=c11 -pthread -ffp-contract=off -fexceptions -Wall $(LTO_CFLAGS) $(STRICT_CFLAGS)
AM_CXXFLAGS = -Wall $(STRICT_CXXFLAGS)
AM_LDFLAGS = $(NO_LTO_LDFLAGS)
ARFLAGS = cr

dist_man_MANS = doc/treetracker.1 doc/treetracker-bench.1 doc/treetracker-check.1 \
	doc/treetracker-gen.1
dist_doc_DATA = README doc/architecture.md doc/benchmarking.md doc/changes.md doc/development.md doc/input.md \
	doc/instances.tsv doc/paper.md doc/performance.md doc/recipes.md doc/search.md
picturesdir = $(docdir)/pictures
dist_pictures_DATA = doc/pictures/cactus.png \
	doc/pictures/cutset.png doc/pictures/figure-6.png \
	doc/pictures/figure-7.png doc/pictures/figure-8.png doc/pictures/figure-9.png \
	doc/pictures/figure-10.png doc/pictures/join-tree.png \
	doc/pictures/libraries.png doc/pictures/peaks.png
samplesdir = $(pkgdatadir)/instances
dist_samples_DATA = instances/expected.tsv instances/bakery.xml instances/bicycle.xml \
	instances/cargo.xml instances/family-tree.xml instances/magic-square.xml instances/odd-ring.xml \
	instances/queens.xml instances/south-america.xml instances/workshop.xml

EXTRA_DIST = bootstrap doc/pictures/join-tree.dot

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
