#include "algebra/operations/eliminate.h"

#include "algebra/operations/normaliser.h"
#include "algebra/operations/quotient_ring.h"
#include "algebra/structure/leads.h"
#include "poly/module_order.h"
#include "poly/sums.h"
#include "poly/vectors.h"

/* Bayer and Stillman's order, of all that eliminate the closest to degrevlex. */
const order *eliminating_order(pool *p, size_t n, size_t rank, variable_list removed)
{
    int64_t *weights = pool_zalloc(p, n, sizeof *weights);
    for (size_t i = 0; i < removed.count; i++) {
        size_t v = removed.at ? removed.at[i] : i;
        if (v >= n)
            run_fail(pool_run(p), M5GB_INVALID, "there is no variable %zu among %zu to eliminate",
                     v, n);
        weights[v] = 1;
    }
    const m5gb_order_block blocks[] = {{M5GB_WEIGHTS, n, weights}, {M5GB_DEGREVLEX, n, NULL}};
    return order_of_module(p, order_new(p, n, blocks + !removed.count, 2 - !removed.count), rank);
}

polys *eliminated_part(pool *p, const polys *basis, const void *context)
{
    const variable_list *removed = context;
    polys *part = polys_empty(p, basis, basis->table->order);
    for (size_t i = 0; i < basis->count; i++) {
        size_t j = 0;
        while (j < removed->count && !leads_exponents(basis, i)[removed->at ? removed->at[j] : j])
            j++;
        if (j == removed->count)
            polys_append_from(part, basis, i, 1);
    }
    return part;
}

static polys *nonzero_in_quotient(pool *p, const polys *basis, const polys *quotient)
{
    pool *work = pool_open(pool_run(p));
    const order *o = basis->table->order;
    polys *kept = polys_empty(p, basis, o);
    const polys none = polys_part(basis, 0, 0);
    normaliser *n = normaliser_open(pool_run(p), (presentation){&none, quotient}, o->module.rank);
    const polys *forms = normaliser_forms(work, n, basis);
    normaliser_close(n);
    for (size_t i = 0; i < basis->count; i++)
        if (forms->at[i].length)
            polys_append_from(kept, basis, i, 1);
    pool_close(work);
    return kept;
}

polys *eliminate(pool *p, presentation m, variable_list removed)
{
    pool *work = pool_open(pool_run(p));
    const order *own = m.generators->table->order;
    size_t rank = own->module.rank;
    polys *input = vectors_copy(
        work, m.generators, eliminating_order(work, order_ring_variables(own), rank, removed), 0);
    for (size_t c = 0; m.quotient && c < (rank ? rank : 1); c++)
        vectors_append(input, m.quotient, 0, m.quotient->count, (int64_t)c);
    const polys *part = proved_part(work, input, eliminated_part, &removed);
    polys *basis = basis_under(m.quotient ? work : p, part, own, NULL);
    if (m.quotient)
        basis = nonzero_in_quotient(p, basis, m.quotient);
    pool_close(work);
    return basis;
}

/* The ideal of the graph has the source's variables first. Then, with weights that make it
 * homogeneous, its generators are a degrevlex basis. */
polys *preimage(pool *p, const polys *images, presentation target, const order *source,
                const polys *source_quotient)
{
    pool *work = pool_open(pool_run(p));
    size_t m = source->variables, n = images->table->variables;
    size_t *variables = pool_alloc(work, n, sizeof *variables);
    for (size_t v = 0; v < n; v++)
        variables[v] = m + v;
    const variable_list removed = {variables, n};
    polys *graph = polys_empty(work, images, eliminating_order(work, m + n, 0, removed));
    for (size_t v = 0; v < m; v++) {
        polys_append_term(graph, terms_variable(graph->table, v));
        if (v >= images->count)
            continue;
        vectors_append_moved(graph, images, v, 1, (int64_t)m, 0);
        polys_negate_last(graph);
        polys_add_last_two(graph);
    }
    if (target.generators)
        vectors_append_moved(graph, target.generators, 0, target.generators->count, (int64_t)m, 0);
    if (target.quotient)
        vectors_append_moved(graph, target.quotient, 0, target.quotient->count, (int64_t)m, 0);
    const polys *part = vectors_copy(work, proved_part(work, graph, eliminated_part, &removed),
                                     order_new(work, m, NULL, 0), 0);
    /* The source's relations lie in the kernel only if the map is well defined. */
    polys *result =
        source_quotient
            ? basis_in_quotient(p, (presentation){polys_copy(work, part, source), source_quotient},
                                &(basis_goal){0})
            : basis_under(p, part, source, NULL);
    pool_close(work);
    return result;
}
