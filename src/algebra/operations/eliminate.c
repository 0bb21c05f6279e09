#include "algebra/operations/eliminate.h"

#include "algebra/operations/normaliser.h"
#include "algebra/operations/proved.h"
#include "algebra/structure/leads.h"
#include "poly/module_order.h"
#include "poly/vectors.h"

#include <string.h>

/* Bayer and Stillman's order, of all that eliminate the closest to degrevlex. */
static const order *eliminating_order(pool *p, const order *own, const size_t *variables,
                                      size_t count)
{
    size_t n = order_ring_variables(own);
    int64_t *weights = pool_zalloc(p, n, sizeof *weights);
    for (size_t i = 0; i < count; i++) {
        if (variables[i] >= n)
            run_fail(pool_run(p), M5GB_INVALID, "there is no variable %zu among %zu to eliminate",
                     variables[i], n);
        weights[variables[i]] = 1;
    }
    const m5gb_order_block blocks[] = {{M5GB_WEIGHTS, n, weights}, {M5GB_DEGREVLEX, n, NULL}};
    return order_of_module(p, order_new(p, n, blocks + !count, 2 - !count), own->module.rank);
}

static bool has_any(const exponent *e, const size_t *variables, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (e[variables[i]])
            return true;
    return false;
}

static bool have_same_lead(const polys *a, size_t i, const polys *b, size_t j)
{
    const exponent *left = leads_exponents(a, i), *right = leads_exponents(b, j);
    return !memcmp(left, right, order_ring_variables(a->table->order) * sizeof *left) &&
           order_component(a->table->order, left) == order_component(b->table->order, right);
}

static polys *nonzero_in_quotient(pool *p, const polys *basis, const polys *quotient)
{
    pool *work = pool_open(pool_run(p));
    const order *o = basis->table->order;
    polys *vectors = polys_empty(work, basis, o), *kept = polys_empty(p, basis, o);
    for (size_t i = 0; i < basis->count; i++)
        if (!vectors_is_scalar(basis, i))
            polys_append_from(vectors, basis, i, 1);
    const polys none = polys_part(vectors, 0, 0);
    normaliser *n = normaliser_open(pool_run(p), (presentation){&none, quotient}, o->module.rank);
    const polys *forms = normaliser_forms(work, n, vectors);
    normaliser_close(n);
    for (size_t i = 0; i < vectors->count; i++)
        if (forms->at[i].length)
            polys_append_from(kept, vectors, i, 1);
    pool_close(work);
    return kept;
}

polys *eliminate(pool *p, presentation m, const size_t *variables, size_t count)
{
    pool *work = pool_open(pool_run(p)), *home = m.quotient ? work : p;
    const order *own = m.generators->table->order;
    polys *input =
        vectors_copy(work, m.generators, eliminating_order(work, own, variables, count), 0);
    if (m.quotient)
        vectors_append_scalars(input, m.quotient);
    const polys *whole = proved_basis(work, input, &(basis_goal){.is_main = true});
    polys *basis = polys_empty(work, whole, own);
    bool leads_hold = true;
    for (size_t i = 0; i < whole->count; i++) {
        if (has_any(leads_exponents(whole, i), variables, count))
            continue;
        vectors_append(basis, whole, i, 1, 0);
        leads_hold &= have_same_lead(whole, i, basis, basis->count - 1);
    }
    basis = leads_hold ? polys_copy(home, basis, own) : proved_basis(home, basis, &(basis_goal){0});
    polys_sort(basis);
    if (m.quotient)
        basis = nonzero_in_quotient(p, basis, m.quotient);
    pool_close(work);
    return basis;
}
