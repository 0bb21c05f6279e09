#include "engine/engine.h"

#include "engine/bounded.h"
#include "engine/compute.h"
#include "engine/normal_forms.h"
#include "engine/open.h"

polys *engine_basis(pool *p, const polys *input, engine_goal *goal)
{
    if (goal && goal->degree_bound)
        return bounded_basis(p, input, goal);
    return compute_basis(p, input, goal ? goal : &(engine_goal){0}, false);
}

polys *engine_interreduce(pool *p, const polys *basis)
{
    engine *e = engine_open_on_basis(pool_run(p), basis);
    polys *result = reduced_basis(e, p);
    engine_close(e);
    return result;
}

void engine_term_forms(run *r, const polys *basis, const term *targets, size_t count,
                       const term *staircase, size_t width, void *const *rows)
{
    engine *e = engine_open_on_basis(r, basis);
    term_forms(e, basis->table, targets, count, staircase, width, rows);
    engine_close(e);
}
