/* Lines 1 and 2 of Algorithm 1. */
#ifndef M5GB_ENGINE_INPUTS_H
#define M5GB_ENGINE_INPUTS_H

#include "engine/goal.h"
#include "engine/state/state.h"

/* Chooses the scheme of pairs, prepares the inputs for it, and puts them into P. */
void inputs_start(engine *e, const engine_goal *goal);

#endif
