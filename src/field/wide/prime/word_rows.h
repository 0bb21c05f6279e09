/* The row kernels for a prime of one word. */
#ifndef M5GB_FIELD_WIDE_PRIME_WORD_ROWS_H
#define M5GB_FIELD_WIDE_PRIME_WORD_ROWS_H

#include "field/field.h"

/* The vector kernel takes two AVX2 vectors of entries at a time. */
#define WORD_PRIME_GRANULE 8

field_kernel word_prime_kernel(const field *f, m5gb_kernel level);

#endif
