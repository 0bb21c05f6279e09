/* Change of order for zero-dimensional ideals, by linear algebra in the quotient ring. */
#ifndef M5GB_ALGEBRA_FGLM_H
#define M5GB_ALGEBRA_FGLM_H

#include "algebra/fglm/quotient_space.h"

/* The reduced basis under `target`, from a reduced basis that is zero-dimensional and not {1}.
 * Returns NULL if its staircase is too large for dense rows. Terms are added to its table. */
polys *fglm(pool *p, const polys *basis, const order *target);

/* Returns NULL unless it has proved that the basis is a polynomial in
 * the smallest variable and one for each other variable as a polynomial in that. */
polys *fglm_shape_position(pool *p, quotient_space *space, const order *target, size_t smallest);
/* `ascending` lists the variables in the target order. */
polys *fglm_general(pool *p, quotient_space *space, const order *target, const uint32_t *ascending);

#endif
