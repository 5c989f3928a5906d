#include "propagate/agenda.h"

#include "propagate/primitives/rules.h"
#include "tuning/passes.h"

static bool applies(const Rule *rule, const Store *store, const Primitive *primitive) {
    if (!rule || (rule->priority == PRIORITY_OPTIONAL && !pass_is_on(rule->pass)))
        return false;
    return !rule->applies || rule->applies(store, primitive);
}

/* Returns the number of filters, and writes them unless `filters` is NULL. */
static uint32_t list_filters(Propagation *filters, const Store *store, const bool *encoded) {
    const Primitives *const primitives = &store->network->primitives;
    uint32_t count = 0;
    for (size_t p = 0; p < primitives->count; p++) {
        const Primitive *const primitive = &primitives->items[p];
        if (encoded && encoded[p])
            continue;
        const Rule *const *const rules = filtering[primitive->kind].rules;
        for (uint32_t r = 0; r < MOST_RULES; r++) {
            if (!applies(rules[r], store, primitive))
                continue;
            if (filters)
                filters[count] =
                    (Propagation){rules[r], primitive, primitive->views, primitive->view_count};
            count++;
        }
    }
    return count;
}

/* Each is a key of a filter and an operand. */
typedef VEC(uint64_t) Watchers;

static bool subscribe(Store *store, const Propagation *filter, uint32_t number, Indices *keys,
                      Watchers *watchers) {
    for (uint32_t i = 0; i < filter->count; i++) {
        const View view = filter->views[i];
        if (view_is_constant(view))
            continue;
        uint32_t events = filter->rule->interest(store, filter->primitive, i);
        if (view.scale < 0 && word_count(events & EVENT_BOUNDS) == 1)
            events ^= EVENT_BOUNDS;
        store->tracked[view.variable] |= (events & EVENT_BOUNDS) != 0;
        for (; events; events &= events - 1)
            if (!VEC_PUSH(*keys, EVENT_KINDS * view.variable + word_first(events)) ||
                !VEC_PUSH(*watchers, make_key(number, filter->rule->is_concerned ? i : NONE)))
                return false;
    }
    return true;
}

static bool index_watchers(Agenda *agenda, Store *store) {
    Indices keys = {0};
    Watchers watchers = {0};
    bool ok = true;
    for (uint32_t f = 0; ok && f < agenda->count; f++)
        ok = subscribe(store, &agenda->filter[f], f, &keys, &watchers);
    ok = ok &&
         buckets_build(&agenda->watchers, &store->pool, keys.items, (uint32_t)keys.count,
                       EVENT_KINDS * store->network->variables) &&
         POOL_ARRAY(&store->pool, agenda->operand, watchers.count);
    for (size_t i = 0; ok && i < watchers.count; i++) {
        const uint64_t watcher = watchers.items[agenda->watchers.item[i]];
        agenda->watchers.item[i] = key_high(watcher);
        agenda->operand[i] = key_low(watcher);
    }
    VEC_FREE(keys);
    VEC_FREE(watchers);
    return ok;
}

bool agenda_init(Agenda *agenda, Store *store, const bool *encoded) {
    Pool *const pool = &store->pool;
    *agenda = (Agenda){.count = list_filters(NULL, store, encoded)};
    if (!POOL_ARRAY(pool, agenda->filter, agenda->count))
        return false;
    (void)list_filters(agenda->filter, store, encoded);
    bool ok = POOL_ARRAY(pool, agenda->backoff, agenda->count) &&
              POOL_ARRAY(pool, agenda->priority, agenda->count) && index_watchers(agenda, store);
    for (Priority p = 0; ok && p < PRIORITY_COUNT; p++)
        ok = queue_init(&agenda->waiting[p], pool, agenda->count);
    for (uint32_t f = 0; ok && f < agenda->count; f++) {
        const Rule *const rule = agenda->filter[f].rule;
        agenda->priority[f] = (uint8_t)rule->priority;
        agenda->backoff[f].waiting = true;
        queue_push(&agenda->waiting[rule->priority], f);
        ok = !rule->create || rule->create(store, &agenda->filter[f]);
    }
    return ok;
}

uint32_t agenda_next(Agenda *agenda) {
    for (Priority p = 0; p < PRIORITY_COUNT; p++)
        while (!queue_is_empty(&agenda->waiting[p])) {
            const uint32_t f = queue_pop(&agenda->waiting[p]);
            if (backoff_is_due(&agenda->backoff[f]))
                return f;
        }
    return NONE;
}

void agenda_clear(Agenda *agenda) {
    for (Priority p = 0; p < PRIORITY_COUNT; p++)
        while (!queue_is_empty(&agenda->waiting[p]))
            agenda->backoff[queue_pop(&agenda->waiting[p])].waiting = false;
}
