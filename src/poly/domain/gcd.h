/* Quotients and gcds of polynomials in the parameters that are not zero. Unlike a product's, their
 * cost follows the degrees rather than the terms, so it can be huge for short polynomials. */
#ifndef M5GB_POLY_DOMAIN_GCD_H
#define M5GB_POLY_DOMAIN_GCD_H

#include "poly/domain/context.h"

/* In place, by a divisor that leaves no remainder. */
void exact_divide(exact_context *c, exact a, exact divisor);
/* The gcd by which `a` becomes positive or monic. */
void exact_gcd(exact_context *c, exact *divisor, exact a, exact b);

#endif
