/* The declared variables of an instance: their names, shapes and domains. Every array cell has a
 * number, in the order of declaration; a cell with no domain is a hole. A zeroed Variables is
 * empty, and owns everything that it comes to point to. */
#ifndef XCSP_VARIABLES_H
#define XCSP_VARIABLES_H

#include "base/text.h"
#include "model/domain.h"
#include "xcsp/bounds.h"
#include "xcsp/scan.h"

/* A <var> is an array of no dimensions. */
typedef struct Declaration {
    const char *name;
    const uint32_t *extent;
    uint32_t dimensions;
    uint32_t first, cells;
    uint32_t line;
    int32_t start_index; /* of every dimension, as written in references and names */
    bool symbolic, has_holes;
} Declaration;

typedef struct Variables {
    VEC(Declaration) declarations; /* numbered as in `names` */
    Interner names;
    Interner symbols;
    Interner domains;
    VEC(const Domain *) domain; /* of each cell; NULL for a hole */
    uint32_t recent;            /* the declaration last looked up, which is usually the next too */
    bool has_wide_ne;           /* some ne() has over two operands, whose meaning is disputed */
    bool expects_objective;     /* the instance's type is COP */
    bool is_borrowed;           /* it owns only the domains that were added to it */
    uint64_t tables;            /* that were read so far, with the lists that groups keep */
    Pool pool;
} Variables;

/* The cells that a reference such as x[2..5][] names. */
typedef struct Slice {
    const Declaration *declaration;
    uint32_t low[MAX_DIMENSIONS], high[MAX_DIMENSIONS], at[MAX_DIMENSIONS];
    uint32_t free_dimensions; /* a bit for each that is written as a range or left empty */
    uint32_t cells;
} Slice;

/* The declaration of that name, or NULL. */
const Declaration *variables_find(Variables *variables, Name name);

/* The declaration that a cell belongs to. */
const Declaration *variables_declaration(const Variables *variables, uint32_t cell);

/* Reads the brackets that follow a declared name. */
bool slice_scan(Slice *slice, const Declaration *declaration, Scanner *scanner);

/* The length of the rows if the slice is taken as a matrix, or 0 if it cannot be. */
uint32_t slice_row_length(const Slice *slice);

/* The next cell, last index fastest; call it `cells` times. */
uint32_t slice_next(Slice *slice);

/* Reads an integer or, unless `variables` is NULL, a symbol. */
bool variables_scan_value(Variables *variables, Scanner *scanner, int64_t *value);

/* Reads such values, and ranges, up to the end of the text, and leaves them normal. An empty range
 * is refused, unless it is to be skipped. */
bool variables_scan_ranges(Variables *variables, Scanner *scanner, bool skip_empty, Ranges *ranges);

/* Symbols are numbered up from the least integer. */
static inline int64_t symbol_value(uint32_t symbol) {
    return ANY_VALUE + 1 + symbol;
}

/* The symbol that a value stands for, or NULL. */
const char *variables_symbol(const Variables *variables, int64_t value);

/* Adds the full name of a cell, such as m[1][2]. */
void variables_add_name(const Variables *variables, uint32_t cell, Text *text);

/* The same name for a message, cut to fit. */
typedef struct CellName {
    char text[128];
} CellName;
CellName variables_name(const Variables *variables, uint32_t cell);

/* A copy that the original must outlive. */
Variables variables_borrow(const Variables *variables);

void variables_free(Variables *variables);

#endif
