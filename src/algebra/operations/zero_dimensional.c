#include "algebra/operations/zero_dimensional.h"

#include "algebra/basis.h"
#include "algebra/fglm/fglm.h"
#include "algebra/fglm/general.h"
#include "algebra/operations/eliminate.h"
#include "algebra/operations/kernels.h"
#include "algebra/operations/normaliser.h"
#include "algebra/operations/quotient_ring.h"
#include "algebra/planner/planner.h"
#include "algebra/structure/leads.h"
#include "base/phase.h"
#include "engine/engine.h"
#include "poly/dense/squarefree.h"
#include "poly/sums.h"
#include "poly/vectors.h"

#include <string.h>

typedef struct {
    const operands *ops;
    bool wants_radical;
    bool is_perfect; /* the field is, so that every irreducible polynomial is separable */
} task;

typedef struct {
    const task *task;
    pool *work;
    const polys *basis;
    quotient_space *space; /* NULL where the engine eliminates */
} points;

static const polys *minimal_polynomial(const points *z, uint32_t variable)
{
    pool *p = z->work;
    const order *o = z->basis->table->order;
    if (z->space)
        return fglm_general(p, z->space, o, &variable, 1);
    size_t n = o->variables, *others = pool_alloc(p, n, sizeof *others);
    for (size_t v = 0; v + 1 < n; v++)
        others[v] = v + (v >= variable);
    const variable_list removed = {others, n - 1};
    const polys *basis =
        engine_basis(p, polys_copy(p, z->basis, eliminating_order(p, n, 0, removed)), NULL);
    return polys_copy(p, eliminated_part(p, basis, &removed), o);
}

static exponent degree_of(const polys *f)
{
    return f->table->total_degree[f->at->terms[0]];
}

static term power_of(term_table *table, uint32_t variable, size_t power)
{
    memset(table->buffer, 0, table->variables * sizeof *table->buffer);
    table->buffer[variable] = (exponent)power;
    return terms_intern(table, table->buffer);
}

static const polys *squarefree_over_finite_field(pool *p, const polys *f, uint32_t variable)
{
    const field *k = f->field;
    dense_ring *ring = dense_ring_new(p, k);
    dense a = dense_new(ring, (size_t)degree_of(f) + 1);
    for (size_t i = 0; i < f->at->length; i++)
        scalar_copy(k, dense_at(ring, a, f->table->total_degree[f->at->terms[i]]),
                    scalar_at(k, f->at->coefficients, i));
    a = dense_squarefree_part(ring, a);
    polys *part = polys_empty(p, f, f->table->order);
    poly *g = polys_append(part, a.length);
    memcpy(g->coefficients, a.at, a.length * k->size);
    for (size_t i = 0; i < a.length; i++)
        g->terms[i] = power_of(part->table, variable, i);
    polys_normalise(part, g);
    return part;
}

/* A domain can only add, so each coefficient is multiplied by doubling. */
static const polys *derivative_over_domain(pool *p, const polys *f, uint32_t variable)
{
    const domain *d = f->domain;
    polys *derivative = polys_copy(p, f, f->table->order);
    poly *g = derivative->at;
    g->length -= g->terms[g->length - 1] == TERM_ONE;
    char *half = pool_alloc(p, 1, d->size);
    for (size_t i = 0; i < g->length; i++) {
        exponent power = derivative->table->total_degree[g->terms[i]];
        char *c = (char *)g->coefficients + i * d->size;
        for (int bit = 31 - __builtin_clz(power); bit-- > 0;) {
            d->ops->add(d, p, c, memcpy(half, c, d->size));
            if (power >> bit & 1)
                d->ops->add(d, p, c, (const char *)f->at->coefficients + i * d->size);
        }
        g->terms[i] = power_of(derivative->table, variable, power - 1);
    }
    polys_normalise(derivative, g);
    return derivative;
}

/* Over a domain it is f / gcd(f, f'), which is the quotient of the ideals. */
static const polys *squarefree_part(const points *z, const polys *f, uint32_t variable)
{
    if (f->field)
        return squarefree_over_finite_field(z->work, f, variable);
    return kernel_quotient(z->work, z->task->ops, f, derivative_over_domain(z->work, f, variable),
                           false, &(basis_goal){0});
}

