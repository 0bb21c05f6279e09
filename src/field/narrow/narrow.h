/* The fields whose scalars fit vector lanes: primes below 2^31, and GF(2^k) for k <= 8. */
#ifndef M5GB_FIELD_NARROW_NARROW_H
#define M5GB_FIELD_NARROW_NARROW_H

#include "field/field.h"

#include <flint/nmod_vec.h>

#define NARROW_PRIME_LIMIT ((uint64_t)1 << 31)
#define GRANULE_BYTES 32

/* The most products in one sum. The kernels' bounds rest on it. */
#define MOST_TERMS 2048

/* Fields of a kind share their kernels. */
typedef enum {
    KIND_BITS,         /* GF(2) */
    KIND_SHORT_BYTES,  /* p < 2^7 */
    KIND_BYTES,        /* p < 2^8 */
    KIND_SHORT_HALVES, /* p < 2^15 */
    KIND_HALVES,       /* p < 2^16 */
    KIND_WORDS,        /* p < 2^31 */
    KIND_NIBBLES,      /* GF(4), GF(8), GF(16) */
    KIND_OCTETS,       /* GF(32) to GF(256) */
    KIND_COUNT
} narrow_kind;

/* A scalar is the residue in [0, p), in the fewest of 1, 2 and 4 bytes. */
typedef struct {
    nmod_t mod;
    uint32_t p, half;

    /* The rest serves the field's vector scheme; see bounds.c. */
    uint32_t p_lanes, half_lanes; /* repeated in each scalar of 32 bits */
    uint32_t fold;                /* what a fold multiplies by */
    uint32_t tile_run, line_run;  /* steps that a sum holds between folds */
    uint32_t bias;                /* a multiple of p that makes a sum positive */
    float reciprocal;             /* just below 1/p */
    uint32_t p_pairs, barrett;    /* p and 2^16/p in both halves */
    uint32_t p_inverse, r_square; /* 1/p modulo 2^32, and 2^64 modulo p */
} prime_data;

/* Bit i of a scalar is the coefficient of a^i. */
typedef struct {
    /* products[x] holds x * n for each n < 16, then x * 16n: the tables of two byte shuffles */
    uint8_t products[256][32];
    /* Multiplication by x as the bit matrix that GFNI takes */
    uint64_t matrices[256];
    uint8_t inverses[256];
    uint8_t top, modulus; /* a^(k - 1), and the low 8 bits of the modulus */
} binary_data;

const field *narrow_prime(pool *p, uint32_t prime);
/* The modulus has degree + 1 words, each 0 or 1, and is irreducible. */
const field *narrow_binary(pool *p, size_t degree, const uint64_t *modulus);

narrow_kind prime_kind(uint32_t p);
void prime_bounds(prime_data *data, uint32_t p);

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
