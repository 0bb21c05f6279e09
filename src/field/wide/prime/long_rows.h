/* The row kernels for a prime of several words. */
#ifndef M5GB_FIELD_WIDE_PRIME_LONG_ROWS_H
#define M5GB_FIELD_WIDE_PRIME_LONG_ROWS_H

#include "field/field.h"

field_kernel long_prime_kernel(const field *f);

#endif
