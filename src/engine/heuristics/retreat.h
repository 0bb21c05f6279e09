/* Going on with less when memory is short, for as long as that can lead to the result. */
#ifndef M5GB_ENGINE_HEURISTICS_RETREAT_H
#define M5GB_ENGINE_HEURISTICS_RETREAT_H

#include "engine/pairs/block.h"

/* After a matrix with this many targets ran out of memory: gives up the cache, makes blocks
 * smaller, or turns to the sparse reducer. Returns false if there is nothing left to give up. */
bool retreat(engine *e, size_t targets, bool cached);
/* After a block: fails with the memory error if the elements still to come cannot fit. */
void retreat_check_prospects(engine *e, const block *b);
/* Calls a reduction. If only the sparse reducer is left, and it is far too slow for this input,
 * that fails with the memory error. */
void retreat_watch(engine *e, run_body *reduction, void *context);

#endif
