#include "algebra/basis.h"

polys *basis_over_any_field(pool *p, const polys *input, basis_goal *goal)
{
    if (!input->field)
        return basis_over_rationals(p, input, goal);
    return basis_over_finite_field(p, input, goal);
}
