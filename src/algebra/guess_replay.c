#include "algebra/guess_replay.h"

typedef struct {
    const polys *system;
    engine_goal goal;
    bool found_one;
} attempt;

static void compute(run *r, void *context)
{
    attempt *a = context;
    pool *p = pool_open(r);
    const polys *basis = engine_basis(p, a->system, &a->goal);
    a->found_one = basis->count && basis->at[0].terms[0] == TERM_ONE;
    pool_close(p);
}

/* Replays do not pay where most guesses have roots, or where skipping leads the engine astray. */
static void give_up(refuter *s)
{
    pool_close(s->pool);
    s->pool = NULL;
    s->rests += s->rests < 16;
    s->rest = UINT64_C(4) << 2 * s->rests;
}

static bool learn(refuter *s, const polys *system)
{
    s->pool = pool_open(s->run);
    s->trace = trace_new(s->pool);
    attempt a = {system, {.learn = s->trace}, false};
    uint64_t before = s->run->work;
    compute(s->run, &a);
    s->full_work = s->run->work - before;
    s->credit = s->full_work / 2;
    if (!a.found_one)
        give_up(s);
    return a.found_one;
}

static bool replay(refuter *s, const polys *system)
{
    run *r = s->run;
    attempt a = {system, {.replay = s->trace}, false};
    uint64_t before = r->work;
    r->work_limit = before + 2 * s->full_work + 1;
    m5gb_status status = run_try(r, compute, &a);
    r->work_limit = 0;
    /* The plain computation may well fit where this one did not. */
    if (status != M5GB_OK && !r->over_budget && status != M5GB_MEMORY_LIMIT)
        run_fail_again(r);
    r->over_budget = false;

    uint64_t spent = r->work - before, earned = s->credit + (a.found_one ? s->full_work : 0);
    if (spent > earned)
        give_up(s);
    else
        s->credit = earned - spent < 8 * s->full_work ? earned - spent : 8 * s->full_work;
    return a.found_one;
}

bool refuter_refutes(refuter *s, const polys *system)
{
    if (s->rest) {
        s->rest--;
        return false;
    }
    return s->pool ? replay(s, system) : learn(s, system);
}
