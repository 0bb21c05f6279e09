/* The row kernels of GF(p^k) for odd p, on top of those of GF(p).
 *
 * With factors x = x_0 + x_1 a + ..., a sum of x * row is a polynomial in a whose coefficients are
 * sums of x_t * row. The prime field's kernels compute those, and Horner's rule joins them. */
#ifndef M5GB_FIELD_WIDE_EXTENSION_ROWS_H
#define M5GB_FIELD_WIDE_EXTENSION_ROWS_H

#include "field/field.h"

field_kernel odd_extension_kernel(const field *f, m5gb_kernel level);

#endif
