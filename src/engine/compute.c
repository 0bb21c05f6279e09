#include "engine/compute.h"

#include "engine/inputs.h"
#include "engine/main_loop.h"
#include "engine/normal_forms.h"
#include "engine/open.h"
#include "engine/strategy/strategy.h"

static engine *run_main_loop(run *r, const polys *input, engine_goal *goal, bool fixed_path)
{
    engine *e = engine_open(r, input);
    if (fixed_path)
        strategy_fix_path(e);
    goal->truncated = goal->lost_element = false;
    inputs_start(e, goal);
    main_loop(e, goal);
    return e;
}

/* A term's hash depends on its exponents alone, and the sum does not depend on the order. */
static uint64_t leads_fingerprint(const engine *e)
{
    uint64_t sum = 0;
    for (size_t i = 0; i < e->minimal.count; i++)
        sum +=
            trace_mix(trace_mix(3, e->table->info[e->basis.at[e->minimal.at[i].id].lead].hash), 0);
    return sum;
}

polys *compute_basis(pool *p, const polys *input, engine_goal *goal, bool fixed_path)
{
    engine *e = run_main_loop(pool_run(p), input, goal, fixed_path);
    /* What was skipped mattered this time, and a change of order would run wild on the result. */
    if (goal->replay && goal->replay->leads != leads_fingerprint(e)) {
        engine_close(e);
        goal->replay = NULL;
        goal->replay_failed = true;
        e = run_main_loop(pool_run(p), input, goal, fixed_path);
    }
    if (goal->learn)
        goal->learn->leads = leads_fingerprint(e);
    polys *basis = reduced_basis(e, p);
    engine_close(e);
    return basis;
}
