#include "landscape/loads.h"

#include "tuning/parameters.h"

static int compare_steps(const void *one, const void *other) {
    const LoadStep *const a = one;
    const LoadStep *const b = other;
    return a->time != b->time ? COMPARE(a->time, b->time)
                              : COMPARE(2 * a->task + a->is_end, 2 * b->task + b->is_end);
}

bool loads_init(Landscape *landscape, uint32_t c) {
    const Primitive *const primitive = &landscape->network->primitives.items[c];
    const uint32_t tasks = job_count(primitive);
    Extra *const extra = POOL_ARRAY(&landscape->pool, landscape->extra[c], 1);
    LoadStep *const steps =
        extra ? POOL_ARRAY(&landscape->pool, extra->steps, 2 * (size_t)tasks) : NULL;
    double area = 0;
    for (uint32_t task = 0; steps && task < tasks; task++) {
        const Job job = job_of(primitive, task);
        steps[task] = (LoadStep){.task = task};
        steps[tasks + task] = (LoadStep){.task = task, .is_end = true};
        area += (double)network_view_range(landscape->network, job.length).high *
                (double)network_view_range(landscape->network, job.height).high;
    }
    landscape->state[c].base = (float)(tasks / MAX(area, tasks));
    return steps != NULL;
}

/* By insertion, unless so much has moved that this would take quadratic time. */
static void sort_steps(LoadStep *steps, uint32_t count) {
    uint64_t shifts = 0;
    for (uint32_t i = 1; i < count; i++) {
        const LoadStep moved = steps[i];
        uint32_t at = i;
        for (; at > 0 && steps[at - 1].time > moved.time; at--)
            steps[at] = steps[at - 1];
        steps[at] = moved;
        if ((shifts += i - at) > (uint64_t)parameters.load_shifts * count) {
            sort_items(steps, count, sizeof *steps, compare_steps);
            return;
        }
    }
}

int64_t overload_of(Landscape *landscape, uint32_t c) {
    const Primitive *const primitive = &landscape->network->primitives.items[c];
    LoadStep *const steps = landscape->extra[c]->steps;
    const uint32_t count = 2 * job_count(primitive);
    for (LoadStep *step = steps; step < steps + count; step++) {
        const Job job = job_of(primitive, step->task);
        const int64_t height = view_now(landscape, job.height);
        step->time =
            view_now(landscape, job.start) + (step->is_end ? view_now(landscape, job.length) : 0);
        step->change = step->is_end ? -height : height;
    }
    sort_steps(steps, count);
    landscape->work += 8 * (uint64_t)count;
    int64_t excess = -view_now(landscape, capacity_of(primitive));
    int64_t area = 0;
    for (uint32_t i = 0; i + 1 < count; i++)
        if ((excess += steps[i].change) > 0)
            area = MIN(area + capped_product(excess, steps[i + 1].time - steps[i].time),
                       MAX_MAGNITUDE);
    return area;
}
