/* Reduced bases in any global order: the layer that chooses a route to them. */
#ifndef M5GB_ALGEBRA_BASIS_H
#define M5GB_ALGEBRA_BASIS_H

#include "engine/engine.h"

/* What computing one system modulo one prime teaches about the next prime. */
typedef struct route route;
route *route_new(pool *p);

typedef struct {
    uint64_t degree_bound; /* 0: none */
    bool truncated;        /* set if the bound cut the computation short */
    route *learn;
    const route *replay; /* the result then needs the check that engine_goal.replay names */
} basis_goal;

/* Over a finite field, under the input's order. Over a word prime it allocates from pools alone,
 * so worker threads may call it. */
polys *basis_over_finite_field(pool *p, const polys *input, basis_goal *goal);
/* Over Q, by the above modulo many primes. Of the goal it uses the first two members. */
polys *basis_over_rationals(pool *p, const polys *input, basis_goal *goal);
/* Whichever of the two fits the input. */
polys *basis_over_any_field(pool *p, const polys *input, basis_goal *goal);

#endif
