/* The minimal polynomials of the variables modulo a zero-dimensional ideal, and its radical. */
#ifndef M5GB_ALGEBRA_OPERATIONS_ZERO_DIMENSIONAL_H
#define M5GB_ALGEBRA_OPERATIONS_ZERO_DIMENSIONAL_H

#include "algebra/fglm/quotient_space.h"
#include "algebra/operations/extended.h"

/* What m5gb_minimal_polynomials() and m5gb_radical() describe. */
polys *minimal_polynomials(pool *p, presentation m);
polys *radical(pool *p, presentation m);
/* The same over a finite field, under the order of the space's basis. */
polys *radical_of_space(pool *p, quotient_space *space);

#endif
