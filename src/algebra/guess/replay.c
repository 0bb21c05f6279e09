#include "algebra/guess/replay.h"

#include "base/try.h"
#include "base/tuning.h"

/* Each rest is four times as long as the one before, up to MOST_RESTS times. */
#define MOST_RESTS 16

typedef struct {
    pool *pool;
    const polys *system;
    engine_goal goal;
    const polys *basis;
} attempt;

static void compute(run *r, void *context)
{
    (void)r;
    attempt *a = context;
    a->basis = engine_basis(a->pool, a->system, &a->goal);
}

static bool is_one(const polys *basis)
{
    return basis && basis->count && basis->at[0].terms[0] == TERM_ONE;
}

/* Replays do not pay where most guesses have roots, or where skipping leads the engine astray. */
static void give_up(replayer *s)
{
    pool_close(s->pool);
    s->pool = NULL;
    s->rests += s->rests < MOST_RESTS;
    s->rest = UINT64_C(4) << 2 * s->rests;
}

static const polys *learn(replayer *s, pool *p, const polys *system)
{
    s->pool = pool_open(s->run);
    s->trace = trace_new(s->pool);
    uint64_t before = s->run->work;
    const polys *basis = engine_basis(p, system, &(engine_goal){.learn = s->trace});
    s->full_work = s->run->work - before;
    s->credit = s->full_work / 2;
    if (!is_one(basis))
        give_up(s);
    return basis;
}

static const polys *replay(replayer *s, pool *p, const polys *system)
{
    run *r = s->run;
    attempt a = {p, system, {.replay = s->trace}, NULL};
    uint64_t before = r->work;
    bool over_budget;
    m5gb_status status =
        run_try_within(r, MOST_REPLAY_WORK * s->full_work, &over_budget, compute, &a);
    /* The plain computation may well fit where this one did not. */
    if (status != M5GB_OK && !over_budget && status != M5GB_MEMORY_LIMIT)
        run_fail_again(r);

    const polys *basis = is_one(a.basis) || a.goal.replay_failed ? a.basis : NULL;
    uint64_t spent = r->work - before, earned = s->credit + (basis ? s->full_work : 0);
    uint64_t most = MOST_REPLAY_CREDIT * s->full_work;
    if (spent > earned)
        give_up(s);
    else
        s->credit = earned - spent < most ? earned - spent : most;
    return basis;
}

const polys *replayer_basis(replayer *s, pool *p, const polys *system)
{
    if (s->rest) {
        s->rest--;
        return NULL;
    }
    return s->pool ? replay(s, p, system) : learn(s, p, system);
}
