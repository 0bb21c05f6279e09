#include "algebra/planner/attempt.h"

#include "base/try.h"

#include <string.h>

/* The members from `strategy` on, and the two options that an attempt sets for itself. */
static void copy_own_members(run *to, const run *from)
{
    memcpy(&to->strategy, &from->strategy, sizeof(run) - offsetof(run, strategy));
    to->options.reducer = from->options.reducer;
    to->options.progress = from->options.progress;
}

/* Returns what was loaded before. The time in between counts for neither. */
static run *load(venue *v, run *members)
{
    run *before = v->loaded, *r = v->run;
    if (members != before) {
        run_switch_phase(r, r->phase.now);
        copy_own_members(before, r);
        copy_own_members(r, members);
        run_resume_phase(r);
        v->loaded = members;
    }
    return before;
}

void venue_open(venue *v, run *r, const problem *posed)
{
    v->run = r;
    v->problem = posed;
    v->loaded = &v->own;
    copy_own_members(&v->origin, r);
}

void venue_close(venue *v, const attempt *shown, uint64_t work)
{
    run *r = v->run;
    if (shown) {
        r->stats = shown->saved.stats;
        r->degree = shown->saved.degree;
    }
    r->work = v->origin.work + work;
}

static void end_turn(run *r, work_alarm *alarm)
{
    attempt *a = (attempt *)alarm;
    a->work = r->work - a->start;
    a->candidate.outlook = r->outlook;
    if (a->fiber) {
        fiber_pause(a->fiber);
        return;
    }
    a->venue->run_others(a->venue->planner);
    if (a->was_stopped)
        run_fail(r, M5GB_CANCELLED, "the strategy was stopped");
}

static void solve(run *r, void *context)
{
    attempt *a = context;
    const venue *v = a->venue;
    a->escape = r->escape;
    pool *home = pool_open(r);
    if (v->has_rivals && r->options.progress)
        a->reports = reports_hold(pool_open(r));
    a->result = v->problem->solve(home, v->problem->context);
    reports_release(a->reports);
    pool_detach(a->home = home);
    pool_close_since(r, a->pools_before);
}

/* Leaves the run as the venue found it, but for its work and the time of its phases. */
static void run_to_end(void *context)
{
    attempt *a = context;
    const venue *v = a->venue;
    run *r = v->run;
    work_alarm *alarms = r->alarms;
    a->state = ATTEMPT_STARTED;
    a->start = r->work;
    a->pools_before = r->pools_opened;
    a->reports = NULL;
    a->was_stopped = false;
    r->strategy = a->candidate.strategy;
    r->options.reducer = strategy_reducer_option(r->strategy);
    if (v->has_rivals) {
        a->reclaimer = (reclaimer){v->reclaim, v->planner, r, r->reclaimers};
        r->reclaimers = &a->reclaimer;
        r->outlook = a->candidate.outlook;
        r->turn = &a->turn;
        work_set_alarm(r, &a->turn);
    }
    m5gb_status status = run_try(r, solve, a);
    if (!a->was_stopped) {
        run_switch_phase(r, r->phase.now);
        a->state = ATTEMPT_OVER;
        a->status = status;
        a->work = r->work - a->start;
        a->saved.stats = r->stats;
        a->saved.degree = r->degree;
    }
    if (!a->was_stopped && status != M5GB_OK)
        a->saved.error = r->error;
    r->alarms = alarms;
    r->reclaimers = v->origin.reclaimers;
    r->turn = v->origin.turn;
    r->strategy = v->origin.strategy;
    r->options.reducer = v->origin.options.reducer;
    r->options.progress = v->origin.options.progress;
}

void attempt_run_here(attempt *a, uint64_t work)
{
    run *r = a->venue->run;
    a->turn = (work_alarm){r->work + work, end_turn, NULL};
    a->fiber = NULL;
    r->stats = a->venue->origin.stats;
    run_to_end(a);
}

void attempt_extend(attempt *a, uint64_t work)
{
    a->turn.at = a->start + a->work + work;
}

static bool prepare_fiber(attempt *a)
{
    copy_own_members(&a->saved, &a->venue->origin);
    a->saved.fiber = a->fiber = fiber_new(run_to_end, a);
    a->saved.pools = NULL;
    a->saved.alarms = NULL;
    a->turn.ring = end_turn;
    a->start = a->saved.work;
    if (!a->fiber) {
        a->was_stopped = false;
        a->state = ATTEMPT_OVER;
        a->status = error_set(&a->saved.error, M5GB_NO_MEMORY, "out of memory for a stack");
    }
    return a->fiber;
}

void attempt_run_aside(attempt *a, uint64_t work)
{
    if (a->state == ATTEMPT_NEW && !prepare_fiber(a))
        return;
    attempt_extend(a, work);
    run *before = load(a->venue, &a->saved);
    fiber_resume(a->fiber);
    load(a->venue, before);
    if (a->state == ATTEMPT_OVER)
        fiber_free(a->fiber);
}

void attempt_stop(attempt *a)
{
    venue *v = a->venue;
    run *before = load(v, a->fiber ? &a->saved : &v->own);
    pool_close_since(v->run, a->pools_before);
    a->saved.stats = v->run->stats;
    a->saved.degree = v->run->degree;
    /* The one on the planner's stack has yet to leave that. With its pools closed, it must jump
     * past any run_try() of its own. */
    if (!a->fiber)
        v->run->escape = a->escape;
    load(v, before);
    fiber_free(a->fiber);
    a->was_stopped = true;
    a->state = ATTEMPT_OVER;
}

void attempt_flush_reports(attempt *a)
{
    reports_flush(a->reports);
}
