#include "translate/binary/distinct.h"

/* An item's value at each index of its variable. A constant has one index. */
typedef struct Image {
    Keys keys;
    Range bounds;
    uint32_t repeats;    /* the most indices that share a key */
    const Word *defined; /* where the item does not divide by zero */
} Image;

/* The recipe of a plain variable. */
#define IDENTITY NONE

bool distinct_add(Builder *builder, const Terms *items, const Ranges *except, uint32_t line) {
    Distinct distinct = {(uint32_t)builder->distinct_items.count, terms_count(items), NULL};
    if (!builder_promise_edges(builder, (uint64_t)distinct.count * (distinct.count - 1) / 2))
        return false;
    for (uint32_t i = 0; i < distinct.count; i++) {
        const Term term = terms_at(items, i);
        const Scope scope = term_scope(term);
        Note note = {scope.count > 0 ? scope.variable[0] : NONE, IDENTITY, line};
        if ((term.length > 1 || scope.count == 0) &&
            !builder_recipe(builder, term, &scope, &note.recipe))
            return false;
        if (scope.count > 0)
            builder->use[note.place] |= USE_COMPUTED;
        if (!VEC_PUSH(builder->distinct_items, note))
            return fail_memory(builder->error);
    }
    if (except->count > 0) {
        distinct.except =
            domain_shared(&builder->variables->pool, &builder->variables->domains, except);
        if (!distinct.except)
            return fail_memory(builder->error);
    }
    return VEC_PUSH(builder->distincts, distinct) || fail_memory(builder->error);
}

static bool compute_keys(Builder *builder, uint32_t recipe, const Domain *except, int64_t *key,
                         Word *defined, uint32_t size) {
    bits_fill(defined, size);
    for (uint32_t a = 0; a < size; a++) {
        Value value = {key[a], VALUE_DEFINED};
        if (recipe != IDENTITY &&
            !evaluate(builder_expression(builder, recipe), (int64_t[]){0, key[a]},
                      &builder->tabulator.stack, &value, builder->error))
            return false;
        if (value.state != VALUE_DEFINED)
            bit_clear(defined, a);
        key[a] = value.state != VALUE_DEFINED || (except && domain_contains(except, value.number))
                     ? ANY_VALUE
                     : value.number;
    }
    return true;
}

static void describe_keys(Image *image) {
    const int64_t *const key = image->keys.key;
    uint32_t counted = 0;
    bool rising = true;
    bool falling = true;
    int64_t previous = 0;
    image->bounds = (Range){INT64_MAX, INT64_MIN};
    for (uint32_t a = 0; a < image->keys.size; a++) {
        if (key[a] == ANY_VALUE)
            continue;
        rising &= counted == 0 || key[a] > previous;
        falling &= counted == 0 || key[a] < previous;
        image->bounds = (Range){MIN(image->bounds.low, key[a]), MAX(image->bounds.high, key[a])};
        previous = key[a];
        counted++;
    }
    image->keys.increasing = rising && counted == image->keys.size;
    image->repeats = rising || falling ? 1 : counted;
}

static bool index_truth_values(Image *image, Pool *pool) {
    Keys *const keys = &image->keys;
    if (image->bounds.low < 0 || image->bounds.high > 1)
        return true;
    Word *const sets = pool_alloc(pool, 2 * (size_t)words_for(keys->size), sizeof *sets);
    if (!sets)
        return false;
    for (uint32_t a = 0; a < keys->size; a++)
        if (keys->key[a] != ANY_VALUE)
            bit_set(sets + keys->key[a] * words_for(keys->size), a);
    keys->with_key[0] = sets;
    keys->with_key[1] = sets + words_for(keys->size);
    return true;
}

static const Image *make_image(Builder *builder, uint32_t recipe, const Domain *domain,
                               const Domain *except) {
    Pool *const pool = &builder->network->pool;
    const uint32_t size = domain ? (uint32_t)domain->size : 1;
    Image *const image = pool_alloc(pool, 1, sizeof *image);
    int64_t *const key = pool_alloc(pool, size, sizeof *key);
    Word *const defined = pool_alloc(pool, words_for(size), sizeof *defined);
    if (pool->failed)
        return builder_no_memory(builder);
    if (domain)
        domain_list(domain, key);
    *image = (Image){.keys = {key, size, false}, .defined = defined};
    if (!compute_keys(builder, recipe, except, key, defined, size))
        return NULL;
    describe_keys(image);
    return index_truth_values(image, pool) ? image : builder_no_memory(builder);
}

static const Image *find_image(Builder *builder, uint32_t recipe, const Domain *domain,
                               const Domain *except) {
    const uintptr_t key[] = {recipe, (uintptr_t)domain, (uintptr_t)except};
    Interned *const entry = intern_entry(&builder->images, key, sizeof key);
    if (!entry)
        return builder_no_memory(builder);
    if (!entry->value && builder_check_memory(builder, domain ? domain->size * sizeof(int64_t) : 0))
        entry->value = make_image(builder, recipe, domain, except);
    return entry->value;
}

