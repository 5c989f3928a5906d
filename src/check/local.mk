libtreetracker_a_SOURCES += \
	src/check/check.c src/check/check.h \
	src/check/holds.c src/check/holds.h \
	src/check/output.c src/check/output.h \
	src/check/solutions.c src/check/solutions.h
