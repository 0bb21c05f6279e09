/* Differences and products of exacts that are not zero. A long product is split. */
#ifndef M5GB_POLY_DOMAIN_PRODUCTS_H
#define M5GB_POLY_DOMAIN_PRODUCTS_H

#include "poly/domain/calculator.h"

/* *a -= b, where *a may be zero. */
void exact_subtract(calculator *c, exact *a, exact b);
void exact_multiply(calculator *c, exact *product, exact a, exact b);
/* Copies so many terms of a polynomial. `to` is another. */
void exact_part(calculator *c, exact *to, exact a, size_t first, size_t count);

#endif
