#include "algebra/operations/colon.h"

#include "algebra/basis.h"
#include "algebra/operations/generic.h"
#include "algebra/operations/kernels.h"
#include "algebra/operations/quotient_ring.h"
#include "base/chance.h"
#include "poly/vectors.h"

/* For each degree, as many combinations as are asked for, or else the divisors of that degree. */
static polys *generic_divisors(pool *p, const operands *ops, const polys *divisors, size_t wanted,
                               uint64_t *state)
{
    polys *few = polys_empty(p, divisors, divisors->table->order);
    uint64_t *degrees = pool_zalloc(p, divisors->count, sizeof *degrees);
    for (size_t i = 0; ops->is_homogeneous && i < divisors->count; i++)
        degrees[i] = graded_degree(ops->space, divisors, i);
    for (size_t i = 0; i < divisors->count; i++) {
        size_t before = 0, all = 0;
        for (size_t j = 0; j < divisors->count; j++) {
            all += degrees[j] == degrees[i];
            before += degrees[j] == degrees[i] && j < i;
        }
        run_spend(pool_run(p), divisors->count);
        if (all <= wanted)
            polys_append_from(few, divisors, i, 1);
        else if (before < wanted)
            append_generic(few, ops, divisors, degrees[i], false, state);
    }
    return few;
}

/* The quotient by fewer divisors can only be larger. It is the same if it passes this check. */
static bool is_whole_quotient(run *r, const operands *ops, const polys *basis,
                              const polys *divisors, const polys *found)
{
    bool by_vectors = divisors->table->order->module.rank;
    return annihilating_power(r, ops, basis, by_vectors ? found : divisors,
                              by_vectors ? divisors : found, 1) <= 1;
}

polys *colon_of_basis(pool *p, const operands *ops, const polys *basis, const polys *divisors,
                      basis_goal *goal)
{
    run *r = pool_run(p);
    if (!basis->field)
        return kernel_quotient(p, ops, basis, divisors, false, goal);
    uint64_t state = chance_start(r, 0);
    for (size_t wanted = 1;; wanted *= 2) {
        pool *home = pool_open(r);
        const polys *few = generic_divisors(home, ops, divisors, wanted, &state);
        polys *found =
            kernel_quotient(home, ops, basis, few, true, wanted == 1 ? goal : &(basis_goal){0});
        if (few->count == divisors->count || !found->count ||
            is_whole_quotient(r, ops, basis, divisors, found)) {
            pool_join(p, home);
            return found;
        }
        pool_close(home);
    }
}

typedef struct {
    const operands *ops;
    const order *of_divisors;
} task;

static polys *compute(pool *p, const polys *input, basis_goal *goal)
{
    const task *t = goal->derived->context;
    pool *work = pool_open(pool_run(p));
    route_kind route = pool_run(p)->strategy.route;
    const polys generators = operand(t->ops, input, 0), given = operand(t->ops, input, 1);
    const polys *divisors = vectors_copy(work, &given, t->of_divisors, 0),
                *span = route == ROUTE_DIRECT ? &generators
                                              : first_stage_basis(work, &generators, goal);
    polys *result = route == ROUTE_GENERIC
                        ? colon_of_basis(p, t->ops, span, divisors, goal)
                        : kernel_quotient(p, t->ops, span, divisors, route == ROUTE_HILBERT, goal);
    pool_close(work);
    return result;
}

/* Homogenising an ideal that is not homogeneous can make a quotient far harder. */
static void list_candidates(run *r, problem *posed, const polys *input, const basis_goal *goal)
{
    const operands *ops = ((const task *)goal->derived->context)->ops;
    bool is_principal = operand(ops, input, 1).count == 1;
    candidates_offer(r, posed, input,
                     (route_offer){ROUTE_DIRECT, ops->is_homogeneous ? OUTLOOK_POOR : OUTLOOK_FAIR,
                                   .needs_no_images = true});
    candidates_offer(r, posed, input,
                     (route_offer){ROUTE_GENERIC, OUTLOOK_LIKELY,
                                   .obstacle = is_principal ? "there is only one divisor" : NULL});
    candidates_offer(
        r, posed, input,
        (route_offer){ROUTE_HILBERT, .outlook = is_principal ? OUTLOOK_LIKELY : OUTLOOK_FAIR});
    candidates_set_opening(posed, input);
}

polys *colon(pool *p, presentation m, const polys *divisors, const order *o)
{
    pool *work = pool_open(pool_run(p));
    const operands *ops =
        operands_gather(work, (const polys *[]){m.generators, divisors}, 2, 1, m.quotient);
    bool by_vectors = divisors->table->order->module.rank;
    const task t = {ops, by_vectors ? ops->order : ops->ring};
    const derivation quotient = {compute, by_vectors ? ops->ring : ops->order, .context = &t};
    const polys *found = basis_by_planner(
        work, ops->all, &(basis_goal){.derived = &quotient, .is_main = true}, list_candidates);
    polys *result = basis_under(p, found, o, m.quotient);
    pool_close(work);
    return result;
}
