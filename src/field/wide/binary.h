/* GF(2^k) for k > 8. A scalar is its public form: bit i is the coefficient of a^i. */
#ifndef M5GB_FIELD_WIDE_BINARY_H
#define M5GB_FIELD_WIDE_BINARY_H

#include "field/wide/driver.h"

/* Both without their leading term x^k. */
typedef struct {
    uint64_t modulus[MAX_WORDS];
    uint64_t reciprocal[MAX_WORDS]; /* x^(2k) / modulus, for Barrett's reduction */
    combiner *fastest;
} binary_data;

combiner *binary_combiner(m5gb_kernel level);
field_kernel binary_kernel(const field *f, m5gb_kernel level);

#endif
