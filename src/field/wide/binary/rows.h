/* The row kernels of GF(2^k): carry-less products, and one Barrett reduction for each sum. */
#ifndef M5GB_FIELD_WIDE_BINARY_ROWS_H
#define M5GB_FIELD_WIDE_BINARY_ROWS_H

#include "field/wide/driver.h"

/* The `data` of the field. Both polynomials are stored without their leading term x^k. */
typedef struct {
    uint64_t modulus[MAX_WORDS];
    uint64_t reciprocal[MAX_WORDS]; /* x^(2k) / modulus, for Barrett's reduction */
    combiner *fastest;              /* for products of scalars, which have no kernel level */
} binary_modulus;

combiner *binary_combiner(m5gb_kernel level);
field_kernel binary_kernel(const field *f, m5gb_kernel level);

#endif
