#include "xcsp/compact.h"

/* The cells of an array that lie between two corners. */
typedef struct Box {
    uint32_t first, last; /* `last` is NONE once it is part of another */
} Box;

static int compare_boxes(const void *one, const void *other) {
    return COMPARE(((const Box *)one)->first, ((const Box *)other)->first);
}

/* Joins to a box those of its shape that follow it in one dimension. */
static void grow(Box *box, size_t later, const Declaration *array, uint32_t dimension,
                 uint32_t stride) {
    const uint32_t span = box->last - box->first;
    const uint32_t room =
        array->extent[dimension] - (box->first - array->first) / stride % array->extent[dimension];
    for (uint32_t k = 1; k < room; k++) {
        Box *const next = bsearch(&(Box){.first = box->first + k * stride}, box + 1, later,
                                  sizeof *box, compare_boxes);
        if (!next || next->last != next->first + span)
            return;
        box->last = next->last;
        next->last = NONE;
    }
}

static void add_box(Text *text, const Declaration *array, Box box) {
    text_format(text, " %s", array->name);
    for (uint32_t d = 0, stride = array->cells; d < array->dimensions; d++) {
        stride /= array->extent[d];
        const int64_t low = (box.first - array->first) / stride % array->extent[d];
        const int64_t high = (box.last - array->first) / stride % array->extent[d];
        text_add_string(text, "[");
        if (low == high || high - low + 1 < array->extent[d]) {
            text_add_integer(text, low + array->start_index);
            if (low < high) {
                text_add_string(text, "..");
                text_add_integer(text, high + array->start_index);
            }
        }
        text_add_string(text, "]");
    }
}

static void add_array(Text *text, const Declaration *array, Box *boxes, size_t count) {
    for (uint32_t d = array->dimensions, stride = 1; d-- > 0; stride *= array->extent[d])
        for (size_t i = 0; i < count; i++)
            if (boxes[i].last != NONE)
                grow(&boxes[i], count - i - 1, array, d, stride);
    for (size_t i = 0; i < count; i++)
        if (boxes[i].last != NONE)
            add_box(text, array, boxes[i]);
}

void compact_add_cells(Text *text, const Variables *variables, const Indices *cells) {
    Box *const boxes = malloc((cells->count + 1) * sizeof *boxes);
    if (!boxes) {
        text->failed = true;
        return;
    }
    for (size_t i = 0; i < cells->count; i++)
        boxes[i] = (Box){cells->items[i], cells->items[i]};
    qsort(boxes, cells->count, sizeof *boxes, compare_boxes);
    size_t count = 0;
    for (size_t i = 0; i < cells->count; i++)
        if (count == 0 || boxes[count - 1].first != boxes[i].first)
            boxes[count++] = boxes[i];
    for (size_t start = 0, end = 0; start < count; start = end) {
        const Declaration *const array = variables_declaration(variables, boxes[start].first);
        while (end < count && boxes[end].first - array->first < array->cells)
            end++;
        add_array(text, array, boxes + start, end - start);
    }
    free(boxes);
}
