/* Reduced bases over a finite field, in any global order. */
#ifndef M5GB_ALGEBRA_ROUTES_FINITE_H
#define M5GB_ALGEBRA_ROUTES_FINITE_H

#include "algebra/routes/goal.h"
#include "poly/polys.h"

/* Over a word prime it allocates from pools alone, so worker threads may call it. */
polys *basis_over_finite_field(pool *p, const polys *input, basis_goal *goal);

#endif
