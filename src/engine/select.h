/* Lines 4 to 6 of Algorithm 1, for a block of pairs. */
#ifndef M5GB_ENGINE_SELECT_H
#define M5GB_ENGINE_SELECT_H

#include "engine/goal.h"
#include "engine/pairs/block.h"

/* Fills the block with the next pairs of one round that pass the criteria. `missing` is the number
 * of leads that this degree still lacks, or MISSING_UNKNOWN. */
void select_block(engine *e, engine_goal *goal, int64_t missing, block *b);

#endif