/* Seidenberg's lemma: with the squarefree part of each minimal polynomial, the ideal is radical. */
static polys *radical_of(pool *p, const points *z, const basis_goal *goal)
{
    run *r = pool_run(p);
    polys *parts = polys_empty(z->work, z->basis, z->basis->table->order);
    for (uint32_t v = 0; v < parts->table->variables; v++) {
        const polys *f = minimal_polynomial(z, v), *part = squarefree_part(z, f, v);
        uint64_t lost = degree_of(f) - degree_of(part);
        /* An inseparable factor would lose at least the characteristic. */
        if (!z->task->is_perfect && lost >= z->task->ops->all->domain->characteristic) {
            if (!goal->start)
                return NULL;
            run_fail(
                r, M5GB_UNSUPPORTED,
                "the ideal may be inseparable: a minimal polynomial shares with its derivative a "
                "factor whose degree is at least the characteristic");
        }
        if (lost)
            polys_append_from(parts, part, 0, 1);
        /* Then the points all differ in this variable, and none is multiple. */
        else if (z->space && degree_of(f) == z->space->dimension)
            break;
    }
    if (!parts->count)
        return polys_copy(p, z->basis, z->basis->table->order);
    normaliser *n = normaliser_open(r, (presentation){z->basis, NULL}, 0);
    polys *all = normaliser_forms(z->work, n, parts);
    normaliser_close(n);
    polys_append_from(all, z->basis, 0, z->basis->count);
    return engine_basis(p, all, NULL);
}

polys *radical_of_space(pool *p, quotient_space *space)
{
    const points z = {&(task){.is_perfect = true}, space->pool, space->basis, space};
    return radical_of(p, &z, &(basis_goal){0});
}

static polys *compute(pool *p, const polys *input, basis_goal *goal)
{
    run *r = pool_run(p);
    pool *work = pool_open(r);
    points z = {goal->derived->context, work, first_stage_basis(work, input, goal), NULL};
    bool is_finite = leads_are_zero_dimensional(z.basis),
         is_unit = z.basis->count && z.basis->at->terms[0] == TERM_ONE;
    if (!is_finite && goal->start)
        run_fail(r, M5GB_POSITIVE_DIMENSION, "the ideal is not zero-dimensional");
    if (is_finite && !is_unit && r->strategy.route == ROUTE_FGLM) {
        z.space = quotient_space_new(work, z.basis, UINT64_MAX, FGLM_MAX_DIMENSION);
        if (!z.space && goal->start)
            planner_decline(r, "the staircase is too large for dense rows");
        if (goal->start && input->field)
            run_expect(r, OUTLOOK_SURE);
    }
    phase_enter(work, PHASE_ORDER_CHANGE);
    polys *result = is_finite ? polys_empty(p, input, z.task->ops->order) : NULL;
    if (result && z.task->wants_radical)
        result = radical_of(p, &z, goal);
    for (uint32_t v = 0; result && !z.task->wants_radical && v < input->table->variables; v++)
        polys_append_from(result, minimal_polynomial(&z, v), 0, 1);
    pool_close(work);
    return result;
}

static void list_candidates(run *r, problem *posed, const polys *input, const basis_goal *goal)
{
    (void)goal;
    candidates_offer(r, posed, input, (route_offer){ROUTE_FGLM, .outlook = OUTLOOK_LIKELY});
    candidates_offer(r, posed, input,
                     (route_offer){ROUTE_DIRECT, OUTLOOK_FAIR, .needs_no_images = true});
}

static const polys *derived(pool *p, presentation m, bool wants_radical)
{
    const domain *d = m.generators->domain;
    if (m.generators->table->order->module.rank)
        run_fail(pool_run(p), M5GB_UNSUPPORTED, "this is for ideals, not for modules");
    const task t = {operands_gather(p, &m.generators, 1, 1, m.quotient), wants_radical,
                    !d || !d->characteristic};
    basis_goal goal = {.derived = &(derivation){compute, t.ops->order, .context = &t},
                       .is_main = true};
    return basis_by_planner(p, t.ops->all, &goal, list_candidates);
}

polys *minimal_polynomials(pool *p, presentation m)
{
    pool *work = pool_open(pool_run(p));
    polys *result = polys_copy(p, derived(work, m, false), m.generators->table->order);
    pool_close(work);
    return result;
}

polys *radical(pool *p, presentation m)
{
    pool *work = pool_open(pool_run(p));
    polys *result = basis_under(p, derived(work, m, true), m.generators->table->order, m.quotient);
    pool_close(work);
    return result;
}
