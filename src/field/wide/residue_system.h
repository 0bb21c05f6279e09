/* Block products over a long prime p, through small primes m_k whose product M exceeds every sum.
 *
 * A product of scalars is then one multiply-add of doubles for each m_k, in place of a quadratic
 * number of word products, and a block shares the cost of converting. All arithmetic is exact:
 * residues are at most 2^22 in size, and no sum reaches 2^53. */
#ifndef M5GB_FIELD_WIDE_RESIDUE_SYSTEM_H
#define M5GB_FIELD_WIDE_RESIDUE_SYSTEM_H

#include "field/wide/driver.h"

#define RESIDUE_MAX_WORDS 16
#define RESIDUE_MAX_COUNT 96
#define RESIDUE_GROUP 12 /* the widths of tables are multiples of this */
#define DIGIT_BITS 24    /* scalars are cut into digits */

typedef struct {
    size_t count, digits;
    size_t return_width; /* more than `digits` */
    double *moduli, *inverses;
    /* Row t is 2^(DIGIT_BITS t) modulo each m_k; for factors, divided by M / m_k. */
    double *from_entry, *from_factor;
    /* Row k is the digits of M / m_k * 2^64 / R modulo p, then 1 / m_k. */
    double *to_digits;
    int64_t *product_digits; /* those of M * 2^64 / R modulo p */
    int64_t *prime_digits;
} residue_system;

const residue_system *residue_system_new(pool *p, const field *f);

/* A submul for AVX2. It leaves panels that are too small or too sparse to `combine`. */
void residue_submul(const field *f, const block_product *product, void *scratch, combiner *combine);
size_t residue_scratch_bytes(const residue_system *system);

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
