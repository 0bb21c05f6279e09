/* Sums of products modulo a prime of n words. A scalar is x * R mod p with R = 2^(64 (n + 1)):
 * Montgomery's form with a spare word, so that one reduction serves a long sum of products. */
#ifndef M5GB_FIELD_WIDE_PRIME_MONTGOMERY_H
#define M5GB_FIELD_WIDE_PRIME_MONTGOMERY_H

#include "field/wide/driver.h"
#include "field/wide/prime/residue_system.h"

/* The `data` of the field. */
typedef struct {
    const residue_system *residues; /* may be NULL */
    uint64_t negative_inverse;      /* -1 / p modulo 2^64 */
    uint64_t powers[];              /* R, R^2 and R^3 modulo p */
} montgomery;

/* Sets `result` to the sum of the products of 1 to MAX_MULTIPLES pairs of scalars. */
void prime_dot(const field *f, uint64_t *result, const multiple *pairs, size_t count);
void prime_subtract(const field *f, void *difference, const void *a, const void *b);

#endif
