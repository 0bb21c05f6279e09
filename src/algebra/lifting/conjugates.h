/* Number fields modulo a prime. Each factor of the minimal polynomial gives a place, and the bases
 * at all of them give the coefficients of the generator's powers. These are the parts of a lifter.
 */
#ifndef M5GB_ALGEBRA_LIFTING_CONJUGATES_H
#define M5GB_ALGEBRA_LIFTING_CONJUGATES_H

#include "algebra/lifting/primes.h"
#include "algebra/lifting/trials.h"

/* It looks for a prime at which the minimal polynomial splits, since prime fields are the fastest.
 */
const void *conjugates_next(pool *p, const domain *d, prime_stream *primes, uint64_t budget);
basis_modulo conjugates_basis;
specialisation conjugates_first(pool *p, const domain *d, const void *modulus);

#endif
