/* Following the routes to a basis. */
#ifndef M5GB_ALGEBRA_ROUTES_ROUTES_H
#define M5GB_ALGEBRA_ROUTES_ROUTES_H

#include "algebra/routes/goal.h"
#include "poly/polys.h"

typedef struct {
    const polys *input;
    const polys *start;         /* its reduced degrevlex basis, if known */
    bool only_zero_dimensional; /* in positive dimension, give up with NULL as soon as that shows */
    basis_goal *goal;
} route_request;

polys *route_follow(pool *p, route_request request, route_kind kind);
/* Races all routes. */
polys *route_fastest(pool *p, route_request request);

#endif
