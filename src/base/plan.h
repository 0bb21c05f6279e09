/* Filling in an m5gb_plan. */
#ifndef M5GB_BASE_PLAN_H
#define M5GB_BASE_PLAN_H

#include "m5gb.h"

void plan_reset(m5gb_plan *plan);
/* If one of the first `known` attempts has the same strategy and outcome, it gets the work. */
void plan_add_attempt(m5gb_plan *plan, size_t known, const char *name, m5gb_outcome outcome,
                      uint64_t work, const char *reason);

#endif
