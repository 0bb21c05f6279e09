/* Bases over Q from their images modulo primes. */
#ifndef M5GB_ALGEBRA_RATIONAL_LIFT_H
#define M5GB_ALGEBRA_RATIONAL_LIFT_H

#include "algebra/basis.h"

/* basis_over_rationals, with the first witness given: it is random but in tests. */
polys *lift_basis(pool *p, const polys *input, basis_goal *goal, uint64_t witness_prime);

#endif
