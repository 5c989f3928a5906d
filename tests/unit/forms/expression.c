#include "../support.h"
#include "maker.h"

#include <inttypes.h>

/* No expression can pass this, at any values, so that sums and products of them cannot overflow. */
#define REACH 2000.0

static void add_node(Maker *maker, Operator op, uint32_t arity, int64_t value) {
    REQUIRE(VEC_PUSH(maker->nodes, (Node){op, arity, value}));
}

/* This and the next two return a bound on the magnitude of what they write. */
static double put_leaf(Maker *maker, bool constant) {
    if (constant) {
        const int64_t value = pick(maker, -2, 4);
        put(maker, "%" PRId64, value);
        add_node(maker, OP_CONSTANT, 0, value);
        return (double)imaxabs(value);
    }
    const uint32_t x = put_variable(maker);
    const Range bounds = maker->unknowns.items[x].bounds;
    add_node(maker, OP_VARIABLE, 0, x);
    return (double)MAX(imaxabs(bounds.low), imaxabs(bounds.high));
}

static double bound_of(Operator op, double so_far, double next) {
    double power = 1;
    switch (op) {
    case OP_SUB:
    case OP_DIST:
    case OP_ADD:
        return so_far + next;
    case OP_MUL:
        return MAX(so_far, 1) * MAX(next, 1);
    case OP_POW:
        for (uint32_t i = 0; i < next && so_far > 1 && power <= REACH; i++)
            power *= so_far;
        return power;
    default:
        return MAX(so_far, next);
    }
}

static uint32_t pick_arity(Maker *maker, Operator op) {
    if (op <= OP_SQR || op == OP_NOT || is_membership(op))
        return 1;
    if (op == OP_IF)
        return 3;
    const bool takes_one = (op >= OP_ADD && op <= OP_MAX) || (op >= OP_AND && op <= OP_XOR);
    if (!takes_one && op != OP_EQ && op != OP_NE && op != OP_IFF)
        return 2;
    return takes_one && chance(maker, 0.05) ? 1 : chance(maker, 0.5) ? 2 : pick_count(maker, 3, 4);
}

static Operator pick_operator(Maker *maker, bool logical) {
    for (;;) {
        const Operator op = (Operator)pick(maker, logical ? OP_LT : OP_NEG, OP_IF);
        if (!maker->total || (op != OP_DIV && op != OP_MOD && op != OP_POW))
            return op;
    }
}

// NOLINTNEXTLINE(misc-no-recursion): bounded by `depth`
static double put_tree(Maker *maker, Operator op, uint32_t depth) {
    const uint32_t arity = pick_arity(maker, op);
    double bound = 0;
    put(maker, "%s(", operator_name(op));
    for (uint32_t i = 0; i < arity; i++) {
        const bool logical = op >= OP_NOT && (op != OP_IF || i == 0) && chance(maker, 0.8);
        put(maker, "%s", i > 0 ? "," : "");
        const double next = depth > 1 && (logical || chance(maker, 0.5))
                                ? put_tree(maker, pick_operator(maker, logical), depth - 1)
                                : put_leaf(maker, chance(maker, i == 0 ? 0.08 : 0.3));
        if (i == 0 || next > REACH)
            bound = next;
        else if (bound <= REACH)
            bound = bound_of(op, bound, next);
    }
    if (is_membership(op)) {
        const uint32_t members = pick_count(maker, 0, 3);
        put(maker, ",set(");
        for (uint32_t i = 0; i < members; i++) {
            put(maker, "%s", i > 0 ? "," : "");
            const double next = put_leaf(maker, chance(maker, 0.85));
            bound = MAX(bound, next);
        }
        put(maker, ")");
        add_node(maker, OP_SET, members, 0);
    }
    put(maker, ")");
    add_node(maker, op, arity + is_membership(op), 0);
    return op == OP_SQR ? bound * bound : MAX(bound, 1);
}

/* Where the variables are too wide for any try to pass, the last resort is a constant. */
int64_t put_expression(Maker *maker, Operator root, uint32_t depth) {
    enum { TRIES = 30 };
    const size_t start = maker->out->bytes.count;
    for (uint32_t i = 0; i < TRIES; i++) {
        Value value;
        Error error = {0};
        maker->nodes.count = 0;
        if (put_tree(maker, root == OPERATOR_COUNT ? pick_operator(maker, false) : root, depth) <=
                REACH &&
            evaluate((Term){maker->nodes.items, (uint32_t)maker->nodes.count}, maker->hidden.items,
                     &maker->stack, &value, &error) &&
            (value.state == VALUE_DEFINED || chance(maker, maker->lies)))
            return value.number;
        maker->out->bytes.count = start;
    }
    put(maker, "1");
    return 1;
}
