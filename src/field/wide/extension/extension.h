/* GF(p^k) for odd p. coefficients.h describes its scalars. */
#ifndef M5GB_FIELD_WIDE_EXTENSION_EXTENSION_H
#define M5GB_FIELD_WIDE_EXTENSION_EXTENSION_H

#include "field/field.h"

/* Completes a field whose size, words, degree, characteristic and modulus are set. */
void odd_extension_complete(pool *p, field *f, const field *base);

#endif
