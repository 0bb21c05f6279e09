/* Quotients and intersections as kernels of maps between modules. The graph of the map is a module
 * of extended generators, and the part of its basis that has only cofactors is the kernel's.
 *
 * With the cofactors as leads, those generators are a basis already, if the operands are. So the
 * Hilbert series is known, and can spare the engine nearly all reductions to zero. */
#ifndef M5GB_ALGEBRA_OPERATIONS_KERNELS_H
#define M5GB_ALGEBRA_OPERATIONS_KERNELS_H

#include "algebra/operations/operands.h"

/* Both give reduced bases. With `is_guided`, the spans are Groebner bases over a finite field. Of
 * the goal, the traces are used. */

/* The divisors are vectors if their order is a module's, and then the result is an ideal. */
polys *kernel_quotient(pool *p, const operands *ops, const polys *span, const polys *divisors,
                       bool is_guided, basis_goal *goal);
polys *kernel_intersection(pool *p, const operands *ops, const polys *span, const polys *other,
                           bool is_guided, basis_goal *goal);

#endif
