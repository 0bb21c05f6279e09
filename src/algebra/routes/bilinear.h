/* The route for systems that are linear in most of their variables, as those of MinRank and rank
 * decoding are. */
#ifndef M5GB_ALGEBRA_ROUTES_BILINEAR_H
#define M5GB_ALGEBRA_ROUTES_BILINEAR_H

#include "algebra/routes/goal.h"

bool looks_bilinear(run *r, const polys *input);
/* NULL if it does not, or if there are infinitely many solutions. */
polys *basis_of_bilinear(pool *p, const polys *input, basis_goal *goal);

#endif
