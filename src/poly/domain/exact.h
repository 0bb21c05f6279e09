/* Exact arithmetic with parameters, by FLINT: in Z[t], in GF(p)[t], or in a number field. It
 * allocates, and so is for the caller's thread.
 *
 * Each function that can grow a number books its work and tests for its memory. It may then fail
 * the run, with M5GB_OVERFLOW if a step is too long, but leaves its operands valid. */
#ifndef M5GB_POLY_DOMAIN_EXACT_H
#define M5GB_POLY_DOMAIN_EXACT_H

#include "poly/domain/context.h"

void exact_negate(const exact_context *c, exact a);
/* In words. */
size_t exact_size(exact a);
void exact_mul(exact_context *c, exact *product, exact a, exact b);
/* sum -= a * b */
void exact_submul(exact_context *c, exact *sum, exact a, exact b);
/* Divides the numbers by their gcd, so that the first becomes positive or monic. In a number field
 * it becomes 1. The first is not zero. */
void exact_make_primitive(exact_context *c, exact *numbers, size_t count);

/* The polynomial is *above / *below. The second is zero if it is so modulo the characteristic. */
void exact_import(exact_context *c, exact *above, exact *below, const parameter_poly *f);
const parameter_poly *exact_export(const exact_context *c, pool *p, exact a);

#endif
