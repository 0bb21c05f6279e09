/* A batch is the product of several prime fields. One computation in it gives an image modulo each
 * prime, and pays for pairs and symbolic preprocessing only once.
 *
 * It passes for a field as long as all primes take the same path. Where they part, some number is
 * zero modulo only a few of them, and inverting it fails the run with ZERO_DIVISOR. So a batch is
 * for a run with one thread. */
#ifndef M5GB_FIELD_WIDE_BATCH_BATCH_H
#define M5GB_FIELD_WIDE_BATCH_BATCH_H

#include "field/wide/batch/rows.h"

#include <string.h>

/* The public form of a scalar: a residue for each prime. from_words() takes any 32-bit numbers. */
typedef union {
    uint32_t residues[BATCH_PRIMES];
    uint64_t words[BATCH_PRIMES / 2];
} batch_words;

/* The primes are odd, and below 2^BATCH_PRIME_BITS. */
const field *field_batch(pool *p, const uint64_t primes[BATCH_PRIMES]);

/* Of scalar i in an array of public forms, the residue modulo the prime at this place. */
static inline uint32_t batch_residue(const uint64_t *words, size_t i, size_t place)
{
    uint32_t residue;
    memcpy(&residue, (const char *)words + (i * BATCH_PRIMES + place) * sizeof residue,
           sizeof residue);
    return residue;
}

#endif
