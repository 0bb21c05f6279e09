/* GF(2^k) for k > 8. A scalar is its public form: bit i is the coefficient of a^i. */
#ifndef M5GB_FIELD_WIDE_BINARY_BINARY_H
#define M5GB_FIELD_WIDE_BINARY_BINARY_H

#include "field/field.h"

/* Completes a field whose size, words, degree, characteristic and modulus are set. */
void binary_complete(pool *p, field *f);

#endif
