/* Work is a count of about one unit for each nanosecond, which every long loop books from a rough
 * guess at its own cost. Unlike the clock it is the same in each run, so decisions can rest on it.
 */
#ifndef M5GB_BASE_WORK_H
#define M5GB_BASE_WORK_H

#include "base/failure.h"

/* Calls `ring` once the run's work passes `at`. It either fails or moves `at` on. */
typedef struct work_alarm {
    uint64_t at;
    void (*ring)(run *r, struct work_alarm *self);
    struct work_alarm *outer;
} work_alarm;

/* Alarms nest: the one that was set last is removed first, after a failure too. */
void work_set_alarm(run *r, work_alarm *alarm);
void work_remove_alarm(run *r, const work_alarm *alarm);

/* Fails if the caller cancelled or the time is up. */
void run_poll(run *r);
void work_check(run *r);

/* Tells the planner how promising the running strategy looks now. */
void run_expect(run *r, outlook revised);

/* Books work. About once a millisecond it polls, so it may fail like an allocation. The planner
 * may also pause the computation here, and run others that change none of its memory. */
static inline void run_spend(run *r, uint64_t work)
{
    r->work += work;
    if (__builtin_expect(r->work > r->next_check, false))
        work_check(r);
}

#endif
