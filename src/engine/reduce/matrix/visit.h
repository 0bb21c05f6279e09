/* Visiting the terms of a plan's multiples, which makes its nodes and steps. */
#ifndef M5GB_ENGINE_REDUCE_MATRIX_VISIT_H
#define M5GB_ENGINE_REDUCE_MATRIX_VISIT_H

#include "engine/reduce/matrix/plan.h"

/* Adds multiplier * (lead + tail). The lead may be TERM_NONE, the tail NULL. */
void visit_add_target(engine *e, term multiplier, term lead, row *tail);
/* The step for a reducible term, which is added if need be. */
const step *visit_step(engine *e, term t);
/* Adds all that the targets and steps so far need. */
void visit_all(engine *e);
/* Does that once there are enough new targets, and then tells whether the plan should take no more.
 */
bool visit_finds_full(engine *e);

#endif
