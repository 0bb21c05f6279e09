/* Lines 4 to 6 of Algorithm 1, for a block of pairs. */
#ifndef M5GB_ENGINE_SELECT_H
#define M5GB_ENGINE_SELECT_H

#include "engine/state.h"

typedef struct {
    pair_list pairs; /* in queue order */
    size_t passed;   /* these, and those that a replay skipped */
    size_t waiting;  /* about how many more of the round will pass */
} selection;

/* Takes the next pairs of one round that pass the criteria, one per signature. `missing` is the
 * number of leads that this degree still lacks, or INT64_MAX if that is not known. */
void select_block(engine *e, engine_goal *goal, int64_t missing, selection *block);

#endif
