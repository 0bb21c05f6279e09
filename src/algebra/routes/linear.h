/* Ciphers come with hundreds of variables, most of which a linear equation gives in terms of the
 * others. Every term pays for every variable, so those are substituted away first. */
#ifndef M5GB_ALGEBRA_ROUTES_LINEAR_H
#define M5GB_ALGEBRA_ROUTES_LINEAR_H

#include "algebra/routes/goal.h"
#include "poly/polys.h"

/* Whether the order is degrevlex, and substituting would pay. */
bool has_many_linear_inputs(const polys *input);
/* The reduced basis of a degrevlex system. There must be no degree bound. */
polys *basis_by_substituting(pool *p, const polys *input, basis_goal *goal);

#endif
