libtreetracker_a_SOURCES += \
	src/xcsp/attribute.c src/xcsp/attribute.h \
	src/xcsp/automaton.c src/xcsp/automaton.h \
	src/xcsp/bounds.h \
	src/xcsp/constraint.c src/xcsp/constraint.h \
	src/xcsp/declare.c src/xcsp/declare.h \
	src/xcsp/evaluate.c src/xcsp/evaluate.h \
	src/xcsp/expand.c src/xcsp/expand.h \
	src/xcsp/finish.c src/xcsp/finish.h \
	src/xcsp/form.c src/xcsp/form.h \
	src/xcsp/grammar.c src/xcsp/grammar.h \
	src/xcsp/hybrid.c src/xcsp/hybrid.h \
	src/xcsp/logic.c src/xcsp/logic.h \
	src/xcsp/parse.c src/xcsp/parse.h \
	src/xcsp/reader.c src/xcsp/reader.h \
	src/xcsp/scan.c src/xcsp/scan.h \
	src/xcsp/sketch.c src/xcsp/sketch.h \
	src/xcsp/source.c src/xcsp/source.h \
	src/xcsp/stencil.c src/xcsp/stencil.h \
	src/xcsp/syntax.c src/xcsp/syntax.h \
	src/xcsp/table.c src/xcsp/table.h \
	src/xcsp/tape.c src/xcsp/tape.h \
	src/xcsp/template.c src/xcsp/template.h \
	src/xcsp/term.c src/xcsp/term.h \
	src/xcsp/transcript.c src/xcsp/transcript.h \
	src/xcsp/variables.c src/xcsp/variables.h \
	src/xcsp/write.c src/xcsp/write.h \
	src/xcsp/xml.c src/xcsp/xml.h
