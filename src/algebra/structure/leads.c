#include "algebra/structure/leads.h"

term *leads_of(pool *p, const polys *basis)
{
    term *leads = pool_alloc(p, basis->count, sizeof *leads);
    for (size_t i = 0; i < basis->count; i++)
        leads[i] = basis->at[i].terms[0];
    return leads;
}

bool leads_divide(run *r, const term_table *table, const term *leads, size_t count, term t)
{
    run_spend(r, 2 * count);
    for (size_t i = 0; i < count; i++)
        if (terms_divides(table, leads[i], t))
            return true;
    return false;
}

size_t leads_unbounded_variables(const polys *basis)
{
    size_t variables = basis->table->variables, pure_powers = 0;
    for (size_t i = 0; i < basis->count; i++) {
        const exponent *e = leads_exponents(basis, i);
        size_t support = 0;
        for (size_t v = 0; v < variables; v++)
            support += e[v] > 0;
        if (support == 0)
            return 0;
        pure_powers += support == 1;
    }
    return variables - pure_powers;
}

bool leads_are_linear(const polys *basis)
{
    for (size_t i = 0; i < basis->count; i++)
        if (basis->table->total_degree[basis->at[i].terms[0]] > 1)
            return false;
    return true;
}

bool leads_hold_under(run *r, const polys *basis, const order *other)
{
    for (size_t i = 0; i < basis->count; i++) {
        const poly *g = &basis->at[i];
        const exponent *lead = leads_exponents(basis, i);
        for (size_t j = 1; j < g->length; j++)
            if (order_compare(other, terms_exponents(basis->table, g->terms[j]), lead) > 0)
                return false;
        run_spend(r, g->length * (8 + basis->table->variables));
    }
    return true;
}
