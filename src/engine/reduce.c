/* Reducing a block, and retreating when memory is short. */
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

static void try_reducing(run *r, void *context)
{
    attempt *a = context;
    engine *e = a->e;
    size_t to_come = a->fill(e, a->context, a->limit);
    plan_sort_columns(e);
    pool *work = pool_open(r);
    a->cached = cache_pays(e, work, to_come);
    if (a->cached)
        reduce_through_cache(e, work);
    else
        reduce_directly(e, work);
    pool_close(work);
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
