/* FLINT's integers beside pool memory. They allocate through GMP, so they are for the caller's
 * thread. */
#ifndef M5GB_POLY_DOMAIN_INTEGERS_H
#define M5GB_POLY_DOMAIN_INTEGERS_H

#include "base/flint_caches.h"
#include "poly/domain/costs.h"
#include "poly/domain/rational.h"

#include <flint/fmpz.h>

/* Sets `to` to the numerator or the denominator. */
void integer_from_rational(fmpz_t to, const rational *value, bool denominator);
/* The two must have no common factor, and the denominator must be positive. */
rational rational_from_integers(pool *p, const fmpz_t numerator, const fmpz_t denominator);

/* Sets `shared` to a divisor of the denominator that has every factor which cancels against any of
 * the numerators. It takes one large gcd, and leaves only small ones for putting them in lowest
 * terms. */
void integers_shared_factor(pool *p, fmpz_t shared, const fmpz *numerators, size_t count,
                            const fmpz_t denominator);

static inline size_t integer_limbs(const fmpz_t value)
{
    return COEFF_IS_MPZ(*value) ? mpz_size(COEFF_TO_PTR(*value)) : 1;
}

static inline void book_product(pool *p, const fmpz_t a, const fmpz_t b)
{
    size_t left = integer_limbs(a), right = integer_limbs(b);
    uint64_t work = integer_product_work(left, right);
    if (left + right > TRUSTED_LIMBS)
        require_integers(p, work, left + right);
    run_spend(pool_run(p), work);
}

/* Of these values, with no exponents. */
exact_sizes integers_sizes(const fmpz *values, size_t count);
/* So many zeros, which the pool clears. */
fmpz *integers_temporary(pool *p, size_t count);
/* Sets `common`, which the pool must clear, to the least common multiple of the denominators. It
 * tests that there is memory for all values times that. */
void integers_common_denominator(pool *p, fmpz_t common, const rational *values, size_t count);
/* Sets `to` to the value times that multiple. */
void integer_over_denominator(pool *p, fmpz_t to, const rational *value, const fmpz_t common);

#endif
