#include "bench/expect/answers.h"

#include "base/intern.h"
#include "bench/count.h"
#include "bench/expect/layout.h"
#include "bench/unicode.h"

#include <ctype.h>

/* The column of costs may hold a note in every row. */
enum { MOST_COST_WARNINGS = 5 };

typedef struct Reader {
    Pool *pool;
    const char *path;
    Layout layout;
    size_t width;   /* of the table, where its separator could also mark thousands */
    Interner files; /* numbered as in the list */
    Answers answers;
    size_t ignored_costs;
} Reader;

#define REFUSE(reader, row, format, ...)                                                           \
    DIE(EXIT_USAGE, "%s:%zu: " format, (reader)->path, (row)->line, __VA_ARGS__)

static bool means_unknown(const char *cell) {
    static const char *const words[] = {"", "-", "\u2013", "\u2014", "?", "n/a", "NA", "NaN", NULL};
    return is_one_of(cell, words);
}

static bool is_comment(const GridRow *row) {
    return row->cells[0][0] == '#' || starts_with(row->cells[0], "```");
}

/* A number such as 9,216 would otherwise be read as 9. With no header, the cost is the
 * last column. */
static bool number_is_cut(const Reader *reader, const GridRow *row, Column column) {
    const size_t position = reader->layout.position[column];
    const bool is_last =
        !reader->layout.header && column == COLUMN_COST && reader->width != SIZE_MAX;
    return position != NO_POSITION && (row->width > reader->width || is_last) &&
           !means_unknown(grid_cell(row, position)) &&
           isdigit((uint8_t)*grid_cell(row, position + 1));
}

static bool is_optimum(const Answer *answer) {
    return strcmp(answer->outcome, "OPTIMUM") == 0;
}

static bool has_solution(const Answer *answer) {
    return is_optimum(answer) || strcmp(answer->outcome, "SATISFIABLE") == 0;
}

static void warn_of_cost(Reader *reader, const Answer *answer, const char *objection) {
    if (!answer->commented && reader->ignored_costs++ < MOST_COST_WARNINGS)
        complain(PROGRAM, "warning: %s:%zu: %s", reader->path, answer->line, objection);
}

/* A report keeps the cost of a faulty run, which is not meant as an expectation. */
static void ignore_cost(Reader *reader, const GridRow *row, const Answer *answer) {
    const char *const cell = layout_cell(&reader->layout, row, COLUMN_COST);
    if (!layout_is_unsolved(&reader->layout, row) && cost_of_cell(reader->pool, cell).known)
        warn_of_cost(reader, answer,
                     FORMAT(reader->pool, "the cost of '%s' is ignored, since its outcome is %s",
                            answer->file, answer->outcome));
}

/* Returns what is wrong with the cost, or NULL. In a table about satisfaction, the column may hold
 * anything, so only an optimum must be clear. */
static const char *read_cost(Reader *reader, const GridRow *row, Answer *answer) {
    const char *const cell = layout_cell(&reader->layout, row, COLUMN_COST);
    if (means_unknown(cell))
        return NULL;
    if (!has_solution(answer)) {
        ignore_cost(reader, row, answer);
        return NULL;
    }
    const Cost cost =
        number_is_cut(reader, row, COLUMN_COST) ? (Cost){0} : cost_of_cell(reader->pool, cell);
    answer->costs = (CostRange){cost, cost};
    if (cost.known)
        return NULL;
    const char *const objection = FORMAT(reader->pool,
                                         "the cost of '%s', '%s', is not clearly an integer of 64 "
                                         "bits; write only its sign and digits",
                                         answer->file, cell);
    if (is_optimum(answer))
        return objection;
    warn_of_cost(reader, answer, objection);
    return NULL;
}

/* Returns what is wrong with the row, or NULL. */
static const char *read_row(Reader *reader, const GridRow *row, Answer *answer) {
    const Layout *const layout = &reader->layout;
    const char *const count = layout_cell(layout, row, COLUMN_SOLUTIONS);
    const char *objection = NULL;
    *answer = (Answer){layout_cell(layout, row, COLUMN_FILE), layout_outcome(layout, row), "",
                       row->line, is_comment(row)};
    if (number_is_cut(reader, row, COLUMN_SOLUTIONS))
        return "the row has more cells than the table has columns; write a count without "
               "separators, or in quotes";
    if (!*answer->file)
        return "the row names no file";
    if (!answer->outcome)
        return FORMAT(reader->pool,
                      "the outcome of '%s', '%s', is none of SATISFIABLE, UNSATISFIABLE, "
                      "OPTIMUM, unsupported, malformed and open%s",
                      answer->file, layout_cell(layout, row, COLUMN_OUTCOME),
                      row->width > 1 ? ""
                                     : " (fields are separated by tabs, commas or semicolons)");
    objection = read_cost(reader, row, answer);
    if (objection || means_unknown(count) || layout_is_unsolved(layout, row))
        return objection;
    answer->count = count_of_cell(reader->pool, count, &objection);
    return answer->count ? NULL
                         : FORMAT(reader->pool, "the count of '%s', '%s', %s", answer->file, count,
                                  objection);
}

