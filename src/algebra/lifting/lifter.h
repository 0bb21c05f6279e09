/* How a field of characteristic 0 is lifted. Modulo a prime its basis is a list of residues, which
 * Chinese remaindering turns into rationals. With parameters, those are the coefficients of a
 * *flat* basis: one that has the parameters as last variables. */
#ifndef M5GB_ALGEBRA_LIFTING_LIFTER_H
#define M5GB_ALGEBRA_LIFTING_LIFTER_H

#include "algebra/lifting/primes.h"
#include "algebra/lifting/trials.h"

typedef struct {
    /* On the caller's thread: a modulus for the next prime that suits, which is then the stream's
     * last. The search for a convenient one may take about this much work. */
    const void *(*next_modulus)(pool *p, const domain *d, prime_stream *primes, uint64_t budget);
    /* Flat, and over the prime field. */
    basis_modulo *basis_at;
    /* Some specialisation at a modulus. */
    specialisation (*specialise)(pool *p, const domain *d, const void *modulus);
} lifter;

const lifter *lifter_of(const domain *d);
/* Of any domain. It is not random. For the caller's thread. */
specialisation some_specialisation(pool *p, const domain *d);

#endif
