/* Algorithm 1, M5GB. */
#ifndef M5GB_ENGINE_MAIN_LOOP_H
#define M5GB_ENGINE_MAIN_LOOP_H

#include "engine/goal.h"
#include "engine/state/state.h"

/* Works off P, and leaves in G a closed Groebner basis without signatures. Returns false if the
 * heuristics would rather start over. */
bool main_loop(engine *e, engine_goal *goal);

#endif
