/* The cache M of tail-reduced reductors. */
#ifndef M5GB_ENGINE_STATE_REDUCTORS_H
#define M5GB_ENGINE_STATE_REDUCTORS_H

#include "engine/state/state.h"

/* Algorithm 4, UpdateM. It takes a reference to the tail, whose layout holds the generation. */
void update_m(engine *e, term t, reductor m);
/* Drops the reductors that were last used before this round and that nothing else holds. Returns
 * whether there were any. */
bool reductors_evict(engine *e, uint32_t round);
void reductors_clear(engine *e);
/* The same, counted as evictions. */
void reductors_drop_all(engine *e);

#endif
