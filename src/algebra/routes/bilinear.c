/* Let the system be linear in the k variables y, with coefficients of degree d in the others, x.
 * Multiples by x alone then solve for y, by the degree k d of the maximal minors. If each y weighs
 * more than that, the engine takes those first, and never meets a product of two. */
#include "algebra/routes/bilinear.h"

#include "algebra/fglm/fglm.h"
#include "algebra/structure/leads.h"
#include "base/sort.h"
#include "base/tuning.h"
#include "engine/engine.h"

/* Per variable, the terms of a degree above 1 that have it. */
static size_t *count_products(pool *p, const polys *input)
{
    const term_table *table = input->table;
    size_t *counts = pool_zalloc(p, table->variables, sizeof *counts);
    for (const poly *f = input->at; f < input->at + input->count; f++) {
        for (const term *t = f->terms; t < f->terms + f->length; t++)
            for (size_t v = 0; table->total_degree[*t] > 1 && v < table->variables; v++)
                counts[v] += terms_exponents(table, *t)[v] > 0;
        run_spend(pool_run(p), f->length * table->variables);
    }
    return counts;
}

static int by_count(const void *context, uint32_t a, uint32_t b)
{
    const size_t *counts = context;
    return compare_numbers(counts[a], counts[b]);
}

/* Takes the variables greedily, the rarest first. One counts only if it has products in about half
 * of the equations, since a sparse system has better ways. Returns their number. */
static size_t choose_linear_variables(pool *p, bool *is_linear_variable, const polys *input)
{
    const term_table *table = input->table;
    const size_t *counts = count_products(p, input);
    const uint32_t *order = sorted_indices(p, table->variables, by_count, counts);
    bool *is_used = pool_zalloc(p, 2 * table->count, sizeof *is_used),
         *has_linear_variable = is_used + table->count;
    for (const poly *f = input->at; f < input->at + input->count; f++)
        for (const term *t = f->terms; t < f->terms + f->length; t++)
            is_used[*t] = true;
    size_t count = 0;
    for (const uint32_t *v = order; v < order + table->variables; v++) {
        bool fits = EQUATIONS_PER_BILINEAR_TERM * counts[*v] >= input->count;
        for (term t = 0; fits && t < table->count; t++)
            fits = !is_used[t] || terms_exponents(table, t)[*v] + has_linear_variable[t] <= 1;
        for (term t = 0; fits && t < table->count; t++)
            has_linear_variable[t] |= terms_exponents(table, t)[*v] > 0;
        count += is_linear_variable[*v] = fits;
        run_spend(pool_run(p), fits ? 4 * table->count : 10);
    }
    return count;
}

/* NULL if the system is not of this kind. */
static const int64_t *find_weights(pool *p, const polys *input)
{
    const term_table *table = input->table;
    size_t n = table->variables;
    bool *is_linear_variable = pool_alloc(p, n, sizeof *is_linear_variable);
    size_t count = choose_linear_variables(p, is_linear_variable, input);
    uint64_t degree = 1;
    for (term t = 0; t < table->count; t++)
        degree = table->total_degree[t] > degree ? table->total_degree[t] : degree;
    uint64_t weight = (count + 1) * (degree - 1) + 2;
    if (count < LEAST_LINEAR_VARIABLES || count < LINEAR_PER_OTHER_VARIABLE * (n - count) ||
        weight > MOST_BILINEAR_WEIGHT)
        return NULL;
    int64_t *weights = pool_alloc(p, n, sizeof *weights);
    for (size_t v = 0; v < n; v++)
        weights[v] = is_linear_variable[v] ? (int64_t)weight : 1;
    return weights;
}

bool looks_bilinear(run *r, const polys *input)
{
    size_t n = input->table->variables;
    if (input->table->order->module.rank || n <= LEAST_LINEAR_VARIABLES || input->count < n)
        return false;
    pool *p = pool_open(r);
    bool has_weights = find_weights(p, input);
    pool_close(p);
    return has_weights;
}

polys *basis_of_bilinear(pool *p, const polys *input, basis_goal *goal)
{
    (void)goal;
    pool *work = pool_open(pool_run(p));
    const order *target = input->table->order;
    size_t n = input->table->variables;
    const int64_t *weights = find_weights(work, input);
    polys *basis = NULL;
    if (weights) {
        const order *o = order_new(work, n, &(m5gb_order_block){M5GB_DEGREVLEX, n, weights}, 1);
        const polys *start = engine_basis(work, polys_copy(work, input, o), NULL);
        if (start->at[0].terms[0] == TERM_ONE)
            basis = polys_copy(p, start, target);
        else if (leads_are_zero_dimensional(start))
            basis = fglm(p, start, target);
    }
    pool_close(work);
    return basis;
}
