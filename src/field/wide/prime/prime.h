/* GF(p) for a prime above 2^31. montgomery.h describes its scalars. */
#ifndef M5GB_FIELD_WIDE_PRIME_PRIME_H
#define M5GB_FIELD_WIDE_PRIME_PRIME_H

#include "field/field.h"

/* Completes a field whose size, words, degree and characteristic are set. */
void prime_complete(pool *p, field *f);

#endif
