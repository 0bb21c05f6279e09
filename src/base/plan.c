#include "base/plan.h"

#include <string.h>

const char *m5gb_outcome_name(m5gb_outcome outcome)
{
    static const char *const names[] = {[M5GB_WON] = "won",
                                        [M5GB_STOPPED] = "stopped",
                                        [M5GB_FAILED] = "failed",
                                        [M5GB_NOT_STARTED] = "not_started",
                                        [M5GB_NOT_APPLICABLE] = "not_applicable"};
    return (size_t)outcome < sizeof names / sizeof *names ? names[outcome] : NULL;
}

void plan_reset(m5gb_plan *plan)
{
    plan->strategy[0] = '\0';
    plan->seed = 0;
    plan->attempt_count = 0;
}

void plan_add_attempt(m5gb_plan *plan, size_t known, const char *name, m5gb_outcome outcome,
                      uint64_t work, const char *reason)
{
    for (m5gb_attempt *a = plan->attempts; a < plan->attempts + known; a++) {
        if (a->outcome == outcome && !strcmp(a->strategy, name)) {
            a->work += work;
            return;
        }
    }
    if (plan->attempt_count == M5GB_MAX_ATTEMPTS)
        return;
    m5gb_attempt *a = &plan->attempts[plan->attempt_count++];
    size_t length = strnlen(reason, sizeof a->reason - 1);
    memcpy(a->strategy, name, M5GB_STRATEGY_SIZE);
    memcpy(a->reason, reason, length);
    a->reason[length] = '\0';
    a->outcome = outcome;
    a->work = work;
}

void m5gb_plan_add(m5gb_plan *total, const m5gb_plan *part)
{
    if (!*total->strategy)
        memcpy(total->strategy, part->strategy, M5GB_STRATEGY_SIZE);
    if (!total->seed)
        total->seed = part->seed;
    size_t known = total->attempt_count;
    for (const m5gb_attempt *a = part->attempts; a < part->attempts + part->attempt_count; a++)
        plan_add_attempt(total, known, a->strategy, a->outcome, a->work, a->reason);
}
