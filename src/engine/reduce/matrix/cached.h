/* M5GB's way to reduce a Macaulay matrix. */
#ifndef M5GB_ENGINE_REDUCE_MATRIX_CACHED_H
#define M5GB_ENGINE_REDUCE_MATRIX_CACHED_H

#include "engine/reduce/matrix/macaulay.h"

/* Brings every reductor's tail up to date in M, smallest term first, so that each target is then
 * one product away from its normal form. Scratch memory comes from `work`. */
void solve_through_cache(engine *e, pool *work);

#endif
