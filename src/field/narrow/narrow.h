/* The fields whose scalars fit vector lanes: primes below 2^31, and GF(2^k) for k <= 8. */
#ifndef M5GB_FIELD_NARROW_NARROW_H
#define M5GB_FIELD_NARROW_NARROW_H

#include "field/field.h"

#include <flint/nmod_vec.h>

#define NARROW_PRIME_LIMIT ((uint64_t)1 << 31)
#define GRANULE_BYTES 32

/* A scalar is the residue in [0, p), in the fewest of 1, 2 and 4 bytes. */
typedef struct {
    nmod_t mod;
    uint32_t p;
} prime_data;

/* Bit i of a scalar is the coefficient of a^i. */
typedef struct {
    /* products[x] holds x * n for each n < 16, then x * 16n: the tables of two byte shuffles */
    uint8_t products[256][32];
    /* Multiplication by x as the bit matrix that GFNI takes */
    uint64_t matrices[256];
    uint8_t inverses[256];
} binary_data;

const field *narrow_prime(pool *p, uint32_t prime);
/* The modulus has degree + 1 words, each 0 or 1, and is irreducible. */
const field *narrow_binary(pool *p, size_t degree, const uint64_t *modulus);

field_kernel narrow_kernel(const field *f, m5gb_kernel level);

static inline uint32_t narrow_get(const void *scalars, size_t i, size_t size)
{
    if (size == 1)
        return ((const uint8_t *)scalars)[i];
    return size == 2 ? ((const uint16_t *)scalars)[i] : ((const uint32_t *)scalars)[i];
}

static inline void narrow_set(void *scalars, size_t i, size_t size, uint32_t value)
{
    if (size == 1)
        ((uint8_t *)scalars)[i] = (uint8_t)value;
    else if (size == 2)
        ((uint16_t *)scalars)[i] = (uint16_t)value;
    else
        ((uint32_t *)scalars)[i] = value;
}

static inline uint8_t binary_product(const binary_data *data, uint8_t x, uint8_t y)
{
    return data->products[x][y & 15] ^ data->products[x][16 + (y >> 4)];
}

void narrow_to_words(const field *f, uint64_t *words, const void *scalars, size_t count);

#endif
