/* The routes to a reduced basis over a finite field. They all give the same one. */
#ifndef M5GB_ALGEBRA_ROUTES_ROUTES_H
#define M5GB_ALGEBRA_ROUTES_ROUTES_H

#include "algebra/routes/goal.h"

/* By the route of the run's strategy. Over a word prime it allocates from pools alone, so worker
 * threads may call it. */
polys *route_follow(pool *p, const polys *input, basis_goal *goal);

#endif
