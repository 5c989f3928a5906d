#include "bench/moves.h"

#include "base/intern.h"
#include "bench/files.h"
#include "bench/survey.h"

#include <unistd.h>

/* An instance that has left its place, or one that is new to the plan. */
typedef struct End {
    Entry *entry;
    size_t best;   /* the greatest likeness of its matches */
    uint32_t ties; /* how many of them have it */
    bool paired;
} End;

typedef VEC(End) Ends;

/* A departure and an arrival that may be one file. */
typedef struct Match {
    End *from, *to;
    size_t likeness; /* how many names their paths end with in common */
} Match;

typedef VEC(Match) Matches;

/* A link that was left in the place of a folder leads to a file that has another path now. */
static bool is_in_place(const Entry *entry) {
    Pool pool = {0};
    const char *const path = absolute_path(&pool, entry->path);
    const bool same = path && strcmp(survey_id(&pool, path, path), entry->id) == 0;
    pool_release(&pool);
    return same;
}

/* Only a file whose content the plan does not know is read. */
static Ends find_arrivals(Plan *plan, Entries *wanted) {
    Interner paths = {0};
    Indices owners = {0};
    Ends arrivals = {0};
    for (uint32_t i = 0; i < plan->entries.count; i++) {
        const char *const path = plan->entries.items[i].path;
        const uint32_t number = intern(&paths, path, strlen(path));
        need(number != NONE && (number < owners.count || VEC_PUSH(owners, i)));
    }
    for (size_t i = 0; i < wanted->count; i++) {
        Entry *const entry = &wanted->items[i];
        const uint32_t number = intern_find(&paths, entry->path, strlen(entry->path));
        const Entry *const stored =
            number < owners.count ? &plan->entries.items[owners.items[number]] : NULL;
        const bool known = stored && *stored->content && strcmp(stored->id, entry->id) == 0;
        entry->content = known ? stored->content : survey_content(&plan->pool, entry->path);
        need(stored || VEC_PUSH(arrivals, (End){entry}));
    }
    intern_free(&paths);
    VEC_FREE(owners);
    return arrivals;
}

static size_t common_names(const char *one, const char *other) {
    size_t names = 0;
    for (size_t i = strlen(one), k = strlen(other); i > 0 && k > 0 && one[--i] == other[--k];)
        names += one[i] == '/';
    return names;
}

static void note_likeness(End *end, size_t likeness) {
    if (likeness > end->best)
        *end = (End){end->entry, likeness};
    end->ties += likeness == end->best;
}

/* Where the plan has no content, the id still shows whether the size and the time are the same. */
static bool is_same_file(const Entry *from, const Entry *to) {
    if (*from->content)
        return strcmp(from->content, to->content) == 0;
    if (strcmp(base_name(from->path), base_name(to->path)) != 0)
        return false;
    Pool pool = {0};
    const bool same = strcmp(survey_id(&pool, from->path, to->path), from->id) == 0;
    pool_release(&pool);
    return same;
}

static const char *key_of(const Entry *entry, bool by_content) {
    return by_content ? entry->content : base_name(entry->path);
}

/* The arrivals that share a key are chained, so that a large collection takes linear time. */
static void find_matches(const Ends *departures, const Ends *arrivals, bool by_content,
                         Matches *matches) {
    Pool pool = {0};
    Interner keys = {0};
    uint32_t *const last = pool_alloc(&pool, arrivals->count, sizeof *last);
    uint32_t *const earlier = pool_alloc(&pool, arrivals->count, sizeof *earlier);
    need(last && earlier);
    for (uint32_t a = 0; a < arrivals->count; a++) {
        const char *const key = key_of(arrivals->items[a].entry, by_content);
        const size_t known = keys.entries.count;
        const uint32_t number = intern(&keys, key, strlen(key));
        need(number != NONE);
        earlier[a] = number < known ? last[number] : NONE;
        last[number] = a;
    }
    for (size_t d = 0; d < departures->count; d++) {
        End *const from = &departures->items[d];
        if ((*from->entry->content != '\0') != by_content)
            continue;
        const char *const key = key_of(from->entry, by_content);
        const uint32_t number = intern_find(&keys, key, strlen(key));
        for (uint32_t a = number == NONE ? NONE : last[number]; a != NONE; a = earlier[a]) {
            End *const to = &arrivals->items[a];
            if (!is_same_file(from->entry, to->entry))
                continue;
            const size_t likeness = common_names(from->entry->path, to->entry->path);
            note_likeness(from, likeness);
            note_likeness(to, likeness);
            need(VEC_PUSH(*matches, (Match){from, to, likeness}));
        }
    }
    intern_free(&keys);
    pool_release(&pool);
}

