/* The strategies that can compute a basis, and how promising each looks from the input alone. */
#ifndef M5GB_ALGEBRA_ROUTES_CANDIDATES_H
#define M5GB_ALGEBRA_ROUTES_CANDIDATES_H

#include "algebra/planner/problem.h"
#include "algebra/routes/goal.h"

/* Fills `room`, which holds MOST_CANDIDATES, and sets the problem's candidates and opening. The
 * basis is wanted under `target`, which need not be the input's order. */
void candidates_for_basis(run *r, problem *posed, candidate *room, const polys *input,
                          const order *target, const basis_goal *goal);

#endif
