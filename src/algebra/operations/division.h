/* Bayer's saturation of a homogeneous span. Under degrevlex, the last variable divides an element
 * if it divides the lead, so dividing it out of a basis gives a basis of the saturation by it. */
#ifndef M5GB_ALGEBRA_OPERATIONS_DIVISION_H
#define M5GB_ALGEBRA_OPERATIONS_DIVISION_H

#include "algebra/operations/operands.h"

/* Both take a Groebner basis over a finite field, and give a reduced one. */
polys *saturate_by_last_variable(pool *p, const polys *basis);
/* By the first of `divisors`, which becomes a new last variable. Its degree is not 0. Of the goal,
 * the traces are used. */
polys *saturate_by_form(pool *p, const operands *ops, const polys *basis, const polys *divisors,
                        basis_goal *goal);

#endif
