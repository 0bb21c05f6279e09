/* Block products over a long prime p, through small primes m_k whose product M exceeds every sum.
 *
 * A product of scalars is then one multiply-add of doubles for each m_k, in place of a quadratic
 * number of word products, and a block shares the cost of converting. All arithmetic is exact:
 * residues are at most 2^22 in size, and no sum reaches 2^53. */
#ifndef M5GB_FIELD_WIDE_PRIME_RESIDUE_SYSTEM_H
#define M5GB_FIELD_WIDE_PRIME_RESIDUE_SYSTEM_H

#include "field/wide/driver.h"

/* The longest prime that gets a residue system, and the number of moduli that it needs. */
#define RESIDUE_MAX_WORDS 16
#define RESIDUE_MAX_COUNT 96
/* Conversions fill three vectors at a time, so the widths of the tables are multiples of this. */
#define RESIDUE_GROUP 12
/* Scalars are cut into digits so short that a sum of digits times residues is exact in a double. */
#define DIGIT_BITS 24

typedef struct {
    size_t count, digits; /* the moduli, and the digits of a scalar */
    size_t return_width;  /* of a row of to_digits; more than `digits` */
    double *moduli, *inverses;
    /* These turn digits into residues, for entries of b and for factors from `a`. Row t is
     * 2^(DIGIT_BITS t) modulo each m_k. For factors it is also divided by M / m_k, which the
     * Chinese remainder theorem would otherwise ask of every sum. */
    double *from_entry, *from_factor;
    /* This turns residues back into digits. Row k is the digits of M / m_k * 2^64 / R modulo p, and
     * then 1 / m_k. With the factor 2^64 / R, one step of Montgomery's reduction is left to do. */
    double *to_digits;
    int64_t *product_digits; /* the digits of M * 2^64 / R modulo p */
    int64_t *prime_digits;
} residue_system;

const residue_system *residue_system_new(pool *p, const field *f);

static inline int32_t digit_at(const uint64_t *words, size_t count, size_t t)
{
    size_t word = t * DIGIT_BITS / 64, shift = t * DIGIT_BITS % 64;
    uint64_t bits = words[word] >> shift;
    if (shift + DIGIT_BITS > 64 && word + 1 < count)
        bits |= words[word + 1] << (64 - shift);
    return (int32_t)(bits & ((1 << DIGIT_BITS) - 1));
}

static inline size_t digit_count(size_t words)
{
    return (64 * words + DIGIT_BITS - 1) / DIGIT_BITS;
}

#endif
