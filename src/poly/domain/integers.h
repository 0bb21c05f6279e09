/* FLINT's integers beside pool memory. They allocate through GMP, so they are for the caller's
 * thread. */
#ifndef M5GB_POLY_DOMAIN_INTEGERS_H
#define M5GB_POLY_DOMAIN_INTEGERS_H

#include "base/flint_caches.h"
#include "poly/domain/rational.h"

#include <flint/fmpz.h>

/* Sets `to` to the numerator or the denominator. */
void integer_from_rational(fmpz_t to, const rational *value, bool denominator);
/* The two must have no common factor, and the denominator must be positive. */
rational rational_from_integers(pool *p, const fmpz_t numerator, const fmpz_t denominator);

/* Sets `shared` to a divisor of the denominator that has every factor which cancels against any of
 * the numerators. It takes one large gcd, and leaves only small ones for putting them in lowest
 * terms. */
void integers_shared_factor(run *r, fmpz_t shared, const fmpz *numerators, size_t count,
                            const fmpz_t denominator);

static inline size_t integer_limbs(const fmpz_t value)
{
    return COEFF_IS_MPZ(*value) ? mpz_size(COEFF_TO_PTR(*value)) : 1;
}

/* The work of a gcd of numbers with so many limbs. */
static inline uint64_t integer_gcd_work(size_t limbs)
{
    return limbs > 1 ? 200 + 6 * limbs * (30 + limbs) : 20;
}

#endif
