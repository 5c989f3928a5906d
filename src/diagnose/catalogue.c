#include "diagnose/catalogue.h"

#include "check/holds.h"
#include "xcsp/reader.h"

typedef struct Selection {
    const Catalogue *catalogue;
    const Indices *units;
} Selection;

static bool on_start(void *context, Error *error) {
    (void)context;
    (void)error;
    return true;
}

/* A unit may have no record, as when a slide has no window. */
static bool mark_starts(Catalogue *catalogue, size_t count, Error *error) {
    while (catalogue->starts.count < count)
        if (!VEC_PUSH(catalogue->starts, tape_bookmark(&catalogue->tape)))
            return fail_memory(error);
    return true;
}

static bool on_constraint(void *context, const Constraint *constraint, Error *error) {
    Catalogue *const catalogue = context;
    return mark_starts(catalogue, catalogue_size(catalogue), error) &&
           tape_record(&catalogue->tape, constraint, error);
}

bool catalogue_read(Catalogue *catalogue, const char *path, bool keeps_text, Error *error) {
    *catalogue = (Catalogue){.transcript.keeps_text = keeps_text, .tape.keeps_tables_wide = true};
    return read_instance(path, &catalogue->variables,
                         &(Consumer){catalogue, on_start, on_constraint, &catalogue->transcript},
                         error) &&
           mark_starts(catalogue, (size_t)catalogue_size(catalogue) + 1, error);
}

static bool is_within(const Catalogue *catalogue, uint32_t unit, const Playhead *head) {
    return head->at < catalogue->starts.items[unit + 1].at;
}

static bool hand_over(const Catalogue *catalogue, uint32_t unit, Playhead *head,
                      const Consumer *consumer, Error *error) {
    for (playhead_seek(head, catalogue->starts.items[unit]); is_within(catalogue, unit, head);)
        if (!playhead_advance(head, &catalogue->tape, error) ||
            !consumer->take(consumer->context, &head->constraint, error))
            return fail_at(error, head->constraint.line);
    return true;
}

static bool feed_selection(const void *source, Variables *variables, const Consumer *consumer,
                           Error *error) {
    const Catalogue *const catalogue = ((const Selection *)source)->catalogue;
    const Indices *const units = ((const Selection *)source)->units;
    const size_t count = units ? units->count : catalogue_size(catalogue);
    *variables = variables_borrow(&catalogue->variables);
    if (units)
        variables->expects_objective =
            count > 0 && catalogue->transcript.units.items[units->items[count - 1]].is_objective;
    Playhead head = {0};
    bool ok = consumer_start(consumer, error);
    for (uint32_t i = 0; ok && i < count; i++)
        ok = hand_over(catalogue, units ? units->items[i] : i, &head, consumer, error);
    constraint_free(&head.constraint);
    return ok;
}

bool catalogue_load(const Catalogue *catalogue, const Indices *units, Instance *instance,
                    LoadOptions options, Error *error) {
    return instance_load_from(instance, (Feed){feed_selection, &(Selection){catalogue, units}},
                              options, error);
}

bool catalogue_holds(const Catalogue *catalogue, uint32_t unit, const int64_t *values,
                     Verifier *verifier) {
    Playhead *const head = &verifier->head;
    Error error = {0};
    bool holds = true;
    verifier->judge.truths.count = 0;
    for (playhead_seek(head, catalogue->starts.items[unit]);
         holds && is_within(catalogue, unit, head);)
        if (!playhead_advance(head, &catalogue->tape, &error) ||
            !judge_constraint(&verifier->judge, &head->constraint, values, &holds, &error))
            return false;
    return holds;
}

static bool add_cells(void *cells, const Constraint *constraint, Error *error) {
    for (Part p = 0; p < PART_COUNT; p++) {
        const Nodes *const nodes = &constraint->part[p].nodes;
        for (size_t i = 0; i < nodes->count; i++)
            if (nodes->items[i].op == OP_VARIABLE &&
                !VEC_PUSH(*(Indices *)cells, (uint32_t)nodes->items[i].value))
                return fail_memory(error);
    }
    return true;
}

bool catalogue_add_scope(const Catalogue *catalogue, uint32_t unit, Playhead *head,
                         Indices *cells) {
    return hand_over(catalogue, unit, head, &(Consumer){cells, .take = add_cells}, &(Error){0});
}

void catalogue_free(Catalogue *catalogue) {
    VEC_FREE(catalogue->starts);
    tape_free(&catalogue->tape);
    transcript_free(&catalogue->transcript);
    variables_free(&catalogue->variables);
}
