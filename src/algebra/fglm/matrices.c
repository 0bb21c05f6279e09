/* The matrices of the variables. The engine gives the normal forms of low degree. Most other terms
 * are a smaller one, their parent, times a carrier variable. Their form is then the parent's times
 * the carrier's matrix, of which that needs only rows that are known already. */
#include "algebra/fglm/quotient_space.h"

#include "engine/engine.h"

#define WANTED UINT32_MAX /* the column of a form that is being found */

/* Fills in the matrix as far as its forms are known. */
static void advance(quotient_space *space, variable_matrix *m)
{
    pool *p = space->pool;
    for (; m->filled < m->size; m->filled++) {
        term_form form = *quotient_space_form(space, m->products[m->filled]);
        uint32_t from = m->filled, next_row = (uint32_t)m->rows.count;
        if (form.column == WANTED)
            return;
        if (form.row) {
            spans_add(p, &m->border, 0, from, next_row);
            LIST_PUSH(p, m->rows, form.row);
            LIST_PUSH(p, m->lengths, form.length);
        } else {
            spans_add(p, &m->shifts, 0, from, form.column);
        }
    }
}

static void store_forms(quotient_space *space, const term *terms, void *const *rows, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        size_t length = row_padded(space->field, row_extent(space->field, rows[i], space->width));
        *quotient_space_form(space, terms[i]) = (term_form){rows[i], (uint32_t)length, 0};
    }
}

static void ask_engine(quotient_space *space, const term *terms, size_t count)
{
    void **rows = pool_alloc(space->pool, count, sizeof *rows);
    for (size_t i = 0; i < count; i++)
        rows[i] = quotient_space_row(space);
    if (count && space->engine)
        engine_own_term_forms(space->engine, space->basis->table, terms, count, space->staircase.at,
                              space->dimension, rows);
    else if (count)
        engine_term_forms(pool_run(space->pool), space->basis, terms, count, space->staircase.at,
                          space->dimension, rows);
    store_forms(space, terms, rows, count);
    pool_free(space->pool, rows);
}

/* A quotient of t by a carrier that has a row or is about to get one, or TERM_NONE. */
static term parent_of(quotient_space *space, term t, uint32_t *carrier)
{
    for (size_t i = 0; i < space->carriers.count; i++) {
        *carrier = space->carriers.at[i];
        term parent = terms_find_quotient(space->basis->table, t, *carrier);
        if (parent != TERM_NONE && (quotient_space_form(space, parent)->row ||
                                    quotient_space_form(space, parent)->column == WANTED))
            return parent;
    }
    return TERM_NONE;
}

/* Derives the first term's form, and those of the next as far as they need none of the block. */
static size_t derive_block(quotient_space *space, const term *terms, size_t count)
{
    void *rows[FORM_BLOCK];
    const void *parents[FORM_BLOCK];
    uint32_t carrier = 0, next = 0;
    parent_of(space, terms[0], &carrier);
    variable_matrix *m = &space->matrices[carrier];
    advance(space, m);
    size_t ready = 0;
    for (; ready < FORM_BLOCK && ready < count; ready++) {
        const void *parent = quotient_space_form(space, parent_of(space, terms[ready], &next))->row;
        if (ready > 0 && (!parent || next != carrier ||
                          row_extent(space->field, parent, space->width) > m->filled))
            break;
        parents[ready] = parent;
        rows[ready] = quotient_space_row(space);
    }
    quotient_space_multiply(space, rows, parents, ready, carrier);
    store_forms(space, terms, rows, ready);
    return ready;
}

typedef LIST(term) term_list;

static void want(quotient_space *space, term_list *wanted, term t)
{
    term_form *form = quotient_space_form(space, t);
    if (!form->row && !form->column) {
        form->column = WANTED;
        LIST_PUSH(space->pool, *wanted, t);
    }
}

static void want_matrix(quotient_space *space, term_list *wanted, uint32_t variable)
{
    term_table *table = space->basis->table;
    variable_matrix *m = &space->matrices[variable];
    if (m->products)
        return;
    m->size = (uint32_t)space->dimension;
    while (terms_degree(table, space->staircase.at[m->size - 1]) == space->max_degree)
        m->size--;
    run_spend(pool_run(space->pool), m->size * (40 + 2 * table->variables));
    m->products = pool_alloc(space->pool, m->size, sizeof *m->products);
    for (size_t i = 0; i < m->size; i++)
        m->products[i] = terms_mul(table, space->variables[variable], space->staircase.at[i]);
    for (size_t i = 0; i < m->size; i++)
        want(space, wanted, m->products[i]);
}

static void find_forms(quotient_space *space, term_list wanted)
{
    pool *p = space->pool;
    /* Booked beforehand, so that a faster route gets its turn before the memory is taken. */
    run_spend(pool_run(p), wanted.count * row_bytes(space->field, space->width));
    terms_sort(space->basis->table, p, wanted.at, wanted.count);
    term_list derived = {0};
    size_t asked = 0;
    for (size_t i = 0; i < wanted.count; i++) {
        if (parent_of(space, wanted.at[i], &(uint32_t){0}) != TERM_NONE)
            LIST_PUSH(p, derived, wanted.at[i]);
        else
            wanted.at[asked++] = wanted.at[i];
    }
    ask_engine(space, wanted.at, asked);
    for (size_t done = 0; done < derived.count;)
        done += derive_block(space, derived.at + done, derived.count - done);
    pool_free(p, derived.at);
}

void quotient_space_prepare(quotient_space *space, const uint32_t *variables, size_t count)
{
    size_t n = space->basis->table->variables;
    term_list wanted = {0};
    for (size_t i = 0; i < count; i++)
        want_matrix(space, &wanted, variables[i]);
    for (size_t i = 0; i < space->carriers.count; i++)
        want_matrix(space, &wanted, space->carriers.at[i]);
    for (size_t v = 0; v < n; v++)
        want(space, &wanted, space->variables[v]);
    find_forms(space, wanted);
    pool_free(space->pool, wanted.at);
    for (size_t v = 0; v < n; v++)
        advance(space, &space->matrices[v]);
}
