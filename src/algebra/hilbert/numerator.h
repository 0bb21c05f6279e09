/* Hilbert series of monomial ideals. */
#ifndef M5GB_ALGEBRA_HILBERT_NUMERATOR_H
#define M5GB_ALGEBRA_HILBERT_NUMERATOR_H

#include "poly/terms.h"

/* The recursion is as deep as there are variables, so callers keep below this. */
#define HILBERT_MAX_VARIABLES 1024

typedef struct {
    uint64_t degree, coefficient;
} series_term;

/* A polynomial in t, by increasing degree and without zero terms. */
typedef struct {
    series_term *at;
    size_t count;
    uint64_t modulus;  /* of the coefficients: a prime below 2^62, or 0 for 2^64 */
    long double bound; /* on the sum of their absolute values as integers */
} series;

/* sum += factor * t^shift * other, which may be `sum` itself. The bound supposes a factor of 1 or
 * -1. */
void series_addmul(pool *p, series *sum, series other, int64_t factor, uint64_t shift);

/* The numerator of the series of the ring modulo `count` exponent vectors. It overwrites them. */
series hilbert_numerator(pool *p, exponent *generators, size_t count, size_t variables,
                         const int64_t *weights, uint64_t modulus);

#endif
