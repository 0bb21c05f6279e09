/* SB's way to reduce a Macaulay matrix. */
#ifndef M5GB_ENGINE_REDUCE_MATRIX_DIRECT_H
#define M5GB_ENGINE_REDUCE_MATRIX_DIRECT_H

#include "engine/reduce/matrix/macaulay.h"

/* Subtracts the reductors as they stand, largest term first. Scratch memory comes from `work`. */
void solve_directly(engine *e, pool *work);

#endif
