#include "engine/state.h"

#include "engine/plan.h"
#include "engine/reductors.h"

static bool reclaim(void *context)
{
    engine *e = context;
    return reductors_evict(e, NONE) ||
           (e->outer_reclaim && e->outer_reclaim(e->outer_reclaim_context));
}

static void restore_reclaim(void *context)
{
    engine *e = context;
    e->run->reclaim = e->outer_reclaim;
    e->run->reclaim_context = e->outer_reclaim_context;
}

engine *engine_open(run *r, const polys *like)
{
    pool *p = pool_open(r);
    engine *e = pool_zalloc(p, 1, sizeof *e);
    e->run = r;
    e->pool = p;
    e->field = like->field;
    e->table = terms_new(p, like->table->order);
    e->counters = r->stats.counters;
    e->caching = r->options.cache;
    e->block_limit = SIZE_MAX;
    e->round = 1;
    multiplier_init(&e->multiplier, p, e->field);
    signature_order_init(&e->signature_order, e->table, r->options.module_order);
    e->plan = pool_zalloc(p, 1, sizeof *e->plan);
    plan_reserve(e);

    e->outer_reclaim = r->reclaim;
    e->outer_reclaim_context = r->reclaim_context;
    pool_defer(p, restore_reclaim, e);
    r->reclaim = reclaim;
    r->reclaim_context = e;
    return e;
}

void engine_close(engine *e)
{
    pool_close(e->pool);
}

void engine_track_terms(engine *e)
{
    LIST_RESERVE(e->pool, e->terms, e->table->capacity);
    while (e->terms.count < e->table->count)
        e->terms.at[e->terms.count++] = (term_state){.divisor = NONE, .flag = TERM_NONE};
}
