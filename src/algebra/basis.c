#include "algebra/grading.h"
#include "algebra/routes.h"

polys *basis_over_finite_field(pool *p, const polys *input, basis_goal *goal)
{
    const order *o = input->table->order;
    route_request request = {.input = input, .goal = goal};
    if (o->degrevlex)
        return route_follow(p, request, ROUTE_DIRECT);
    bool homogeneous = grading_fits_order(input);
    if (homogeneous && o->graded)
        return route_follow(p, request, ROUTE_DIRECT);
    /* A bound speaks of the S-pairs under the order itself, which a change of order never sees. */
    if (goal->degree_bound)
        return route_follow(p, request, homogeneous ? ROUTE_HOMOGENISED : ROUTE_DIRECT);
    if (goal->replay)
        return route_follow(p, request, goal->replay->kind);
    return route_fastest(p, request);
}
