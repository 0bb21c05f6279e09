/* Reduced bases over Q. */
#ifndef M5GB_ALGEBRA_RATIONAL_RATIONAL_H
#define M5GB_ALGEBRA_RATIONAL_RATIONAL_H

#include "algebra/routes/goal.h"
#include "poly/polys.h"

polys *basis_over_rationals(pool *p, const polys *input, basis_goal *goal);

#endif
