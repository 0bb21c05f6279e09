#include "algebra/basis.h"

struct route {
    trace *trace;
};

route *route_new(pool *p)
{
    route *way = pool_alloc(p, 1, sizeof *way);
    way->trace = trace_new(p);
    return way;
}

polys *basis_over_finite_field(pool *p, const polys *input, basis_goal *goal)
{
    engine_goal direct = {.degree_bound = goal->degree_bound,
                          .learn = goal->learn ? goal->learn->trace : NULL,
                          .replay = goal->replay ? goal->replay->trace : NULL};
    polys *basis = engine_basis(p, input, &direct);
    goal->truncated = direct.truncated;
    return basis;
}
