#include "propagate/roles.h"

#include "propagate/primitives/linear.h"

/* Only while the roles are being found. */
enum { ROLE_BOUND_FACTS = 4 };

static void note_fact(uint8_t *role, const Store *store, Fact fact) {
    if (fact.variable == NONE)
        return;
    const bool by_value = store_is_listed(store, fact.variable) &&
                          (!fact_is_bound(fact) || store->size[fact.variable] <= 2);
    role[fact.variable] |= by_value ? ROLE_VALUES : ROLE_BOUND_FACTS;
}

static void note_primitive(uint8_t *role, Store *store, const Primitive *primitive, bool encoded) {
    note_fact(role, store, primitive->guard);
    for (uint32_t i = 0; i < primitive->fact_count; i++)
        note_fact(role, store, primitive->facts[i]);
    for (uint32_t i = 0; i < primitive->view_count; i++) {
        const View view = primitive->views[i];
        if (view_is_constant(view))
            continue;
        if (encoded ||
            (primitive->kind == PRIMITIVE_LINEAR && is_literal_term(store->network, view)))
            role[view.variable] |= ROLE_VALUES;
        else if (primitive->kind == PRIMITIVE_LINEAR)
            store->tracked[view.variable] = true;
    }
}

/* With learning, every removed value needs its atom, and a variable that only clauses mention can
 * stay out of the store. */
static uint8_t learning_role(uint8_t role, const Store *store, const Agenda *agenda, uint32_t x) {
    const bool by_values = agenda_watches(agenda, x, EVENT_VALUES | EVENT_FIXED);
    if (store_is_listed(store, x) && (by_values || store->size[x] <= 2))
        role |= ROLE_VALUES;
    return by_values || store->tracked[x] || !(role & ROLE_VALUES) ? role | ROLE_LINKED : role;
}

bool roles_find(uint8_t *role, Store *store, const Agenda *agenda, const bool *encoded) {
    const Network *const network = store->network;
    if (!store->bound) {
        memset(role, ROLE_VALUES, network->variables);
        return false;
    }
    for (size_t i = 0; i < network->primitives.count; i++)
        note_primitive(role, store, &network->primitives.items[i], encoded && encoded[i]);
    for (size_t arc = 0; store->explaining && arc < network->source.count; arc++)
        role[network->source.items[arc]] |= ROLE_VALUES;
    for (size_t c = 0; store->explaining && c < network->cliques.count; c++)
        for (uint32_t i = 0; i < network->cliques.items[c].size; i++)
            role[network->cliques.items[c].members[i].variable] |= ROLE_VALUES;
    bool any_linked = false;
    for (uint32_t x = 0; x < network->variables; x++) {
        role[x] =
            store->explaining ? learning_role(role[x], store, agenda, x) : role[x] | ROLE_LINKED;
        if (role[x] & ROLE_LINKED &&
            (role[x] & ROLE_BOUND_FACTS || (store->explaining && !(role[x] & ROLE_VALUES))))
            store->tracked[x] = true;
        role[x] &= ROLE_VALUES | ROLE_LINKED;
        any_linked |= (role[x] & ROLE_LINKED) != 0;
    }
    return any_linked;
}
