/* The change of order for ideals in shape position. */
#ifndef M5GB_ALGEBRA_FGLM_SHAPE_H
#define M5GB_ALGEBRA_FGLM_SHAPE_H

#include "algebra/fglm/quotient_space.h"

/* Returns NULL unless it has proved that the basis is a polynomial in the smallest variable, and
 * one for each other variable that gives it as a polynomial in the smallest. */
polys *fglm_shape_position(pool *p, quotient_space *space, const order *target, size_t smallest);

#endif
