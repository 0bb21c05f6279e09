/* The row kernels of primes of a few words, with the 52-bit multiplier of AVX-512 IFMA. */
#ifndef M5GB_FIELD_WIDE_PRIME_LIMB_ROWS_H
#define M5GB_FIELD_WIDE_PRIME_LIMB_ROWS_H

#include "field/field.h"

/* Sets `kernel`, unless the level or the processor lacks IFMA, or the prime is too long. */
bool limb_prime_kernel(const field *f, m5gb_kernel level, field_kernel *kernel);

#endif
