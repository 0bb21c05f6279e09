/* Choosing the way to reduce a block, and retreating when memory is short. */
#include "engine/reduce.h"

#include "engine/reductors.h"

/* Smaller blocks would save little memory and take far longer. */
#define SMALLEST_RETREAT 16

typedef struct {
    engine *e;
    reduce_filler *fill;
    void *context;
    size_t limit;
    bool cached;
} attempt;

typedef struct {
    double through_cache, direct; /* nanoseconds */
    double cache_bytes;
} estimate;

static estimate estimate_costs(engine *e, pool *work)
{
    const plan *p = e->plan;
    /* Per entry of the map: the reducible positions up to it. */
    uint32_t *reducible = pool_alloc(work, p->map.count, sizeof *reducible);
    for (const group *g = p->groups.at; g < p->groups.at + p->groups.count; g++)
        for (size_t i = g->first, count = 0; i < g->first + g->mapped; i++)
            reducible[i] = (uint32_t)(count += p->nodes.at[p->map.at[i]].step != NONE);

    double entries = 0, coefficients = 0;
    for (size_t i = 0; i < p->steps.count + p->targets.count; i++) {
        multiple m =
            i < p->steps.count ? p->steps.at[i].source : p->targets.at[i - p->steps.count].tail;
        if (!m.tail || !m.tail->length)
            continue;
        entries += i < p->steps.count ? m.tail->weight : 0;
        coefficients += (double)reducible[p->groups.at[m.group].first + m.tail->length - 1] *
                        m.tail->weight / m.tail->length;
    }
    pool_free(work, reducible);

    const field *f = e->field;
    double multiply_add = e->multiplier.kernel.cost / 1024.0, steps = (double)p->steps.count;
    double width = (double)row_padded(f, p->columns->length);
    double bytes = steps * (double)row_bytes(f, p->columns->length);
    double lanes = (double)row_padded(f, p->targets.count);
    return (estimate){coefficients * width * multiply_add * 0.7 + bytes * 0.3 + steps * 150,
                      entries * (4 + lanes * multiply_add * 2.5) +
                          (double)p->nodes.count * (20 + lanes * multiply_add * 8),
                      bytes};
}

static bool cache_pays(engine *e, pool *work, size_t targets_to_come)
{
    const plan *p = e->plan;
    if (e->caching != M5GB_AUTO)
        return e->caching == M5GB_ON;
    if (!p->steps.count)
        return true;
    estimate cost = estimate_costs(e, work);
    double blocks = 1 + (double)targets_to_come / (double)(p->targets.count + 1);
    if (TUNE("LOG", 0) > 1)
        fprintf(stderr, "   est up %.1f down %.1f ms, blocks %.1f\n", cost.through_cache / 1e6,
                cost.direct / 1e6, blocks);
    /* Dense reductors that are not cached now cannot be chained to later, and multiples of elements
     * then draw in ever more terms. So a cache that is working, or is cheap to start, is kept up.
     */
    bool dense = p->entries * 8 > (p->steps.count + p->targets.count) * p->columns->length &&
                 p->columns->length > 16;
    bool working = p->distant_steps * 8 < p->steps.count || cost.through_cache < 3e6;
    return cost.through_cache < cost.direct * blocks * (dense && working ? 8 : 1.5);
}

static void try_reducing(run *r, void *context)
{
    attempt *a = context;
    engine *e = a->e;
    plan *p = e->plan;
    double t0 = CPUT();
    uint64_t m0 = e->counters[M5GB_MULTIPLY_ADDS];
    size_t to_come = a->fill(e, a->context, a->limit);
    plan_sort_columns(e);
    pool *work = pool_open(r);
    double t1 = CPUT();
    a->cached = cache_pays(e, work, to_come);
    if (a->cached)
        reduce_through_cache(e, work);
    else
        reduce_directly(e, work);
    pool_close(work);
    if (TUNE("LOG", 0))
        fprintf(stderr,
                "  deg %lu %s targets %zu steps %zu cols %u groups %zu map %zu: plan %.1f ms, num "
                "%.1f ms, %.0fM madd\n",
                r->degree, a->cached ? "up" : "down", p->targets.count, p->steps.count,
                p->columns->length, p->groups.count, p->map.count, (t1 - t0) * 1e3,
                (CPUT() - t1) * 1e3, (e->counters[M5GB_MULTIPLY_ADDS] - m0) / 1e6);
}

bool reduce(engine *e, reduce_filler *fill, void *context, size_t limit)
{
    for (;;) {
        attempt a = {e, fill, context, limit < e->block_limit ? limit : e->block_limit, false};
        matrix_clear(e->pool, &e->plan->result);
        m5gb_status status = run_try(e->run, try_reducing, &a);
        size_t targets = e->plan->targets.count;
        plan_clear(e);
        if (status == M5GB_OK)
            return a.cached;
        if (status != M5GB_NO_MEMORY && status != M5GB_MEMORY_LIMIT)
            run_fail_again(e->run);
        if (e->caching != M5GB_OFF && (a.cached || e->cache_rows)) {
            e->caching = M5GB_OFF;
            e->counters[M5GB_EVICTIONS] += e->cache_rows;
            reductors_clear(e);
        } else if (a.limit > SMALLEST_RETREAT && targets > SMALLEST_RETREAT) {
            e->block_limit = ((targets < a.limit ? targets : a.limit) + 3) / 4;
        } else {
            run_fail_again(e->run);
        }
    }
}
