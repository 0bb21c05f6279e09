/* Bases in quotient rings. */
#ifndef M5GB_ALGEBRA_OPERATIONS_QUOTIENT_RING_H
#define M5GB_ALGEBRA_OPERATIONS_QUOTIENT_RING_H

#include "algebra/operations/extended.h"
#include "algebra/routes/goal.h"

/* The reduced basis of the quotient's ideal, or of none, under this order. In a module these are
 * scalars. */
polys *quotient_relations(pool *p, presentation m, const order *o);
/* What m5gb_basis_in_quotient() describes. A degree bound does not apply to the quotient itself. */
polys *basis_in_quotient(pool *p, presentation m, basis_goal *goal);
/* The same from the reduced basis, under any order, of a span that holds the quotient's relations.
 * A ring and its module of rank 1 count as the same. */
polys *basis_under(pool *p, const polys *basis, const order *o, const polys *quotient);
/* Whether the generators are a Groebner basis. */
bool is_basis_in_quotient(run *r, presentation m);

#endif
