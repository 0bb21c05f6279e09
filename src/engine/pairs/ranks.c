#include "engine/pairs/ranks.h"

#include "base/sort.h"

static int compare_ratios(const void *context, uint32_t a, uint32_t b)
{
    const engine *e = context;
    const element *g = &e->basis.at[a], *h = &e->basis.at[b];
    return signature_compare_products(&e->signature_order, g->signature, h->lead, h->signature,
                                      g->lead);
}

void ranks_update(engine *e, masked_list *added)
{
    size_t old = e->closed, count = e->basis.count - old;
    uint32_t *ids = pool_alloc(e->pool, count, sizeof *ids);
    for (size_t i = 0; i < count; i++)
        ids[i] = (uint32_t)(old + i);
    sort_ids(e->pool, ids, count, compare_ratios, e);
    for (size_t i = 0; i < count; i++)
        LIST_PUSH(e->pool, *added, (masked){lead_mask(e, ids[i]), ids[i]});
    pool_free(e->pool, ids);

    /* Merging from the end needs no second list. */
    LIST_RESERVE(e->pool, e->by_ratio, old + count);
    masked *merged = e->by_ratio.at;
    size_t i = old;
    for (size_t j = count; j > 0;) {
        size_t to = i + j - 1;
        bool old_last = i > 0 && compare_ratios(e, merged[i - 1].id, added->at[j - 1].id) > 0;
        merged[to] = old_last ? merged[--i] : added->at[--j];
    }
    e->by_ratio.count = old + count;
    run_spend(e->run, 50 * (old + count - i));

    /* The first i elements have not moved. A rank is the first place that has its ratio, and two
     * old neighbours are tied just if their old ranks were. */
    uint32_t previous_old_rank = i ? e->basis.at[merged[i - 1].id].rank : 0;
    for (; i < old + count; i++) {
        element *g = &e->basis.at[merged[i].id];
        bool both_old = i && merged[i].id < old && merged[i - 1].id < old;
        bool tied = both_old ? g->rank == previous_old_rank
                             : i && !compare_ratios(e, merged[i - 1].id, merged[i].id);
        previous_old_rank = g->rank;
        g->rank = tied ? e->basis.at[merged[i - 1].id].rank : (uint32_t)i;
    }
}
