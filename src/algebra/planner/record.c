#include "algebra/planner/record.h"

#include "base/plan.h"

#include <string.h>

void record_attempts(run *r, const attempt *attempts, size_t count, bool is_main)
{
    m5gb_plan *plan = r->options.plan;
    size_t known = plan ? plan->attempt_count : 0;
    for (const attempt *a = attempts; plan && a < attempts + count; a++) {
        char name[M5GB_STRATEGY_SIZE];
        strategy_name(name, a->candidate.strategy);
        plan_add_attempt(plan, known, name, a->outcome, a->work + a->lost_work,
                         a->reason ? a->reason : "it would not have needed less memory");
        uint64_t rank = (uint64_t)is_main << 63 | a->work;
        if (a->outcome == M5GB_WON && rank >= r->plan_rank) {
            r->plan_rank = rank;
            memcpy(plan->strategy, name, sizeof name);
        }
    }
}
