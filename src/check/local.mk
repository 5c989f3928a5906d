libtreetracker_a_SOURCES += \
	src/check/check.c src/check/check.h \
	src/check/comparing.c \
	src/check/counting.c \
	src/check/definitions.h \
	src/check/formula.c src/check/formula.h \
	src/check/holds.c src/check/holds.h \
	src/check/indexing.c \
	src/check/judge.c src/check/judge.h \
	src/check/listing.c \
	src/check/output.c src/check/output.h \
	src/check/packing.c \
	src/check/relations.c src/check/relations.h \
	src/check/solutions.c src/check/solutions.h \
	src/check/verify.c src/check/verify.h
