/* No one strategy is fast on all inputs, and often the input does not tell which is. So the planner
 * takes a flat list of candidates, and lets them take turns until one has the result. share.h has
 * the rule for the turns. Work is counted, not timed, so a call can be repeated. */
#ifndef M5GB_ALGEBRA_PLANNER_PLANNER_H
#define M5GB_ALGEBRA_PLANNER_PLANNER_H

#include "algebra/planner/problem.h"

/* Returns the result of the first candidate to finish, which lasts as long as `p`. The run gets
 * that candidate's statistics, and the work of all.
 *
 * Races do not nest. If a candidate poses a problem itself, just one strategy runs at a time, the
 * closest to its own first. */
void *planner_solve(pool *p, const problem *posed);

/* These are for a running candidate. It also calls run_expect() when it sees how well it does. */

/* It has found that it does not apply. */
_Noreturn void planner_decline(run *r, const char *reason);
/* It has found that the other candidates with its arithmetic cannot do better. They are stopped for
 * this reason, which is a constant string, and it gets the best of their outlooks. */
void planner_take_over(run *r, const char *reason);

#endif
