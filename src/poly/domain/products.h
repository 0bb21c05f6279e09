/* Differences and products of exacts that are not zero. A long product is split. */
#ifndef M5GB_POLY_DOMAIN_PRODUCTS_H
#define M5GB_POLY_DOMAIN_PRODUCTS_H

#include "poly/domain/context.h"

/* *a -= b, where *a may be zero. */
void exact_subtract(exact_context *c, exact *a, exact b);
void exact_multiply(exact_context *c, exact *product, exact a, exact b);
/* Copies so many terms of a polynomial. `to` is another. */
void exact_part(exact_context *c, exact *to, exact a, size_t first, size_t count);

#endif
