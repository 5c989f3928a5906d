treetracker_bench_SOURCES = \
	src/bench/attempt.c src/bench/attempt.h \
	src/bench/command.c src/bench/command.h \
	src/bench/common.c src/bench/common.h \
	src/bench/correction.c src/bench/correction.h \
	src/bench/cost.c src/bench/cost.h \
	src/bench/count.c src/bench/count.h \
	src/bench/details.c src/bench/details.h \
	src/bench/edition.c src/bench/edition.h \
	src/bench/expect/answers.c src/bench/expect/answers.h \
	src/bench/expect/expect.c src/bench/expect/expect.h \
	src/bench/expect/grid.c src/bench/expect/grid.h \
	src/bench/expect/layout.c src/bench/expect/layout.h \
	src/bench/files.c src/bench/files.h \
	src/bench/heading.c src/bench/heading.h \
	src/bench/local.c src/bench/local.h \
	src/bench/locate.c src/bench/locate.h \
	src/bench/moves.c src/bench/moves.h \
	src/bench/parts.c src/bench/parts.h \
	src/bench/plan.c src/bench/plan.h \
	src/bench/process/capture.c src/bench/process/capture.h \
	src/bench/process/family.c src/bench/process/family.h \
	src/bench/process/inherited.c src/bench/process/inherited.h \
	src/bench/process/interrupt.c src/bench/process/interrupt.h \
	src/bench/process/supervise.c src/bench/process/supervise.h \
	src/bench/process/timeline.c src/bench/process/timeline.h \
	src/bench/process/tool.c src/bench/process/tool.h \
	src/bench/progress.c src/bench/progress.h \
	src/bench/record.c src/bench/record.h \
	src/bench/report/export.c \
	src/bench/report/gap.c src/bench/report/gap.h \
	src/bench/report/plot.c \
	src/bench/report/report.h \
	src/bench/report/score.c src/bench/report/score.h \
	src/bench/report/table.c \
	src/bench/result.c src/bench/result.h \
	src/bench/run.c src/bench/run.h \
	src/bench/slurm/cluster.c src/bench/slurm/cluster.h \
	src/bench/slurm/nfs.c src/bench/slurm/nfs.h \
	src/bench/slurm/queue.c src/bench/slurm/queue.h \
	src/bench/slurm/slurm.c src/bench/slurm/slurm.h \
	src/bench/survey.c src/bench/survey.h \
	src/bench/template.c src/bench/template.h \
	src/bench/treetracker_bench.c \
	src/bench/unicode.c src/bench/unicode.h \
	src/bench/verdict.c src/bench/verdict.h
