#include "tuning/parameters.h"

#include "base/bits.h"

#include <string.h>

#define DEFAULT(name, usual, ...) .name = (usual),
Parameters parameters = {FOR_EACH_PARAMETER(DEFAULT, DEFAULT)};
const Parameters default_parameters = {FOR_EACH_PARAMETER(DEFAULT, DEFAULT)};

#define ROW(real, field, usual_value, least_value, most_value, text)                               \
    {.name = #field,                                                                               \
     .reason = (text),                                                                             \
     .usual = (usual_value),                                                                       \
     .least = (least_value),                                                                       \
     .most = (most_value),                                                                         \
     .is_real = (real),                                                                            \
     .offset = offsetof(Parameters, field)},
#define INTEGER_ROW(...) ROW(false, __VA_ARGS__)
#define REAL_ROW(...) ROW(true, __VA_ARGS__)
const ParameterRow parameter_rows[] = {FOR_EACH_PARAMETER(INTEGER_ROW, REAL_ROW)};
const size_t parameter_count = COUNT_OF(parameter_rows);

bool parameter_set(const ParameterRow *row, double value) {
    const bool is_in_range = value >= row->least && value <= row->most;
    if (!is_in_range)
        return false;
    char *const field = (char *)&parameters + row->offset;
    if (row->is_real) {
        memcpy(field, &value, sizeof value);
        return true;
    }
    const uint32_t whole = (uint32_t)value;
    if (whole != value)
        return false;
    memcpy(field, &whole, sizeof whole);
    return true;
}
