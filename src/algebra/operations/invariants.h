/* What the leading terms of a basis tell. Over an infinite field only those are taken from the
 * images. */
#ifndef M5GB_ALGEBRA_OPERATIONS_INVARIANTS_H
#define M5GB_ALGEBRA_OPERATIONS_INVARIANTS_H

#include "algebra/operations/extended.h"

/* What m5gb_hilbert_series() describes, under the order of a ring with one variable. */
polys *hilbert_series(pool *p, presentation m, const uint32_t *weights, const uint32_t *shifts,
                      const order *o);
/* What m5gb_dimension() describes. The degree lives in the pool. */
int64_t dimension_and_degree(pool *p, presentation m, mpz_srcptr *degree);
/* The same from a basis under a graded order. */
int64_t dimension_of_leads(pool *p, const polys *basis, mpz_srcptr *degree);
/* What m5gb_in_radical() describes. */
void in_radical(run *r, bool *answers, presentation m, const polys *targets);

#endif
