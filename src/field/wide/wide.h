/* The finite fields whose scalars are too wide for the vector kernels. Each representation has a
 * folder: prime/ for primes above 2^31, binary/ for GF(2^k) with k > 8, and extension/ for GF(p^k)
 * with odd p. batch/ has products of prime fields. The constructors trust their input and allocate
 * from the pool alone. */
#ifndef M5GB_FIELD_WIDE_WIDE_H
#define M5GB_FIELD_WIDE_WIDE_H

#include "field/field.h"

/* Fails if scalars would take more than FIELD_MAX_SIZE bytes. Call it first: the constructors rely
 * on it, and tests of primality or irreducibility take very long on such input. */
void wide_check_size(run *r, mpz_srcptr prime, size_t degree);

/* GF(p) for a prime above 2^31, least significant word first; the last word is not zero. */
const field *wide_prime(pool *p, const uint64_t *words, size_t count);

/* prime_field[a]/(modulus), of degree at least 2. The modulus is irreducible: degree + 1 reduced
 * residues of prime_field->prime_words each, that of a^0 first. It is copied. */
const field *wide_extension(pool *p, const field *prime_field, size_t degree,
                            const uint64_t *monic_modulus);

#endif
