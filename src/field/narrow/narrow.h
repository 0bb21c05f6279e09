/* The narrow fields, whose scalars fit vector lanes: primes below 2^31, and GF(2^k) for k <= 8.
 * docs/kernels.md explains the words used in this folder. Its parts depend on each other in this
 * order: the constructors, choose.c, target/, scheme/, micro/, driver/, and the constants. */
#ifndef M5GB_FIELD_NARROW_NARROW_H
#define M5GB_FIELD_NARROW_NARROW_H

#include "field/field.h"

#define NARROW_PRIME_LIMIT ((uint64_t)1 << 31)
#define NARROW_BINARY_DEGREE 8

const field *narrow_prime(pool *p, uint32_t prime);
/* The modulus has degree + 1 words, each 0 or 1, and is irreducible. */
const field *narrow_binary(pool *p, size_t degree, const uint64_t *modulus);

#endif
