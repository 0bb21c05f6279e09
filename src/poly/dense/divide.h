/* Division of dense polynomials, and arithmetic modulo one. */
#ifndef M5GB_POLY_DENSE_DIVIDE_H
#define M5GB_POLY_DENSE_DIVIDE_H

#include "poly/dense/dense.h"

/* Replaces a, which is no view, by its remainder. b is not zero, and `quotient` may be NULL. */
void dense_divide(dense_ring *ring, dense *a, dense b, dense *quotient);
dense dense_quotient(dense_ring *ring, dense a, dense b);

/* A divisor that is used many times. */
typedef struct {
    dense_ring *ring;
    dense divisor; /* a view */
    size_t degree, reach;
    /* x^(degree + reach - 1) divided by the divisor; {0} where long division is less work. */
    dense reciprocal;
    spectrum divisor_spectrum, reciprocal_spectrum; /* {0} where the row kernels are */
} dense_modulus;

dense_modulus modulus_new(dense_ring *ring, dense divisor);
void modulus_free(dense_modulus *m);
/* As dense_divide(). */
void modulus_divide(const dense_modulus *m, dense *a, dense *quotient);
dense modulus_mul(const dense_modulus *m, dense a, dense b);

#endif
