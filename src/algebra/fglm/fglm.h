/* Change of order by linear algebra in the quotient ring. */
#ifndef M5GB_ALGEBRA_FGLM_FGLM_H
#define M5GB_ALGEBRA_FGLM_FGLM_H

#include "poly/polys.h"

/* Past this, even one product of a matrix and a row for each column would take hours. */
#define FGLM_MAX_DIMENSION (1 << 18)

/* The reduced basis under `target`, from a reduced basis that is not {1}, and is zero-dimensional
 * or under degrevlex. Returns NULL if the staircase is too large for dense rows. */
polys *fglm(pool *p, const polys *basis, const order *target);

#endif
