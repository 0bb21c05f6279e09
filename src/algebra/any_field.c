#include "algebra/basis.h"

polys *basis_over_any_field(pool *p, const polys *input, basis_goal *goal)
{
    if (!input->field)
        run_fail(pool_run(p), M5GB_UNSUPPORTED, "the rationals are not supported");
    return basis_over_finite_field(p, input, goal);
}
