/* Quotients of ideals and modules. */
#ifndef M5GB_ALGEBRA_OPERATIONS_COLON_H
#define M5GB_ALGEBRA_OPERATIONS_COLON_H

#include "algebra/operations/operands.h"

/* What m5gb_quotient() describes, under the order `o`. */
polys *colon(pool *p, presentation m, const polys *divisors, const order *o);
/* For a saturation: the quotient of a Groebner basis, by the method that is usually the best. */
polys *colon_of_basis(pool *p, const operands *ops, const polys *basis, const polys *divisors,
                      basis_goal *goal);

#endif
