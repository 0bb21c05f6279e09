/* Saturations of ideals and modules. */
#ifndef M5GB_ALGEBRA_OPERATIONS_SATURATE_H
#define M5GB_ALGEBRA_OPERATIONS_SATURATE_H

#include "algebra/operations/extended.h"

/* What m5gb_saturate() describes. `exponent` may be NULL. */
polys *saturate(pool *p, presentation m, const polys *divisors, uint64_t *exponent);
/* The span and 1 - t(1) f(1) - ... - t(k) f(k) in each component, with the t(i) as the first
 * variables of the order. Rabinowitsch showed that eliminating them saturates by the f(i). */
polys *with_inverse(pool *p, const polys *span, const polys *divisors, const order *o);

#endif
