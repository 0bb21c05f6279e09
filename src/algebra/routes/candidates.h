/* The strategies that can compute a basis, and how promising each looks from the input alone. */
#ifndef M5GB_ALGEBRA_ROUTES_CANDIDATES_H
#define M5GB_ALGEBRA_ROUTES_CANDIDATES_H

#include "algebra/planner/problem.h"
#include "algebra/routes/goal.h"

/* Appends to the problem's candidates, which have room for MOST_CANDIDATES. */
typedef void candidate_lister(run *r, problem *posed, const polys *input, const basis_goal *goal);

/* All routes to the input's basis. It also sets the opening. */
candidate_lister candidates_for_basis;
/* The same for a basis under another order. */
void candidates_for_order(run *r, problem *posed, const polys *input, const order *target,
                          const basis_goal *goal);

/* A route of a derivation. */
typedef struct {
    route_kind route;
    outlook outlook;
    const char *obstacle; /* or NULL */
    /* It takes nothing but the engine, so it also works exactly over an infinite field. */
    bool needs_no_images;
} route_offer;

/* Lets the first candidate run alone for as long as small input takes. */
void candidates_set_opening(problem *posed, const polys *input);
/* Appends it with each arithmetic that the field and the options allow. */
void candidates_offer(run *r, problem *posed, const polys *input, route_offer offer);

#endif
