#include "algebra/fglm/quotient_space.h"

#include "algebra/leads.h"
#include "engine/engine.h"

#define BLOCK 96
#define WANTED UINT32_MAX /* the column of a form that is being found */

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

static void store_forms(quotient_space *space, const term *terms, void *const *rows, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        size_t length = row_padded(space->field, row_extent(space->field, rows[i], space->width));
        *form_of(space, terms[i]) = (term_form){rows[i], (uint32_t)length, 0};
    }
}

static void ask_engine(quotient_space *space, const term *terms, size_t count)
{
    void **rows = pool_alloc(space->pool, count, sizeof *rows);
    for (size_t i = 0; i < count; i++)
        rows[i] = quotient_space_row(space);
    if (count)
        engine_term_forms(pool_run(space->pool), space->basis, terms, count, space->staircase.at,
                          space->dimension, rows);
    store_forms(space, terms, rows, count);
    pool_free(space->pool, rows);
}

/* The form of t / the last variable, if that has a row or is about to get one. */
static const term_form *parent_form(quotient_space *space, term t)
{
    size_t last = space->basis->table->variables - 1;
    term parent = terms_find_quotient(space->basis->table, t, last);
    if (parent == TERM_NONE || !quotient_space_is_prepared(space, last))
        return NULL;
    const term_form *form = form_of(space, parent);
    return form->row || form->column == WANTED ? form : NULL;
}

/* The terms increase, so each parent comes before its child. */
static void derive_forms(quotient_space *space, const term *terms, size_t count)
{
    for (size_t first = 0, ready; first < count; first += ready) {
        void *rows[BLOCK];
        const void *parents[BLOCK];
        for (ready = 0; ready < BLOCK && first + ready < count; ready++) {
            const term_form *parent = parent_form(space, terms[first + ready]);
            if (!parent || !parent->row)
                break;
            parents[ready] = parent->row;
            rows[ready] = quotient_space_row(space);
        }
        quotient_space_multiply(space, rows, parents, ready, space->basis->table->variables - 1);
        store_forms(space, terms + first, rows, ready);
    }
}

/* Under degrevlex the last variable's matrix is little more than a shift, so the forms that are a
 * product with it cost far less than the engine's. */
static void find_forms(quotient_space *space, const term *terms, size_t count)
{
    pool *p = space->pool;
    LIST(term) border = {0}, derived = {0};
    for (size_t i = 0; i < count; i++) {
        term_form *form = form_of(space, terms[i]);
        if (!form->row && !form->column) {
            form->column = WANTED;
            LIST_PUSH(p, border, terms[i]);
        }
    }
    /* Booked beforehand, so that a faster route gets its turn before the memory is taken. */
    run_spend(pool_run(p), border.count * row_bytes(space->field, space->width));
    terms_sort(space->basis->table, p, border.at, border.count);
    size_t asked = 0;
    for (size_t i = 0; i < border.count; i++) {
        if (parent_form(space, border.at[i]))
            LIST_PUSH(p, derived, border.at[i]);
        else
            border.at[asked++] = border.at[i];
    }
    ask_engine(space, border.at, asked);
    derive_forms(space, derived.at, derived.count);
    pool_free(p, derived.at);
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

static void build_matrices(quotient_space *space, const uint32_t *variables, size_t count)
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

void quotient_space_prepare(quotient_space *space, const uint32_t *variables, size_t count)
{
    uint32_t last = (uint32_t)space->basis->table->variables - 1;
    if (count == 0)
        return;
    if (form_of(space, space->variables[last])->column && !quotient_space_is_prepared(space, last))
        build_matrices(space, &last, 1);
    build_matrices(space, variables, count);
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
