/* One candidate on its way: starting it, pausing it, and throwing it away.
 *
 * All attempts use the same `run`, since pools point to it. The members that each needs for itself
 * are exchanged when the turn changes. One attempt at a time works on the planner's own stack,
 * which costs a small call nothing, and the others on fibers. */
#ifndef M5GB_ALGEBRA_PLANNER_ATTEMPT_H
#define M5GB_ALGEBRA_PLANNER_ATTEMPT_H

#include "algebra/planner/problem.h"
#include "base/reports.h"

/* What the attempts at one problem have in common. */
typedef struct {
    run *run;
    const problem *problem;
    bool has_rivals; /* attempts may have to pause */
    /* Called when the turn of the attempt on the planner's stack is over. It returns once that has
     * its next turn, or has been stopped. */
    void (*run_others)(void *planner);
    bool (*reclaim)(void *planner);
    void *planner;

    run origin;  /* what each attempt starts from */
    run own;     /* room for the members of the planner's stack */
    run *loaded; /* where those that are now in the run belong */
} venue;

typedef enum { ATTEMPT_NEW, ATTEMPT_STARTED, ATTEMPT_OVER } attempt_state;

typedef struct {
    work_alarm turn;
    venue *venue;
    candidate candidate; /* with its outlook as last revised */
    attempt_state state;
    uint64_t work;      /* since its start */
    uint64_t lost_work; /* before it was put back to ATTEMPT_NEW */
    m5gb_outcome outcome;
    const char *reason;

    /* Once it has ended by itself. `saved` then has its statistics, and any error. */
    m5gb_status status;
    void *result;
    pool *home; /* of the result, detached */
    bool was_stopped;

    /* The rest is private. */
    fiber *fiber;
    held_reports *reports;
    reclaimer reclaimer;
    jmp_buf *escape;
    uint64_t start, pools_before;
    run saved;
} attempt;

void venue_open(venue *v, run *r, const problem *posed);
/* Gives the run back as it was, with the statistics of `shown` if that is not NULL. */
void venue_close(venue *v, const attempt *shown, uint64_t work);

/* Runs it until it ends. run_others() is called once it has done this much work. */
void attempt_run_here(attempt *a, uint64_t work);
/* For the attempt on the planner's stack, from run_others(). */
void attempt_extend(attempt *a, uint64_t work);
/* Starts or resumes it on a fiber, until it ends or has done this much more work. */
void attempt_run_aside(attempt *a, uint64_t work);
/* Frees all that a paused attempt holds, and keeps its statistics. It is then over. */
void attempt_stop(attempt *a);
/* Passes on the reports that a paused attempt has held back. */
void attempt_flush_reports(attempt *a);

static inline attempt *attempt_of(const run *r)
{
    return (attempt *)r->turn;
}

#endif
