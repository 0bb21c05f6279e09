/* GF(p^k) for odd p. A scalar is k scalars of the prime field, the coefficient of a^0 first, so a
 * row is also a row over the prime field, k times as long. */
#ifndef M5GB_FIELD_WIDE_ODD_EXTENSION_H
#define M5GB_FIELD_WIDE_ODD_EXTENSION_H

#include "field/field.h"

typedef struct {
    const field *base;
    const void *modulus; /* k + 1 scalars of the base */
    const void *minus_one;
} extension_data;

/* Multiplies `count` scalars by the generator a. */
void odd_extension_shift(const field *f, void *scalars, size_t count);
field_kernel odd_extension_kernel(const field *f, m5gb_kernel level);

#endif
