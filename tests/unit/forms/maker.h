/* Writes random terms whose values under a hidden solution are known. A form picks numbers for
 * which its constraint is true, and has the maker write terms with those values. Variables are
 * declared as they are needed. A maker that lies writes some terms with other values. */
#ifndef TESTS_FORMS_MAKER_H
#define TESTS_FORMS_MAKER_H

#include "base/random.h"
#include "base/text.h"
#include "xcsp/evaluate.h"
#include "xcsp/variables.h"

enum { MOST_ITEMS = 32, MOST_VALUES = 8 };

typedef struct List {
    uint32_t count;
    int64_t item[MOST_ITEMS];
} List;

typedef struct DraftVariable {
    CellName name;
    int64_t hidden;
    Range bounds;
    uint32_t size;
    int64_t domain[MOST_VALUES]; /* of one that the maker declares */
    uint32_t scale_bits; /* It was last scaled by about 2 to this power; 0 if it never was. */
    uint32_t used_in;    /* the last constraint that has it */
} DraftVariable;

/* What a parameter of a group's template stands for. */
typedef struct Argument {
    int64_t value;
    Range aim;
    bool constant, in_rest;
} Argument;

/* Zero it, seed it and set the settings; its owner calls maker_free. */
typedef struct Maker {
    Random random;
    Text *out;
    /* Settings. */
    uint32_t budget; /* by what factor new variables may still multiply the assignments */
    uint32_t widest; /* domain of a new variable */
    double fixed;    /* the chance that it has one value */
    double reuse;    /* the chance of an old variable where a new one could be had */
    double lies;     /* the chance that a value is not the one that was asked for */
    double oddities; /* the chance of a constant, an expression or a repeat in the place of a
                        variable */
    double extremes; /* the chance that a term scales a variable by about 2^31, 2^32 or more */
    bool large;      /* for search: longer lists, and no term that gives a variable away */
    bool ungrouped;  /* no constraint comes as a group, unless its form is one */
    bool total;      /* no expression may divide by zero, at any value */
    /* The constraint that is being written. */
    uint32_t serial;
    Range aim; /* where the values of new variables lie */
    bool in_template, has_rest;
    VEC(Argument) arguments;
    uint32_t parameters;

    VEC(DraftVariable) unknowns;
    Integers hidden; /* the same values, as evaluate() takes them */
    Nodes nodes;
    ValueStack stack;
} Maker;

int64_t pick(Maker *maker, int64_t low, int64_t high);
uint32_t pick_count(Maker *maker, uint32_t low, uint32_t high);
bool chance(Maker *maker, double probability);

/* The length of a list: mostly 2 to `most`, and now and then 1. */
uint32_t pick_length(Maker *maker, uint32_t most);

List pick_list(Maker *maker, uint32_t count, int64_t low, int64_t high);
void shuffle(Maker *maker, List *list);
void append(List *list, int64_t value);
bool has(const List *list, int64_t value);

/* The value, or another near it if the maker lies. */
int64_t told(Maker *maker, int64_t value);

void aim(Maker *maker, int64_t low, int64_t high);

void put(Maker *maker, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Adds a variable whose domain has `hidden`, and others of the aim. */
void declare(Maker *maker, int64_t hidden, uint32_t size);

/* Adds one that is declared elsewhere. */
void adopt(Maker *maker, const DraftVariable *unknown);

/* Writes any variable, and returns its number. Never a parameter. */
uint32_t put_variable(Maker *maker);

/* Writes a variable with that value and none below `floor` in its domain, or else the constant. */
void put_variable_above(Maker *maker, int64_t value, int64_t floor);

/* Writes an expression with that operator at its root, or any for OPERATOR_COUNT. Returns its
 * value, which is defined unless the maker lies. */
int64_t put_expression(Maker *maker, Operator root, uint32_t depth);

/* In a template, these write parameters. */
int64_t put_any(Maker *maker);
void put_term(Maker *maker, int64_t value);
void put_constant(Maker *maker, int64_t value);

/* These write a whole element. `tag` may have attributes after its name. */
List put_any_list(Maker *maker, const char *tag, uint32_t count);
void put_list(Maker *maker, const char *tag, const List *values, bool constants);
void put_rows(Maker *maker, const char *tag, const List *values, uint32_t row_length,
              bool constants);

/* Writes "(operator,operand)", true of all the values, of which there is at least one. */
void put_test(Maker *maker, const List *values);
void put_condition(Maker *maker, int64_t value);

/* Ends a template with some rows of arguments, all with the same hidden values. */
void put_arguments(Maker *maker, uint32_t rows);

void maker_free(Maker *maker);

#endif
