#include "xcsp/automaton.h"

enum { FROM, LABEL, TO, TRIPLE };

static bool number_state(Automaton *automaton, Name name, int64_t *state, Error *error) {
    *state = intern(&automaton->states, name.start, name.length);
    return *state != NONE || fail_memory(error);
}

bool automaton_scan_state(Automaton *automaton, Scanner *text, int64_t *state) {
    (void)scan_peek(text);
    const Name name = {text->at, strcspn(text->at, " \t\r\n(),")};
    if (name.length == 0)
        return scan_expected(text, "the name of a state");
    text->at += name.length;
    return number_state(automaton, name, state, text->error);
}

bool automaton_scan_run(Automaton *automaton, Scanner *text, int64_t *number) {
    const char *const start = text->at;
    for (Scanner ahead = *text; scan_peek(&ahead) == '('; text->at = ahead.at) {
        ahead.at += strcspn(ahead.at, ")");
        if (!scan_expect(&ahead, ')'))
            return false;
    }
    return number_state(automaton, (Name){start, (size_t)(text->at - start)}, number, text->error);
}

/* A set, a star, or one of the comparison signs of hybrid tuples. */
static bool starts_hybrid_label(Scanner text) {
    static const char *const signs[] = {"{",      "*",      "=",      "\u2260", "\u2264",
                                        "\u2265", "\ufe64", "\ufe65", "\u2201"};
    if (starts_integer(*text.at))
        return false;
    for (size_t i = 0; i < COUNT_OF(signs); i++)
        if (scan_take_word(&text, signs[i]))
            return true;
    return false;
}

static bool scan_label(Variables *symbols, Scanner *text, int64_t *value) {
    (void)scan_peek(text);
    const bool hybrid = starts_hybrid_label(*text);
    if (!hybrid && !variables_scan_value(symbols, text, value))
        return false;
    return (!hybrid && !scan_take_word(text, "..")) ||
           FAIL_UNSUPPORTED(text->error,
                            "hybrid transitions, on several values each, are not supported");
}

static int compare_triples(const void *one, const void *other) {
    return compare_tuples(one, other, TRIPLE);
}

bool automaton_scan_transitions(Automaton *automaton, Scanner *text, Table *table) {
    while (scan_peek(text) != '\0') {
        int64_t triple[TRIPLE];
        if (!scan_expect(text, '(') || !automaton_scan_state(automaton, text, &triple[FROM]) ||
            !scan_expect(text, ',') || !scan_label(table->symbols, text, &triple[LABEL]) ||
            !scan_expect(text, ',') || !automaton_scan_state(automaton, text, &triple[TO]) ||
            !scan_expect(text, ')'))
            return false;
        if (!VEC_APPEND(table->cells, triple, TRIPLE))
            return fail_memory(text->error);
    }
    sort_items(table->cells.items, table_tuples(table), TRIPLE * sizeof(int64_t), compare_triples);
    return true;
}

void automaton_spell(const Automaton *automaton, const Variables *variables, Node leaf,
                     Text *text) {
    if (leaf.op == OP_STATE)
        text_add_string(text, automaton->states.entries.items[leaf.value].key);
    else if (leaf.op == OP_VARIABLE)
        variables_add_name(variables, (uint32_t)leaf.value, text);
    else if (variables_symbol(variables, leaf.value))
        text_add_string(text, variables_symbol(variables, leaf.value));
    else
        text_add_integer(text, leaf.value);
}

bool automaton_number_states(Automaton *automaton, const Variables *variables, Terms *terms,
                             Error *error) {
    Text *const name = &automaton->name;
    for (size_t i = 0; i < terms->nodes.count; i++) {
        Node *const node = &terms->nodes.items[i];
        if (node->op == OP_VARIABLE || node->op == OP_CONSTANT) {
            text_clear(name);
            automaton_spell(automaton, variables, *node, name);
            if (name->failed)
                return fail_memory(error);
            if (!number_state(automaton, (Name){text_string(name), name->bytes.count}, &node->value,
                              error))
                return false;
        } else if (node->op != OP_STATE) {
            return FAIL_INPUT(error, "an expression cannot be a state of <regular>");
        }
        node->op = OP_CONSTANT;
    }
    return true;
}

bool automaton_adopt_states(Automaton *automaton, const Automaton *from, Terms *terms,
                            Error *error) {
    for (size_t i = 0; i < terms->nodes.count; i++) {
        Node *const node = &terms->nodes.items[i];
        if (node->op != OP_STATE)
            continue;
        const Interned *const entry = &from->states.entries.items[node->value];
        const Name name = {entry->key, entry->length};
        if (name.start[0] == '(')
            return FAIL_INPUT(error, "a transition cannot be a state of <regular>");
        if (!number_state(automaton, name, &node->value, error))
            return false;
    }
    return true;
}

enum { ENTERED = 1, LEFT = 2 };

/* State 0 is where the first arc starts, so it settles a choice between several roots. */
static bool add_ends(const uint8_t *arcs, uint32_t nodes, Terms *root, Terms *terminals,
                     Error *error) {
    for (uint32_t node = 0; node < nodes; node++) {
        const bool is_root = !(arcs[node] & ENTERED) && (node == 0 || (arcs[0] & ENTERED));
        if ((is_root && !terms_add_node(root, (Node){OP_CONSTANT, 0, node}, error)) ||
            (!(arcs[node] & LEFT) &&
             !terms_add_node(terminals, (Node){OP_CONSTANT, 0, node}, error)))
            return false;
    }
    return terms_count(root) == 1 ||
           FAIL_INPUT(error, "<mdd> needs one root, which no arc enters, but has %u",
                      terms_count(root));
}

bool automaton_find_ends(const Automaton *automaton, const Table *table, Terms *root,
                         Terms *terminals, Error *error) {
    const uint32_t nodes = (uint32_t)automaton->states.entries.count;
    uint8_t *const arcs = calloc((size_t)nodes + 1, sizeof *arcs);
    if (!arcs)
        return fail_memory(error);
    for (size_t at = 0; at < table->cells.count; at += TRIPLE) {
        arcs[table->cells.items[at + FROM]] |= LEFT;
        arcs[table->cells.items[at + TO]] |= ENTERED;
    }
    const bool ok = add_ends(arcs, nodes, root, terminals, error);
    free(arcs);
    return ok;
}

void automaton_free(Automaton *automaton) {
    intern_free(&automaton->states);
    text_free(&automaton->name);
}