/* "open" and "unsupported" say nothing of the instance, and yield to an outcome that does. */
static uint32_t weight_of(const char *outcome) {
    if (strcmp(outcome, "open") == 0)
        return 0;
    return strcmp(outcome, "unsupported") == 0 ? 1 : 2;
}

static bool gives_optimum(const Answer *answer) {
    return is_optimum(answer) && answer->costs.least.known;
}

/* An optimum says more than the cost of any solution, and that more than an optimum of no cost. */
static void merge_costs(const Reader *reader, Answer *known, const Answer *answer) {
    if (gives_optimum(known)) {
        if (gives_optimum(answer) && !answer->commented &&
            !cost_equals(known->costs.least, answer->costs.least))
            REFUSE(reader, answer, "the cost of '%s' contradicts line %zu", answer->file,
                   known->line);
    } else if (answer->costs.least.known) {
        known->costs =
            is_optimum(answer) ? answer->costs : cost_range_join(known->costs, answer->costs);
        known->outcome = answer->outcome;
        known->line = answer->line;
    }
}

/* A file may have several rows, as in the report of several solvers. */
static void merge(const Reader *reader, Answer *known, const Answer *answer) {
    const bool outcomes_clash = weight_of(known->outcome) == weight_of(answer->outcome) &&
                                strcmp(known->outcome, answer->outcome) != 0 &&
                                !(has_solution(known) && has_solution(answer));
    const bool counts_clash =
        *known->count && *answer->count && strcmp(known->count, answer->count) != 0;
    if ((outcomes_clash || counts_clash) && !answer->commented)
        REFUSE(reader, answer, "the %s of '%s' contradicts line %zu",
               outcomes_clash ? "outcome" : "count", answer->file, known->line);
    if (weight_of(answer->outcome) > weight_of(known->outcome)) {
        known->outcome = answer->outcome;
        known->line = answer->line;
    }
    if (has_solution(known))
        merge_costs(reader, known, answer);
    if (*answer->count)
        known->count = answer->count;
}

/* A row above the header is a title, unless it has an outcome: sorting moves a header down. */
static void take_row(Reader *reader, const GridRow *row) {
    const Layout *const layout = &reader->layout;
    if (layout_is_header(layout, row) ||
        (layout->header && row < layout->header && !layout_outcome(layout, row)))
        return;
    Answer answer;
    const char *const objection = read_row(reader, row, &answer);
    if (answer.commented && (objection || answer.file[0] != '#'))
        return;
    if (objection)
        REFUSE(reader, row, "%s", objection);
    const uint32_t number = intern(&reader->files, answer.file, strlen(answer.file));
    if (number < reader->answers.list.count)
        merge(reader, &reader->answers.list.items[number], &answer);
    else
        need(number != NONE && VEC_PUSH(reader->answers.list, answer));
}

static void check_header(const Reader *reader) {
    const Layout *const layout = &reader->layout;
    const GridRow *const header = layout->header;
    const char *const third = grid_cell(header, COLUMN_SOLUTIONS);
    if (layout->position[COLUMN_OUTCOME] >= header->width && header->width > 1)
        REFUSE(reader, header, "the header has no column named '%s'", "outcome");
    if (layout->position[COLUMN_SOLUTIONS] == NO_POSITION && *third &&
        layout->position[COLUMN_FILE] == 0 && layout->position[COLUMN_OUTCOME] == 1 &&
        layout->position[COLUMN_COST] != COLUMN_SOLUTIONS)
        complain(PROGRAM,
                 "warning: %s:%zu: the column '%s' is ignored; if it holds counts, name it "
                 "'solutions'",
                 reader->path, header->line, third);
}

static size_t width_of(const Layout *layout) {
    if (layout->separator != ',' && layout->separator != ' ')
        return SIZE_MAX;
    if (layout->header)
        return MAX(layout->header->width, COLUMN_SOLUTIONS + 1);
    size_t narrowest = SIZE_MAX;
    for (size_t i = 0; i < layout->grid.count; i++)
        if (!is_comment(&layout->grid.items[i]))
            narrowest = MIN(narrowest, layout->grid.items[i].width);
    return MAX(narrowest, COLUMN_SOLUTIONS + 1);
}

Answers answers_read(Pool *pool, const char *path) {
    Reader reader = {pool, path, layout_find(pool, read_text(pool, path))};
    reader.width = width_of(&reader.layout);
    reader.answers.is_report = reader.layout.position[COLUMN_VERDICT] != NO_POSITION;
    if (reader.layout.header)
        check_header(&reader);
    for (size_t i = 0; i < reader.layout.grid.count; i++)
        take_row(&reader, &reader.layout.grid.items[i]);
    if (reader.ignored_costs > MOST_COST_WARNINGS)
        complain(PROGRAM, "warning: %s: %zu more cost(s) are ignored", path,
                 reader.ignored_costs - MOST_COST_WARNINGS);
    VEC_FREE(reader.layout.grid);
    intern_free(&reader.files);
    return reader.answers;
}
