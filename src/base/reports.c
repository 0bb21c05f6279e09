#include "base/reports.h"

#include "base/callbacks.h"

struct held_reports {
    pool *pool;
    run *run; /* NULL once the hold has ended */
    held_reports *outer;
    LIST(m5gb_progress) reports;
};

static void pass_on(run *r, held_reports *to, const m5gb_progress *progress)
{
    if (to)
        LIST_PUSH(to->pool, to->reports, *progress);
    else
        callbacks_report(r, progress);
}

void run_report(run *r, m5gb_progress *progress)
{
    if (!r->options.progress)
        return;
    callbacks_complete(r, progress);
    pass_on(r, r->held, progress);
}

static void end_hold(void *object)
{
    held_reports *held = object;
    if (held->run)
        held->run->held = held->outer;
    held->run = NULL;
}

held_reports *reports_hold(pool *p)
{
    run *r = pool_run(p);
    if (!r->options.progress)
        return NULL;
    held_reports *held = pool_alloc(p, 1, sizeof *held);
    *held = (held_reports){p, r, r->held, {0}};
    r->held = held;
    pool_defer(p, end_hold, held);
    return held;
}

void reports_flush(held_reports *held)
{
    if (!held)
        return;
    for (size_t i = 0; i < held->reports.count; i++)
        pass_on(pool_run(held->pool), held->outer, &held->reports.at[i]);
    held->reports.count = 0;
}

void reports_release(held_reports *held)
{
    if (!held || !held->run)
        return;
    end_hold(held);
    reports_flush(held);
}
