/* A few random combinations can often stand for all generators of an ideal. Whether they did is
 * checked exactly, so bad luck costs only time. */
#ifndef M5GB_ALGEBRA_OPERATIONS_GENERIC_H
#define M5GB_ALGEBRA_OPERATIONS_GENERIC_H

#include "algebra/operations/operands.h"

/* Appends a combination of the generators, over a finite field. Where they are homogeneous, it
 * takes just those of this degree, or with `raises` those up to it, times powers of the variables.
 */
void append_generic(polys *list, const operands *ops, const polys *generators, uint64_t degree,
                    bool raises, uint64_t *state);

/* The least k for which the k-th power of the ideal of `factors` takes all members into the span of
 * the basis. If that is above the limit, it returns limit + 1. */
uint64_t annihilating_power(run *r, const operands *ops, const polys *basis, const polys *factors,
                            const polys *members, uint64_t limit);

#endif
