/* One constructor for each representation. Each completes a field whose size, words, degree,
 * characteristic and modulus are set. */
#ifndef M5GB_FIELD_WIDE_KINDS_H
#define M5GB_FIELD_WIDE_KINDS_H

#include "field/field.h"

_Static_assert(GMP_NUMB_BITS == 64, "limbs must be 64-bit words");

__extension__ typedef unsigned __int128 double_word;

void prime_complete(pool *p, field *f);
void binary_complete(pool *p, field *f);
void odd_extension_complete(pool *p, field *f, const field *base);

#endif
