#include "poly/sums.h"

#include "field/row.h"

void polys_append_term(polys *list, term t)
{
    poly *f = polys_append(list, 1);
    f->terms[0] = t;
    memcpy(f->coefficients, list->field ? list->field->one : list->domain->one,
           polys_coefficient_size(list));
}

void polys_negate_last(polys *list)
{
    const poly *f = &list->at[list->count - 1];
    const field *k = list->field;
    for (size_t i = 0; i < f->length; i++) {
        if (k)
            k->ops->neg(k, scalar_at(k, f->coefficients, i), scalar_at(k, f->coefficients, i));
        else
            list->domain->ops->negate(list->domain, list->pool,
                                      (char *)f->coefficients + i * list->domain->size);
    }
}

void polys_multiply_last(polys *list, term factor)
{
    const poly *f = &list->at[list->count - 1];
    for (size_t i = 0; i < f->length; i++)
        f->terms[i] = terms_mul(list->table, factor, f->terms[i]);
    run_spend(pool_run(list->pool), f->length * (30 + list->table->variables));
}

void polys_add_last_two(polys *list)
{
    poly *f = &list->at[list->count - 2], *g = f + 1;
    size_t size = polys_coefficient_size(list), length = f->length + g->length;
    f->terms = pool_resize(list->pool, f->terms, length, sizeof *f->terms);
    f->coefficients = pool_resize(list->pool, f->coefficients, length, size);
    memcpy(f->terms + f->length, g->terms, g->length * sizeof *g->terms);
    memcpy((char *)f->coefficients + f->length * size, g->coefficients, g->length * size);
    f->length = length;
    pool_free(list->pool, g->terms);
    pool_free(list->pool, g->coefficients);
    list->count--;
    polys_normalise(list, f);
}

void polys_add_dummy_lead(polys *list)
{
    poly f = list->at[list->count - 1];
    term variable = terms_variable(list->table, 0);
    polys_append_term(list, terms_mul(list->table, variable, f.length ? f.terms[0] : TERM_ONE));
    list->at[list->count - 2] = list->at[list->count - 1];
    list->at[list->count - 1] = f;
    polys_add_last_two(list);
}

void polys_drop_dummy_leads(polys *list)
{
    size_t size = polys_coefficient_size(list);
    for (size_t i = 0; i < list->count; i++) {
        poly *f = &list->at[i];
        f->length--;
        memmove(f->terms, f->terms + 1, f->length * sizeof *f->terms);
        memmove(f->coefficients, (char *)f->coefficients + size, f->length * size);
    }
}
