/* Writing members of an ideal or a module by its generators. */
#ifndef M5GB_ALGEBRA_OPERATIONS_COFACTORS_H
#define M5GB_ALGEBRA_OPERATIONS_COFACTORS_H

#include "algebra/operations/extended.h"

/* One vector for each target, under an order with a component for each generator. Fails with
 * M5GB_NOT_MEMBER if there is none. */
polys *cofactors_of(pool *p, presentation m, const polys *targets, const order *o);

#endif
