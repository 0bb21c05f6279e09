/* The row kernels of a large prime: large, dense blocks go through a residue system, and the
 * others to a "direct" kernel, which multiplies the scalars as they are. */
#ifndef M5GB_FIELD_WIDE_PRIME_RESIDUE_PRODUCT_H
#define M5GB_FIELD_WIDE_PRIME_RESIDUE_PRODUCT_H

#include "field/field.h"

field_kernel large_prime_kernel(const field *f, m5gb_kernel level);

#endif
