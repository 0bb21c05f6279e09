/* Algorithm 3, Reduce, by whichever reducer the engine has chosen. */
#ifndef M5GB_ENGINE_REDUCE_REDUCE_H
#define M5GB_ENGINE_REDUCE_REDUCE_H

#include "engine/reduce/reducer.h"

/* Lines 7 to 11 of Algorithm 1 for a block. Pairs that the reducer leaves go back to P. */
void reduce_block(engine *e, block *b);
/* Algorithm 4, UpdateM, for all of M at once. There must be no signatures. */
void reduce_cached_tails(engine *e);
/* The minimal elements with their tails reduced, by increasing lead. There must be no signatures.
 */
polys *reduced_basis(engine *e, pool *p);
/* The same for those whose lead is a cofactor. */
polys *reduced_syzygies(engine *e, pool *p);
/* The same for other polynomials, none of them zero, in their order. It discards the inputs. */
polys *reduced_targets(engine *e, pool *p, const polys *targets);

#endif
