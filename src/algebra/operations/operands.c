#include "algebra/operations/operands.h"

#include "algebra/structure/grading.h"
#include "engine/engine.h"
#include "poly/module_order.h"
#include "poly/vectors.h"

const order *graded_order(pool *p, graded_module space)
{
    size_t n = space.variables;
    if (space.rank == 1)
        return order_new(p, n, &(m5gb_order_block){M5GB_DEGREVLEX, n, space.weights}, n > 0);
    const order *shifted = order_with_cofactors(p, n, space.rank, 0, space.weights, space.shifts);
    return order_degrevlex_like(p, shifted, shifted->forms[1].weights);
}

uint64_t graded_degree(graded_module space, const polys *list, size_t i)
{
    const order_form form = {0, (uint32_t)space.variables, 1, space.weights};
    uint64_t top = 0;
    for (const term *t = list->at[i].terms; t < list->at[i].terms + list->at[i].length; t++) {
        uint32_t component = terms_component(list->table, *t);
        uint64_t degree = (uint64_t)order_form_value(&form, terms_exponents(list->table, *t)) +
                          (space.shifts && component != NO_COMPONENT ? space.shifts[component] : 0);
        top = degree > top ? degree : top;
    }
    return top;
}

static void append_operand(polys *all, const polys *list, bool is_span, const polys *quotient)
{
    size_t first = all->count, rank = all->table->order->module.rank;
    for (size_t i = 0; i < list->count; i++) {
        const polys one = polys_part(list, i, 1);
        if (one.at->length && (is_span || list->table->order->module.rank))
            vectors_append(all, list, i, 1, 0);
        else if (one.at->length)
            vectors_append_scalars(all, &one);
    }
    for (size_t c = 0; is_span && quotient && c < (rank ? rank : 1); c++)
        vectors_append(all, quotient, 0, quotient->count, (int64_t)c);
    if (!is_span && all->count == first)
        polys_append(all, 0);
}

operands *operands_gather(pool *p, const polys *const *lists, size_t count, size_t spans,
                          const polys *quotient)
{
    const order *own = lists[0]->table->order;
    size_t n = order_ring_variables(own), rank = own->module.rank ? own->module.rank : 1;
    operands *ops = pool_alloc(p, 1, sizeof *ops);
    ops->starts = pool_zalloc(p, count + 1, sizeof *ops->starts);
    polys *all = polys_empty(p, lists[0], rank > 1 ? own : order_new(p, n, NULL, 0));
    for (size_t i = 0; i < count; i++) {
        append_operand(all, lists[i], i < spans, quotient);
        ops->starts[i + 1] = all->count;
    }
    const grading found = grading_find(p, all);
    ops->is_homogeneous = found.homogeneous;
    ops->space =
        (graded_module){n, rank, found.plain ? NULL : found.weights,
                        found.shifts ? found.shifts : pool_zalloc(p, rank, sizeof(uint64_t))};
    ops->ring = graded_order(p, graded_ring(ops->space));
    ops->order = rank > 1 ? graded_order(p, ops->space) : ops->ring;
    ops->all = vectors_copy(p, all, ops->order, 0);
    return ops;
}

polys *first_stage_basis(pool *p, const polys *generators, basis_goal *goal)
{
    if (goal->learn)
        goal->learn->start = trace_new(goal->learn->pool);
    engine_goal stage = {.learn = goal->learn ? goal->learn->start : NULL,
                         .replay = goal->replay ? goal->replay->start : NULL};
    polys *basis = engine_basis(p, generators, &stage);
    goal->replay_failed |= stage.replay_failed;
    return basis;
}
