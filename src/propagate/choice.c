#include "propagate/choice.h"

Choice choice_towards(const Store *store, uint32_t x, Index preferred) {
    if (store_is_listed(store, x)) {
        const bool is_live = preferred != NO_PREFERENCE && store_has(store, x, (uint32_t)preferred);
        return (Choice){x, 0, is_live ? (uint32_t)preferred : store_first(store, x),
                        store->trail.count};
    }
    const Range range = store_range(store, x);
    const int64_t middle = range.low + (range.high - range.low) / 2;
    const int64_t value = preferred == NO_PREFERENCE
                              ? range.low - 1
                              : domain_value(store->network->domain[x], preferred);
    if (value > range.low)
        return (Choice){x, 0, value <= range.high ? value : middle + 1, store->trail.count};
    return (Choice){x, 1, value == range.low ? -value : -middle, store->trail.count};
}
