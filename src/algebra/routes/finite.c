#include "algebra/routes/finite.h"

#include "algebra/routes/choice.h"
#include "algebra/routes/linear.h"
#include "algebra/routes/routes.h"

polys *basis_over_finite_field(pool *p, const polys *input, basis_goal *goal)
{
    if (choose_substitution(input, goal))
        return basis_by_substituting(p, input, goal);
    route_request request = {.input = input, .goal = goal};
    route_kind kind;
    return choose_route(input, goal, &kind) ? route_follow(p, request, kind)
                                            : route_fastest(p, request);
}
