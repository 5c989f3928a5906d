#include "translate/load.h"

#include "model/renumber.h"
#include "model/simplify.h"
#include "translate/binary/distinct.h"
#include "translate/binary/expressions.h"
#include "translate/binary/lower.h"
#include "translate/binary/narrow.h"
#include "translate/binary/tables.h"
#include "xcsp/reader.h"

static bool on_start(void *context, Error *error) {
    Builder *const builder = context;
    const uint32_t cells = (uint32_t)builder->variables->domain.count;
    if (!narrow_can_fit(builder))
        return false;
    if (!network_init(builder->network, cells) ||
        !POOL_ARRAY(&builder->scratch, builder->use, cells) ||
        !POOL_ARRAY(&builder->scratch, builder->block_domain, cells / BLOCK_CELLS + 1))
        return fail_memory(error);
    for (uint32_t cell = 0; cell < cells; cell++) {
        const Domain *const domain = builder->variables->domain.items[cell];
        const Domain **const common = &builder->block_domain[cell / BLOCK_CELLS];
        *common = cell % BLOCK_CELLS == 0 || *common == domain ? domain : NULL;
    }
    return true;
}

static bool on_constraint(void *context, const Constraint *constraint, Error *error) {
    Builder *const builder = context;
    if (!constraint_is_binary(constraint))
        return FAIL_UNSUPPORTED(error, "this <%s> is not binary",
                                constraint_name(constraint->kind));
    builder->constraints += !constraint->continued;
    return lower_constraint(builder, constraint);
}

/* A forest is passed over too few times to repay this. */
static bool improve_locality(Instance *instance) {
    enum { CACHED_VARIABLES = 5000 };
    Network *const network = &instance->network;
    if (network->variables <= CACHED_VARIABLES || network_edges(network) < network->variables)
        return true;
    instance->cell = network_renumber(network);
    return instance->cell != NULL;
}

bool instance_load(Instance *instance, const char *path, uint64_t row_allowance, Error *error) {
    *instance = (Instance){0};
    Builder builder = {.variables = &instance->variables,
                       .network = &instance->network,
                       .maker = {&instance->network.pool, row_allowance},
                       .error = error};
    const Consumer consumer = {&builder, on_start, on_constraint};
    const bool ok = read_instance(path, &instance->variables, &consumer, error) &&
                    narrow_domains(&builder) && expressions_finish(&builder) &&
                    tables_finish(&builder) && distinct_finish(&builder);
    instance->constraints = builder.constraints;
    RelationMaker maker = builder.maker;
    builder_free(&builder);
    return ok && ((network_simplify(&instance->network, &maker) && improve_locality(instance)) ||
                  fail_memory(error));
}

void instance_free(Instance *instance) {
    network_free(&instance->network);
    variables_free(&instance->variables);
}
