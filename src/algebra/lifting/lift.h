/* Bases over infinite fields from their images. */
#ifndef M5GB_ALGEBRA_LIFTING_LIFT_H
#define M5GB_ALGEBRA_LIFTING_LIFT_H

#include "algebra/routes/goal.h"
#include "poly/polys.h"

/* The option `verify` is left to the caller if the result is derived.
 * Tests choose the first witness. With 0 it is random. */
polys *lift_basis(pool *p, const polys *input, basis_goal *goal, uint64_t witness_prime);

#endif
