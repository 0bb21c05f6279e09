#ifndef M5GB_ENGINE_MAIN_LOOP_H
#define M5GB_ENGINE_MAIN_LOOP_H

#include "engine/state.h"

/* Algorithm 1. From the engine's inputs it leaves a closed Groebner basis without signatures. */
void main_loop(engine *e, engine_goal *goal);

#endif
