/* Change of order by linear algebra in the quotient ring. */
#ifndef M5GB_ALGEBRA_FGLM_H
#define M5GB_ALGEBRA_FGLM_H

#include "algebra/fglm/quotient_space.h"

/* Past this, even one product of a matrix and a row for each column would take hours. */
#define FGLM_MAX_DIMENSION (1 << 18)

/* The reduced basis under `target`, from a reduced basis that is not {1}, and is zero-dimensional
 * or under degrevlex. Returns NULL if the staircase is too large for dense rows. */
polys *fglm(pool *p, const polys *basis, const order *target);

/* The methods. `ascending` lists the variables in the target order. */

/* Returns NULL unless it has proved that the basis is a polynomial in the smallest variable and
 * one for each other variable as a polynomial in that. */
polys *fglm_shape_position(pool *p, quotient_space *space, const order *target, size_t smallest);
polys *fglm_general(pool *p, quotient_space *space, const order *target, const uint32_t *ascending);
/* For any dimension. */
polys *fglm_by_degree(pool *p, const polys *basis, const order *target, const uint32_t *ascending);

#endif
