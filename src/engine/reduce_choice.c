/* Choosing between the two ways to reduce a block. */
#include "engine/reduce.h"

typedef struct {
    double through_cache, direct; /* nanoseconds */
} estimate;

static estimate estimate_costs(engine *e, pool *work)
{
    const plan *p = e->plan;
    /* Per entry of the map: the reducible positions up to it. */
    uint32_t *reducible = pool_alloc(work, p->map.count, sizeof *reducible);
    for (const group *g = p->groups.at; g < p->groups.at + p->groups.count; g++)
        for (size_t i = g->first, count = 0; i < g->first + g->mapped; i++)
            reducible[i] = (uint32_t)(count += !(p->map.at[i] & GAP) &&
                                               p->nodes.at[p->map.at[i]].step != NONE);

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
    /* A cached row is on average shorter than the columns, and is copied once. A sparse product
     * runs at a fraction of a dense one's speed, after each entry is transposed. */
    double products = 0.7 * coefficients * width * multiply_add;
    double per_entry = 4 + 2.5 * lanes * multiply_add, per_node = 20 + 8 * lanes * multiply_add;
    return (estimate){products + 0.3 * bytes + 150 * steps,
                      entries * per_entry + (double)p->nodes.count * per_node};
}

bool cache_pays(engine *e, pool *work, size_t targets_to_come)
{
    const plan *p = e->plan;
    if (e->caching != M5GB_AUTO)
        return e->caching == M5GB_ON;
    if (!p->steps.count)
        return true;
    estimate cost = estimate_costs(e, work);
    double blocks = 1 + (double)targets_to_come / (double)(p->targets.count + 1);
    /* Dense reductors that are not cached now cannot be chained to later, and multiples of elements
     * then draw in ever more terms. So a cache that is working, or is cheap to start, is kept. */
    bool dense = p->entries * 8 > (p->steps.count + p->targets.count) * p->columns->length &&
                 p->columns->length > 16;
    bool working = p->distant_steps * 8 < p->steps.count || cost.through_cache < 3e6;
    return cost.through_cache < cost.direct * blocks * (dense && working ? 8 : 1.5);
}