static const Relation *relate_images(Builder *builder, const Image *one, const Image *other) {
    /* A relation that gets no matrix is smaller than the entry that would share it. */
    const bool worth_sharing =
        one == other ||
        relation_row_bytes(one->keys.size, other->keys.size) <= builder->maker.allowance;
    Interned unshared = {0};
    Interned *const entry =
        worth_sharing ? builder_shared(builder, RECIPE_IMAGES, 0, one, other) : &unshared;
    if (entry && !entry->value)
        entry->value =
            relation_new_different(&builder->maker, (const Keys *const[]){&one->keys, &other->keys},
                                   (const uint32_t[]){one->repeats, other->repeats});
    return entry && entry->value ? entry->value : builder_no_memory(builder);
}

const Relation *distinct_relation(Builder *builder, const Domain *x, const Domain *y) {
    const Image *const one = find_image(builder, IDENTITY, x, NULL);
    const Image *const other = one ? find_image(builder, IDENTITY, y, NULL) : NULL;
    return other ? relate_images(builder, one, other) : NULL;
}

typedef struct Item {
    uint32_t variable;
    const Image *image;
} Item;

/* Two items that have at most one variable between them; the constant, if any, is `other`. */
static void separate_unary(Network *network, Item one, Item other) {
    for (uint32_t a = 0; a < one.image->keys.size; a++) {
        const int64_t key = one.image->keys.key[a];
        if (key == ANY_VALUE || key != other.image->keys.key[other.variable == NONE ? 0 : a])
            continue;
        if (one.variable == NONE)
            network->contradicted = true;
        else
            bit_clear(network_live(network, one.variable), a);
    }
}

static bool cannot_meet(const Network *network, Item one, Item other) {
    if (one.image != other.image)
        return one.image->bounds.high < other.image->bounds.low ||
               other.image->bounds.high < one.image->bounds.low;
    return one.image->repeats == 1 &&
           !bits_meet(network_live(network, one.variable), network_live(network, other.variable),
                      network_words(network, one.variable));
}

/* Separates an item from those before it, and tells whether it is the first on its variable. */
static bool separate_item(Builder *builder, const Item *items, uint32_t i, bool *is_first) {
    Network *const network = builder->network;
    const Item item = items[i];
    const Image *related = NULL;
    const Relation *relation = NULL;
    *is_first = item.variable != NONE;
    for (const Item *other = items; other < items + i; other++) {
        if (other->variable == item.variable || other->variable == NONE) {
            *is_first &= other->variable != item.variable;
            separate_unary(network, item, *other);
        } else if (item.variable == NONE) {
            separate_unary(network, *other, item);
        } else if (!cannot_meet(network, *other, item)) {
            if (other->image != related)
                relation = relate_images(builder, other->image, item.image);
            related = other->image;
            if (!relation || !network_add_edge(network, other->variable, item.variable, relation))
                return fail_memory(builder->error);
        }
    }
    return true;
}

static bool finish_distinct(Builder *builder, const Distinct *distinct, Item *items) {
    Network *const network = builder->network;
    const bool keep_whole = !distinct->except && distinct->count > 2;
    Member *const members =
        keep_whole ? pool_alloc(&network->pool, distinct->count, sizeof *members) : NULL;
    if (keep_whole && !members)
        return fail_memory(builder->error);
    uint32_t size = 0;
    for (uint32_t i = 0; i < distinct->count; i++) {
        const Note note = builder->distinct_items.items[distinct->first + i];
        const Image *const image =
            find_image(builder, note.recipe,
                       note.place == NONE ? NULL : network->domain[note.place], distinct->except);
        items[i] = (Item){note.place, image};
        bool is_first = false;
        if (!image || !separate_item(builder, items, i, &is_first))
            return fail_at(builder->error, note.line);
        if (note.place == NONE)
            network->contradicted |= !bit_test(image->defined, 0);
        else
            bits_and(network_live(network, note.place), image->defined,
                     network_words(network, note.place));
        if (members && is_first)
            members[size++] = (Member){note.place, image->keys.key};
    }
    return size < 3 || VEC_PUSH(network->cliques, (Clique){members, size}) ||
           fail_memory(builder->error);
}

bool distinct_finish(Builder *builder) {
    uint32_t longest = 0;
    for (size_t i = 0; i < builder->distincts.count; i++)
        longest = MAX(longest, builder->distincts.items[i].count);
    Item *const items = pool_alloc(&builder->scratch, longest, sizeof *items);
    if (!items)
        return fail_memory(builder->error);
    for (size_t i = 0; i < builder->distincts.count; i++)
        if (!finish_distinct(builder, &builder->distincts.items[i], items))
            return false;
    return true;
}
