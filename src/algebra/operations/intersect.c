#include "algebra/operations/intersect.h"

#include "algebra/basis.h"
#include "algebra/operations/kernels.h"
#include "algebra/operations/quotient_ring.h"
#include "engine/engine.h"

typedef struct {
    const operands *ops;
    size_t count;
} task;

/* Of the spans [first, end), by halves, so that most steps have small operands. Without a guide one
 * span is left as it is. */
static const polys *intersect_some(pool *p, const task *t, const polys *input, size_t first,
                                   size_t end, basis_goal *goal)
{
    run *r = pool_run(p);
    bool is_guided = r->strategy.route == ROUTE_HILBERT;
    if (end - first == 1) {
        const polys span = operand(t->ops, input, first);
        return is_guided ? engine_basis(p, &span, NULL) : polys_copy(p, &span, t->ops->order);
    }
    pool *work = pool_open(r);
    size_t middle = (first + end) / 2;
    const polys *left = intersect_some(work, t, input, first, middle, &(basis_goal){0}),
                *right = intersect_some(work, t, input, middle, end, &(basis_goal){0});
    const polys *result = kernel_intersection(p, t->ops, left, right, is_guided, goal);
    pool_close(work);
    return result;
}

static polys *compute(pool *p, const polys *input, basis_goal *goal)
{
    const task *t = goal->derived->context;
    return (polys *)intersect_some(p, t, input, 0, t->count, goal);
}

static void list_candidates(run *r, problem *posed, const polys *input, const basis_goal *goal)
{
    const operands *ops = ((const task *)goal->derived->context)->ops;
    candidates_offer(r, posed, input,
                     (route_offer){ROUTE_DIRECT, ops->is_homogeneous ? OUTLOOK_POOR : OUTLOOK_FAIR,
                                   .needs_no_images = true});
    candidates_offer(r, posed, input, (route_offer){ROUTE_HILBERT, .outlook = OUTLOOK_LIKELY});
    candidates_set_opening(posed, input);
}

polys *intersect(pool *p, const polys *const *spans, size_t count, const polys *quotient)
{
    if (count == 1)
        return basis_in_quotient(p, (presentation){spans[0], quotient},
                                 &(basis_goal){.is_main = true});
    pool *work = pool_open(pool_run(p));
    const task t = {operands_gather(work, spans, count, count, quotient), count};
    const derivation intersection = {compute, t.ops->order, .context = &t};
    const polys *found =
        basis_by_planner(work, t.ops->all, &(basis_goal){.derived = &intersection, .is_main = true},
                         list_candidates);
    polys *result = basis_under(p, found, spans[0]->table->order, quotient);
    pool_close(work);
    return result;
}
