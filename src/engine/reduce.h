/* Algorithm 3, Reduce, for all targets of the plan at once. */
#ifndef M5GB_ENGINE_REDUCE_H
#define M5GB_ENGINE_REDUCE_H

#include "engine/plan.h"

/* Has `fill` add at most `limit` targets to an empty plan, and puts their normal forms up to the
 * current signature into plan->result. `fill` returns how many more targets will need much the
 * same reductors. If memory runs short it is called again, without the cache or with a lower limit.
 * Returns whether the cache was used. */
typedef size_t reduce_filler(engine *e, void *context, size_t limit);
bool reduce(engine *e, reduce_filler *fill, void *context, size_t limit);

bool cache_pays(engine *e, pool *work, size_t targets_to_come);
/* M5GB's way: brings every reductor's tail up to date in M, smallest term first, so that each
 * polynomial is then one product away from its normal form. */
void reduce_through_cache(engine *e, pool *work);
/* SB's way: subtracts the reductors as they stand, largest term first. */
void reduce_directly(engine *e, pool *work);

#endif
