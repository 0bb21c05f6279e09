/* Telling the caller what was tried. */
#ifndef M5GB_ALGEBRA_PLANNER_RECORD_H
#define M5GB_ALGEBRA_PLANNER_RECORD_H

#include "algebra/planner/attempt.h"

/* Adds them to options.plan. Of a call's problems, that names the winner of the main one, and else
 * of the dearest. */
void record_attempts(run *r, const attempt *attempts, size_t count, bool is_main);

#endif
