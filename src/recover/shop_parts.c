#include "recover/shop_parts.h"

int64_t amount_under(const Shop *shop, Amount amount, uint32_t choice, uint32_t option) {
    if (!amount.of_option || amount.choice == choice)
        return amount.of_option ? amount.of_option[option] : amount.constant;
    int64_t least = amount.of_option[0];
    for (uint32_t k = 1; k < options_of(shop, amount.choice); k++)
        least = MIN(least, amount.of_option[k]);
    return least;
}

uint32_t switch_of(const Network *network, const Primitive *row) {
    if (row->kind != PRIMITIVE_LINEAR || row->view_count < 2 || primitive_places(row) > 6)
        return NONE;
    const uint32_t x = row->guard.variable == NONE && row->fact_count > 0
                           ? row->facts[row->fact_count - 1].variable
                           : row->guard.variable;
    return x != NONE && network_size(network, x) == 2 ? x : NONE;
}
