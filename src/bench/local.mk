treetracker_bench_SOURCES = \
	src/bench/attempt.c src/bench/attempt.h \
	src/bench/capture.c src/bench/capture.h \
	src/bench/command.c src/bench/command.h \
	src/bench/common.c src/bench/common.h \
	src/bench/cost.c src/bench/cost.h \
	src/bench/count.c src/bench/count.h \
	src/bench/details.c src/bench/details.h \
	src/bench/edition.c src/bench/edition.h \
	src/bench/expect/answers.c src/bench/expect/answers.h \
	src/bench/expect/expect.c src/bench/expect/expect.h \
	src/bench/expect/grid.c src/bench/expect/grid.h \
	src/bench/expect/layout.c src/bench/expect/layout.h \
	src/bench/export.c \
	src/bench/family.c src/bench/family.h \
	src/bench/heading.c src/bench/heading.h \
	src/bench/interrupt.c src/bench/interrupt.h \
	src/bench/local.c src/bench/local.h \
	src/bench/locate.c src/bench/locate.h \
	src/bench/parts.c src/bench/parts.h \
	src/bench/plan.c src/bench/plan.h \
	src/bench/plot.c \
	src/bench/progress.c src/bench/progress.h \
	src/bench/record.c src/bench/record.h \
	src/bench/report.h \
	src/bench/result.c src/bench/result.h \
	src/bench/run.c src/bench/run.h \
	src/bench/score.c src/bench/score.h \
	src/bench/slurm/cluster.c src/bench/slurm/cluster.h \
	src/bench/slurm/nfs.c src/bench/slurm/nfs.h \
	src/bench/slurm/queue.c src/bench/slurm/queue.h \
	src/bench/slurm/slurm.c src/bench/slurm/slurm.h \
	src/bench/supervise.c src/bench/supervise.h \
	src/bench/survey.c src/bench/survey.h \
	src/bench/table.c \
	src/bench/template.c src/bench/template.h \
	src/bench/timeline.c src/bench/timeline.h \
	src/bench/tool.c src/bench/tool.h \
	src/bench/treetracker_bench.c \
	src/bench/unicode.c src/bench/unicode.h \
	src/bench/verdict.c src/bench/verdict.h
