#include "algebra/operations/kernels.h"

#include "algebra/routes/homogeneous.h"
#include "engine/engine.h"
#include "poly/module_order.h"
#include "poly/sums.h"
#include "poly/vectors.h"

/* The list begins with `guide_only` leads that are no generators. Its first `guide` have all the
 * leads under the other order. */
typedef struct {
    polys *list;
    size_t guide_only, guide;
} graph;

static polys *kernel_of(pool *p, const operands *ops, graph g, const order *o, basis_goal *goal)
{
    pool *work = g.list->pool;
    const order *extended = g.list->table->order;
    const polys guide = polys_part(g.list, 0, g.guide),
                generators = polys_part(g.list, g.guide_only, g.list->count - g.guide_only);
    engine_goal stage = goal_of_last_stage(goal);
    stage.use.only_syzygies = true;
    int64_t *weights = pool_alloc(work, extended->variables + 1, sizeof *weights);
    for (size_t v = 0; v <= extended->variables; v++)
        weights[v] = ops->space.weights && v < ops->space.variables ? ops->space.weights[v] : 1;
    const grading degrees = {weights, !ops->space.weights, ops->is_homogeneous, NULL};
    const polys *found =
        g.guide ? basis_by_homogenising(work, &generators, extended, degrees, &guide, &stage)
                : engine_basis(work, &generators, &stage);
    goal->replay_failed |= stage.replay_failed;
    polys *kernel = vectors_copy(p, found, o, -(int64_t)extended->module.first_cofactor);
    pool_close(work);
    return kernel;
}

/* The map takes v to (f(1) v, ..., f(k) v), in k copies of the module modulo the span. */
polys *kernel_quotient(pool *p, const operands *ops, const polys *span, const polys *divisors,
                       bool is_guided, basis_goal *goal)
{
    pool *work = pool_open(pool_run(p));
    const graded_module space = ops->space;
    bool gives_ideal = divisors->table->order->module.rank;
    size_t rank = space.rank, top = divisors->count * rank, sources = gives_ideal ? 1 : rank;
    uint64_t highest = 0, *degrees = pool_alloc(work, divisors->count, sizeof *degrees),
             *shifts = pool_alloc(work, top + sources, sizeof *shifts);
    for (size_t i = 0; i < divisors->count; i++) {
        degrees[i] = graded_degree(space, divisors, i);
        highest = degrees[i] > highest ? degrees[i] : highest;
    }
    for (size_t c = 0; c < top; c++)
        shifts[c] = space.shifts[c % rank] + highest - degrees[c / rank];
    for (size_t c = 0; c < sources; c++)
        shifts[top + c] = (gives_ideal ? 0 : space.shifts[c]) + highest;
    polys *list = polys_empty(
        work, span,
        order_with_cofactors(work, space.variables, top + sources, top, space.weights, shifts));

    for (size_t c = 0; c < sources; c++)
        polys_append_term(list, vectors_unit(list->table, (uint32_t)(top + c)));
    for (size_t first = 0; first < top; first += rank)
        vectors_append(list, span, 0, span->count, (int64_t)first);
    const graph g = {list, sources, is_guided ? list->count : 0};
    for (size_t c = 0; c < sources; c++) {
        polys_append_term(list, vectors_unit(list->table, (uint32_t)(top + c)));
        for (size_t i = 0; i < divisors->count; i++) {
            vectors_append(list, divisors, i, 1, (int64_t)(i * rank + c));
            polys_add_last_two(list);
        }
    }
    /* The span lies in the kernel, and keeps the cofactors short. */
    if (!gives_ideal)
        vectors_append(list, span, 0, span->count, (int64_t)top);
    return kernel_of(p, ops, g, gives_ideal ? ops->ring : ops->order, goal);
}

/* The map takes the other span to the module modulo the first. */
polys *kernel_intersection(pool *p, const operands *ops, const polys *span, const polys *other,
                           bool is_guided, basis_goal *goal)
{
    pool *work = pool_open(pool_run(p));
    const graded_module space = ops->space;
    size_t rank = space.rank;
    uint64_t *shifts = pool_alloc(work, 2 * rank, sizeof *shifts);
    for (size_t c = 0; c < 2 * rank; c++)
        shifts[c] = space.shifts[c % rank];
    polys *list = polys_empty(
        work, span,
        order_with_cofactors(work, space.variables, 2 * rank, rank, space.weights, shifts));
    vectors_append(list, other, 0, other->count, (int64_t)rank);
    vectors_append(list, span, 0, span->count, 0);
    const graph g = {list, other->count, is_guided ? list->count : 0};
    for (size_t i = 0; i < other->count; i++) {
        vectors_append(list, other, i, 1, 0);
        vectors_append(list, other, i, 1, (int64_t)rank);
        polys_add_last_two(list);
    }
    return kernel_of(p, ops, g, ops->order, goal);
}
