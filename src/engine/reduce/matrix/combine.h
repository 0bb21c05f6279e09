/* The option `monte_carlo`: a few random combinations of a block's S-polynomials stand for all of
 * them. While the results so far do not span the remainders of all, the next one is new, but for a
 * chance of 2^-bits, where each factor has so many random bits. So if the last few, the witnesses,
 * reduce to zero, the others span everything. */
#ifndef M5GB_ENGINE_REDUCE_MATRIX_COMBINE_H
#define M5GB_ENGINE_REDUCE_MATRIX_COMBINE_H

#include "engine/reduce/matrix/macaulay.h"

/* How many witnesses leave a block a chance of at most 2^-128 to miss something. */
size_t combine_witnesses(const field *f);
/* One row for each target of the matrix, with its factor in each combination. */
const matrix *combine_draw_shares(engine *e, pool *work);

#endif
