/* GF(p) for p below 2^64. A scalar is the residue, and the field's data is FLINT's nmod_t. */
#ifndef M5GB_FIELD_WIDE_WORD_PRIME_H
#define M5GB_FIELD_WIDE_WORD_PRIME_H

#include "field/field.h"

#define WORD_PRIME_GRANULE 8

field_kernel word_prime_kernel(const field *f, m5gb_kernel level);

#endif
