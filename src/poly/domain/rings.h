/* The three kinds of exact arithmetic. Each sets `exact` and `context` of a domain whose other
 * members are set. */
#ifndef M5GB_POLY_DOMAIN_RINGS_H
#define M5GB_POLY_DOMAIN_RINGS_H

#include "poly/domain/context.h"

void use_integer_polynomials(pool *p, domain *d);
void use_residue_polynomials(pool *p, domain *d);
void use_algebraic_numbers(pool *p, domain *d);

static inline void exponents_to_words(unsigned long *to, const exponent *from, size_t count)
{
    for (size_t i = 0; i < count; i++)
        to[i] = from[i];
}

static inline void exponents_from_words(exponent *to, const unsigned long *from, size_t count)
{
    for (size_t i = 0; i < count; i++)
        to[i] = from[i] < UINT32_MAX ? (exponent)from[i] : UINT32_MAX;
}

#endif
