/* Catching a failure within a run. */
#ifndef M5GB_BASE_TRY_H
#define M5GB_BASE_TRY_H

#include "base/pool.h"

/* Calls `body` and returns how it ended. On failure, the pools that it opened are closed. */
m5gb_status run_try(run *r, run_body *body, void *context);
/* The same, but it also stops `body` after this much work, and then sets `over_budget` and returns
 * M5GB_TIMEOUT. */
m5gb_status run_try_within(run *r, uint64_t budget, bool *over_budget, run_body *body,
                           void *context);
/* Calls `body` without reports of progress. It does not catch a failure. */
void run_silently(run *r, run_body *body, void *context);

#endif
