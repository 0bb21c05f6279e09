/* The cache M of tail-reduced reductors. */
#ifndef M5GB_ENGINE_REDUCTORS_H
#define M5GB_ENGINE_REDUCTORS_H

#include "engine/state.h"

/* Algorithm 4, UpdateM. It takes a reference to the tail, whose layout holds the generation. */
void update_m(engine *e, term t, reductor m);
/* Drops the reductors last used before this round that nothing else holds; says if there were any.
 */
bool reductors_evict(engine *e, uint32_t round);
void reductors_clear(engine *e);

#endif
