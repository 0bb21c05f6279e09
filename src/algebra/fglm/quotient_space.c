#include "algebra/fglm/quotient_space.h"

#include "algebra/leads.h"
#include "engine/engine.h"

/* Each term is reached once, from its quotient by its last variable. */
static bool list_staircase(quotient_space *space, size_t max_dimension)
{
    run *r = pool_run(space->pool);
    term_table *table = space->basis->table;
    const term *leads = leads_of(space->pool, space->basis);
    LIST(uint32_t) free_variables = {0};
    for (uint32_t v = 0; v < table->variables; v++)
        if (!leads_divide(r, table, leads, space->basis->count, space->variables[v]))
            LIST_PUSH(space->pool, free_variables, v);

    LIST_PUSH(space->pool, space->staircase, TERM_ONE);
    for (size_t i = 0; i < space->staircase.count; i++) {
        if (space->staircase.count > max_dimension)
            return false;
        term t = space->staircase.at[i];
        for (size_t j = free_variables.count;
             j-- > 0 && terms_degree(table, t) < space->max_degree;) {
            uint32_t v = free_variables.at[j];
            term product = terms_mul(table, t, space->variables[v]);
            run_spend(r, 100 + 8 * table->variables);
            if (!leads_divide(r, table, leads, space->basis->count, product))
                LIST_PUSH(space->pool, space->staircase, product);
            if (terms_exponents(table, t)[v])
                break;
        }
    }
    terms_sort(table, space->pool, space->staircase.at, space->staircase.count);
    return true;
}

static term_form *form_of(quotient_space *space, term t)
{
    while (space->forms.count <= t)
        LIST_PUSH(space->pool, space->forms, (term_form){0});
    return &space->forms.at[t];
}

quotient_space *quotient_space_new(pool *p, const polys *basis, uint64_t max_degree,
                                   size_t max_dimension)
{
    size_t n = basis->table->variables;
    quotient_space *space = pool_alloc(p, 1, sizeof *space);
    *space = (quotient_space){
        .pool = p, .basis = basis, .field = basis->field, .max_degree = max_degree};
    multiplier_init(&space->multiplier, p, basis->field);
    space->matrices = pool_zalloc(p, n, sizeof *space->matrices);
    space->variables = pool_alloc(p, n, sizeof *space->variables);
    for (size_t v = 0; v < n; v++)
        space->variables[v] = terms_variable(basis->table, v);
    if (!list_staircase(space, max_dimension))
        return NULL;
    space->dimension = space->staircase.count;
    space->width = row_padded(space->field, space->dimension);
    for (uint32_t i = 0; i < space->dimension; i++)
        form_of(space, space->staircase.at[i])->column = i;
    return space;
}

static void find_forms(quotient_space *space, const term *terms, size_t count)
{
    pool *p = space->pool;
    const field *f = space->field;
    LIST(term) border = {0};
    for (size_t i = 0; i < count; i++) {
        term_form *form = form_of(space, terms[i]);
        if (!form->row && !form->column) {
            form->column = UINT32_MAX;
            LIST_PUSH(p, border, terms[i]);
        }
    }
    /* Booked beforehand, so that a faster route gets its turn before the memory is taken. */
    run_spend(pool_run(p), 2 * border.count * row_bytes(f, space->width));
    terms_sort(space->basis->table, p, border.at, border.count);
    void **rows = pool_alloc(p, border.count, sizeof *rows);
    for (size_t i = 0; i < border.count; i++) {
        rows[i] = quotient_space_row(space);
        run_spend(pool_run(p), row_bytes(f, space->width) / 4);
    }
    if (border.count)
        engine_term_forms(pool_run(p), space->basis, border.at, border.count, space->staircase.at,
                          space->dimension, rows);
    for (size_t i = 0; i < border.count; i++) {
        size_t length = row_padded(f, row_extent(f, rows[i], space->width));
        *form_of(space, border.at[i]) = (term_form){rows[i], (uint32_t)length, 0};
    }
    pool_free(p, rows);
    pool_free(p, border.at);
}

static bool extend_span(row_span *spans, size_t count, uint32_t from, uint32_t to)
{
    row_span *last = count ? &spans[count - 1] : NULL;
    if (!last || last->from + last->count != from || last->to + last->count != to)
        return false;
    last->count++;
    return true;
}

static void fill_matrix(quotient_space *space, variable_matrix *m, const term *products,
                        size_t count)
{
    pool *p = space->pool;
    for (uint32_t i = 0; i < count; i++) {
        term_form form = *form_of(space, products[i]);
        uint32_t next_row = (uint32_t)m->rows.count;
        if (form.row) {
            if (!extend_span(m->border.at, m->border.count, i, next_row))
                LIST_PUSH(p, m->border, (row_span){i, next_row, 1});
            LIST_PUSH(p, m->rows, form.row);
            LIST_PUSH(p, m->lengths, form.length);
        } else if (!extend_span(m->shifts.at, m->shifts.count, i, form.column)) {
            LIST_PUSH(p, m->shifts, (row_span){i, form.column, 1});
        }
    }
}

void quotient_space_prepare(quotient_space *space, const uint32_t *variables, size_t count)
{
    term_table *table = space->basis->table;
    size_t dimension = space->dimension, n = table->variables;
    while (terms_degree(table, space->staircase.at[dimension - 1]) == space->max_degree)
        dimension--;
    term *terms = pool_alloc(space->pool, count * dimension + n, sizeof *terms);
    for (size_t i = 0; i < count; i++) {
        run_spend(pool_run(space->pool), dimension * (40 + 2 * n));
        terms_mul_many(table, terms + i * dimension, space->variables[variables[i]],
                       space->staircase.at, dimension);
    }
    memcpy(terms + count * dimension, space->variables, n * sizeof *terms);
    find_forms(space, terms, count * dimension + n);
    for (size_t i = 0; i < count; i++)
        if (!quotient_space_is_prepared(space, variables[i]))
            fill_matrix(space, &space->matrices[variables[i]], terms + i * dimension, dimension);
    pool_free(space->pool, terms);
}

void quotient_space_multiply(quotient_space *space, void *const *products, const void *const *rows,
                             size_t count, size_t variable)
{
    const field *f = space->field;
    const variable_matrix *m = &space->matrices[variable];
    size_t inner = m->rows.count;
    void *factors = pool_zalloc(space->pool, count * inner, f->size);
    for (size_t i = 0; i < count; i++) {
        row_copy_spans(f, products[i], rows[i], space->width, m->shifts.at, m->shifts.count);
        row_unpack_spans(f, scalar_at(f, factors, i * inner), rows[i], space->width, m->border.at,
                         m->border.count);
    }
    for (size_t i = 0; i < count * inner; i++)
        f->ops->neg(f, scalar_at(f, factors, i), scalar_at(f, factors, i));
    run_spend(pool_run(space->pool), count * (space->width + 4 * inner));
    multiplier_submul(&space->multiplier,
                      &(block_product){count, inner, products, factors, inner, m->rows.at,
                                       m->lengths.at, 0, space->width});
    pool_free(space->pool, factors);
}
