/* Extended generators: f(i) - e(i), where e(i) is a component of its own that is smaller than all
 * others. What is made from them carries its cofactors in those components. Where all else cancels
 * they are a syzygy, and where a target reduces to them they say how. Any order serves, so it is
 * degrevlex. */
#ifndef M5GB_ALGEBRA_OPERATIONS_EXTENDED_H
#define M5GB_ALGEBRA_OPERATIONS_EXTENDED_H

#include "poly/polys.h"

/* Generators in the ring modulo `quotient`, which may be NULL. */
typedef struct {
    const polys *generators, *quotient;
} presentation;

/* The components of the generators, and of their cofactors. An ideal has one, and so has no
 * generator.
 */
size_t presentation_rank(presentation m);
size_t presentation_cofactors(presentation m);

/* The extended generators, the quotient as scalars, and any `others` without cofactors. */
polys *extended_generators(pool *p, presentation m, const polys *others);
/* Fails the run unless each combination of the generators gives its sum, or with no sums zero,
 * modulo any `others`. This
 * takes exact arithmetic. */
void check_combinations(run *r, presentation m, const polys *others, const polys *combinations,
                        const polys *sums);

#endif
