/* Bases in a ring modulo an ideal. */
#ifndef M5GB_ALGEBRA_QUOTIENT_H
#define M5GB_ALGEBRA_QUOTIENT_H

#include "algebra/basis.h"

/* What m5gb_basis_in_quotient() describes. A degree bound does not apply to `quotient` itself. */
polys *basis_in_quotient(pool *p, const polys *input, const polys *quotient, basis_goal *goal);

#endif
