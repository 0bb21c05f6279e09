/* The pairs P: a queue by signature or, without signatures, by degree. */
#ifndef M5GB_ENGINE_PAIRS_H
#define M5GB_ENGINE_PAIRS_H

#include "engine/state.h"

/* The least pair of a heap is at[0]. */
void pairs_push(engine *e, pair_list *heap, pair p);
pair pairs_pop(engine *e, pair_list *heap);

bool pairs_same_round(const engine *e, const pair *a, const pair *b);
void pairs_queue_inputs(engine *e);
/* The pair that the multiple of t's divisor makes with an element whose lead is t. */
pair pairs_at_flag(engine *e, term t, uint32_t partner);

#endif
