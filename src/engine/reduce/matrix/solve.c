#include "engine/reduce/matrix/solve.h"

#include "base/try.h"
#include "engine/reduce/matrix/cached.h"
#include "engine/reduce/matrix/direct.h"

typedef struct {
    engine *e;
    plan_filler *fill;
    void *context;
    size_t limit;
    bool cached;
} attempt;

static void try_solving(run *r, void *context)
{
    attempt *a = context;
    engine *e = a->e;
    size_t to_come = a->fill(e, a->context, a->limit);
    plan_sort_columns(e);
    pool *work = pool_open(r);
    block_shape shape = plan_shape(e->plan);
    if (strategy_weighs_cache(e, &shape) || e->probe.block_solved)
        plan_count_entries(e->plan, work, &shape);
    a->cached = strategy_uses_cache(e, &shape, to_come);
    double start = e->probe.block_solved ? run_seconds(r) : 0;
    (a->cached ? solve_through_cache : solve_directly)(e, work);
    if (e->probe.block_solved)
        e->probe.block_solved(e, &shape, a->cached, run_seconds(r) - start);
    pool_close(work);
}

bool solve_matrix(engine *e, plan_filler *fill, void *context, size_t limit)
{
    if (!e->plan)
        plan_open(e);
    for (;;) {
        limit = limit < e->strategy.block_limit ? limit : e->strategy.block_limit;
        attempt a = {e, fill, context, limit, false};
        matrix_clear(e->pool, &e->plan->result);
        m5gb_status status = run_try(e->run, try_solving, &a);
        size_t targets = e->plan->targets.count;
        plan_clear(e);
        if (status == M5GB_OK)
            return a.cached;
        if (!is_memory_failure(status) ||
            !strategy_retreats(e, targets < limit ? targets : limit, a.cached))
            run_fail_again(e->run);
    }
}
