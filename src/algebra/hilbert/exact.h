/* A Hilbert series with its coefficients as integers of any size. For the caller's thread. */
#ifndef M5GB_ALGEBRA_HILBERT_EXACT_H
#define M5GB_ALGEBRA_HILBERT_EXACT_H

#include "poly/polys.h"

/* The numerator for the ring or free module modulo these monomials, as one polynomial over Q under
 * an order with one variable. NULL weights are 1, and NULL shifts 0. */
polys *hilbert_exact_numerator(pool *p, const polys *monomials, const uint32_t *weights,
                               const uint32_t *shifts, const order *o);

#endif
