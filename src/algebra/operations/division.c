#include "algebra/operations/division.h"

#include "algebra/operations/eliminate.h"
#include "algebra/structure/leads.h"
#include "engine/engine.h"
#include "poly/sums.h"
#include "poly/vectors.h"

#include <string.h>

typedef struct {
    size_t variables, last;
    exponent power;
} division;

static void divide_term(const void *context, const exponent *from, exponent *to)
{
    const division *d = context;
    memcpy(to, from, d->variables * sizeof *to);
    to[d->last] -= d->power;
}

static polys *divided(pool *p, const polys *basis, bool keeps_unchanged)
{
    const order *o = basis->table->order;
    polys *quotients = polys_empty(p, basis, o);
    for (size_t i = 0, last = order_ring_variables(o) - 1; i < basis->count; i++) {
        const division d = {o->variables, last, leads_exponents(basis, i)[last]};
        if (d.power || keeps_unchanged)
            polys_append_mapped(quotients, basis, i, 1, divide_term, &d);
    }
    return quotients;
}

polys *saturate_by_last_variable(pool *p, const polys *basis)
{
    pool *work = pool_open(pool_run(p));
    polys *result = engine_interreduce(p, divided(work, basis, true));
    pool_close(work);
    return result;
}

/* The basis, and z - g in each component, where z is the last variable of the order. */
static polys *with_definition(pool *p, const operands *ops, const polys *basis,
                              const polys *divisors, const order *o)
{
    polys *list = vectors_copy(p, basis, o, 0);
    for (uint32_t c = 0; c < ops->space.rank; c++) {
        polys_append_term(list, vectors_unit(list->table, c));
        polys_multiply_last(list, terms_variable(list->table, ops->space.variables));
        polys_negate_last(list);
        vectors_append(list, divisors, 0, 1, c);
        polys_add_last_two(list);
    }
    return list;
}

polys *saturate_by_form(pool *p, const operands *ops, const polys *basis, const polys *divisors,
                        basis_goal *goal)
{
    pool *work = pool_open(pool_run(p));
    size_t n = ops->space.variables, rank = ops->space.rank;
    int64_t *weights = pool_alloc(work, n + 1, sizeof *weights);
    for (size_t v = 0; v < n; v++)
        weights[v] = ops->space.weights ? ops->space.weights[v] : 1;
    weights[n] = (int64_t)graded_degree(ops->space, divisors, 0);
    const order *last =
                    graded_order(work, (graded_module){n + 1, rank, weights, ops->space.shifts}),
                *first =
                    eliminating_order(work, n + 1, rank > 1 ? rank : 0, (variable_list){&n, 1});

    engine_goal stage = goal_of_last_stage(goal);
    const polys *found =
        engine_basis(work, with_definition(work, ops, basis, divisors, last), &stage);
    goal->replay_failed |= stage.replay_failed;
    /* With z as the lead of its definition, reducing puts g back in its place. */
    const polys *more =
        engine_remainders(work, with_definition(work, ops, basis, divisors, first),
                          vectors_copy(work, divided(work, found, false), first, 0));
    polys *all = vectors_copy(work, more, ops->order, 0);
    polys_append_from(all, basis, 0, basis->count);
    polys *result = more->count ? engine_basis(p, all, NULL) : polys_copy(p, basis, ops->order);
    pool_close(work);
    return result;
}