/* A result goes after its output, so that none is ever seen without it. */
static void move_runs(const Plan *plan, uint32_t entry, Entry *to) {
    static const char *const extensions[] = {".out", ".err", ".result"};
    Plan after = *plan;
    after.entries = (Entries){.items = to, .count = 1};
    for (uint32_t solver = 0; solver < plan->solvers.count; solver++)
        for (uint32_t part = 0; part < plan->limits.parts; part++) {
            Pool pool = {0};
            const Job before = {solver, entry, part};
            const Job now = {solver, 0, part};
            for (size_t i = 0; i < COUNT_OF(extensions); i++)
                rename_if_present(job_path(&pool, plan, before, extensions[i]),
                                  job_path(&pool, &after, now, extensions[i]));
            const char *const mark = job_cancel_path(&pool, plan, before);
            if (mark && part + 1 == plan->limits.parts)
                rename_if_present(mark, job_cancel_path(&pool, &after, now));
            pool_release(&pool);
        }
}

static void move(Plan *plan, const Match *match) {
    Entry *const entry = match->from->entry;
    move_runs(plan, (uint32_t)(entry - plan->entries.items), match->to->entry);
    entry->id = match->to->entry->id;
    entry->path = match->to->entry->path;
    match->from->paired = match->to->paired = true;
}

static bool is_clear_choice(const End *end, const Match *match) {
    return end->best == match->likeness && end->ties == 1;
}

/* Files that look alike are told apart by their paths. Where that fails, any pairing is right if
 * their contents are the same, and none is safe if only their sizes and times are. */
static size_t move_matches(Plan *plan, const Matches *matches) {
    size_t moved = 0;
    for (uint32_t round = 0; round < 2; round++)
        for (size_t i = 0; i < matches->count; i++) {
            const Match *const match = &matches->items[i];
            const bool chosen = round == 0 ? is_clear_choice(match->from, match) &&
                                                 is_clear_choice(match->to, match)
                                           : *match->from->entry->content != '\0';
            if (chosen && !match->from->paired && !match->to->paired) {
                move(plan, match);
                moved++;
            }
        }
    return moved;
}

static void warn_of_lost(const Ends *departures) {
    size_t lost = 0;
    const char *example = NULL;
    for (size_t i = departures->count; i-- > 0;)
        if (access(departures->items[i].entry->path, F_OK) != 0) {
            example = departures->items[i].entry->path;
            lost++;
        }
    if (lost > 0)
        complain(PROGRAM,
                 "warning: %zu instance(s) of earlier runs are gone, such as %s; their results "
                 "still count",
                 lost, example);
}

void moves_follow(Plan *plan, Entries *wanted) {
    Ends arrivals = find_arrivals(plan, wanted);
    Ends departures = {0};
    Matches matches = {0};
    for (size_t i = 0; arrivals.count > 0 && i < plan->entries.count; i++)
        need(is_in_place(&plan->entries.items[i]) ||
             VEC_PUSH(departures, (End){&plan->entries.items[i]}));
    if (departures.count > 0) {
        find_matches(&departures, &arrivals, true, &matches);
        find_matches(&departures, &arrivals, false, &matches);
    }
    const size_t moved = move_matches(plan, &matches);
    if (moved > 0)
        (void)printf("%zu instance(s) have moved, and keep their results.\n", moved);
    /* The new names must be on the disk before the plan that relies on them. */
    for (uint32_t solver = 0; moved > 0 && solver < plan->solvers.count; solver++) {
        const char *const folder = solver_path(&plan->pool, plan, solver);
        make_folder(folder);
        sync_folder(folder);
    }
    warn_of_lost(&departures);
    VEC_FREE(arrivals);
    VEC_FREE(departures);
    VEC_FREE(matches);
}
