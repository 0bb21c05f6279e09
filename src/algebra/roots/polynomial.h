/* Sparse polynomials in one variable. */
#ifndef M5GB_ALGEBRA_ROOTS_POLYNOMIAL_H
#define M5GB_ALGEBRA_ROOTS_POLYNOMIAL_H

#include "poly/order.h"

/* Exponents decrease, and no coefficient is zero. */
typedef struct {
    size_t length;
    exponent *exponents;
    void *coefficients;
} univariate;

#endif
