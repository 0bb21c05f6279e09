/* Fractions with parameters, in exact arithmetic. */
#ifndef M5GB_POLY_DOMAIN_RATIO_H
#define M5GB_POLY_DOMAIN_RATIO_H

#include "poly/domain/exact.h"

/* In lowest terms, with a denominator that is positive or monic. It starts as {0}, and then has no
 * value. Whoever holds one across a call that may fail must have a pool clear it. */
typedef struct {
    exact below, above;
} ratio;

/* So many that the context's pool clears. */
ratio *ratios_new(exact_context *c, size_t count);
void ratio_clear(const exact_context *c, ratio *a);

/* The terms may be as exact_import() takes them. Returns false if a denominator is zero. `spare` is
 * overwritten. */
bool ratio_import(exact_context *c, ratio *to, fraction from, ratio *spare);
/* The same for one that is only to be exported. It keeps a common factor of polynomials that is not
 * found with this much work. */
bool ratio_import_within(exact_context *c, ratio *to, fraction from, ratio *spare, uint64_t budget);
fraction ratio_export(const exact_context *c, pool *p, const ratio *a);

void ratio_add(exact_context *c, ratio *sum, const ratio *addend);
void ratio_mul(exact_context *c, ratio *product, const ratio *a, const ratio *b);
/* Of one that is not zero. */
void ratio_invert(exact_context *c, ratio *a);

#endif
