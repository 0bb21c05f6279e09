#include "engine/reduce/matrix/solve.h"

#include "base/try.h"
#include "engine/reduce/matrix/cached.h"
#include "engine/reduce/matrix/direct.h"
#include "engine/reduce/matrix/visit.h"
#include "engine/state/forms.h"
#include "engine/state/reductors.h"

typedef struct {
    engine *e;
    plan_filler *fill;
    void *context;
    size_t limit;
    size_t to_come;
    bool over_budget, cached, combined;
} attempt;

static void try_planning(run *r, void *context)
{
    (void)r;
    attempt *a = context;
    a->to_come = a->fill(a->e, a->context, a->limit);
    visit_all(a->e);
}

static void try_solving(run *r, void *context)
{
    attempt *a = context;
    engine *e = a->e;
    double start = e->probe.block_solved ? run_seconds(r) : 0;
    if (run_try_within(r, gears_plan_budget(e), &a->over_budget, try_planning, a) != M5GB_OK)
        run_fail_again(r);
    plan_sort_columns(e);
    pool *work = pool_open_within(e->pool);
    block_shape shape = plan_shape(e->plan);
    if (strategy_weighs_cache(e, &shape) || e->probe.block_solved)
        plan_count_entries(e, &shape);
    if (strategy_leaves_cache(e, &shape, a->to_come)) {
        pool_close(work);
        plan_clear(e);
        reductors_drop_all(e);
        try_solving(r, a);
        return;
    }
    a->cached = strategy_uses_cache(e, &shape, a->to_come);
    e->strategy.left_cache &= !a->cached;
    if (a->cached)
        e->plan->combinations = 0;
    a->combined = e->plan->combinations;
    double planned = e->probe.block_solved ? run_seconds(r) : 0;
    (a->cached ? solve_through_cache : solve_directly)(e, work);
    if (!e->plan->combinations)
        plan_subtract_differences(e, &e->plan->result, e->plan->columns->length, false);
    if (e->probe.block_solved)
        e->probe.block_solved(e, &shape, a->cached, planned - start, run_seconds(r) - planned);
    pool_close(work);
}

matrix_outcome solve_matrix(engine *e, plan_filler *fill, void *context, size_t limit)
{
    ensure_tails(e);
    if (!e->plan)
        plan_open(e);
    while (e->strategy.gear == GEAR_MATRIX) {
        limit = limit < e->strategy.block_limit ? limit : e->strategy.block_limit;
        attempt a = {e, fill, context, .limit = limit};
        matrix_clear(e->pool, &e->plan->result);
        uint64_t work = e->run->work;
        m5gb_status status = run_try(e->run, try_solving, &a);
        block_shape shape = plan_shape(e->plan);
        plan_clear(e);
        if (status == M5GB_OK) {
            gears_note_matrix(e, &shape, e->run->work - work);
            return a.cached ? MATRIX_CACHED : a.combined ? MATRIX_COMBINED : MATRIX_DIRECT;
        }
        if (a.over_budget)
            gears_give_up_matrix(e);
        else if (!is_memory_failure(status) ||
                 !strategy_retreats(e, shape.targets < limit ? shape.targets : limit, a.cached))
            run_fail_again(e->run);
    }
    return MATRIX_GIVEN_UP;
}
