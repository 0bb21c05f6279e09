#include "algebra/model/prepare.h"

#include "engine/linear/row_operations.h"

#define NOT_FIXED SIZE_MAX

typedef struct {
    size_t *fixed_by; /* per variable: the equation */
    void *values;
} constants;

static size_t variable_of(const term_table *table, term t)
{
    size_t v = 0;
    while (!terms_exponents(table, t)[v])
        v++;
    return v;
}

/* Returns whether there is a new one. */
static bool find_constants(constants *c, const polys *system)
{
    const field *f = system->field;
    const term_table *table = system->table;
    bool has_found = false;
    for (size_t i = 0; i < system->count; i++) {
        const poly *g = &system->at[i];
        if (!g->length || table->total_degree[g->terms[0]] != 1 ||
            g->length != 1 + (size_t)(g->terms[g->length - 1] == TERM_ONE))
            continue;
        size_t v = variable_of(table, g->terms[0]);
        if (c->fixed_by[v] != NOT_FIXED)
            continue;
        has_found = true;
        c->fixed_by[v] = i;
        if (g->length == 1)
            continue;
        void *value = scalar_at(f, c->values, v);
        f->ops->inv(f, value, g->coefficients);
        f->ops->mul(f, value, value, scalar_at(f, g->coefficients, 1));
        f->ops->neg(f, value, value);
    }
    return has_found;
}

static void put_in(const constants *c, polys *system, size_t i, exponent *e)
{
    const field *f = system->field;
    term_table *table = system->table;
    poly *g = &system->at[i];
    for (size_t j = 0; j < g->length; j++) {
        memcpy(e, terms_exponents(table, g->terms[j]), table->variables * sizeof *e);
        for (size_t v = 0; v < table->variables; v++) {
            if (e[v] && c->fixed_by[v] != NOT_FIXED && c->fixed_by[v] != i) {
                scalar_mul_power(f, scalar_at(f, g->coefficients, j), scalar_at(f, c->values, v),
                                 e[v]);
                e[v] = 0;
            }
        }
        g->terms[j] = terms_intern(table, e);
        run_spend(pool_run(system->pool), 40 + 4 * table->variables);
    }
    polys_normalise(system, g);
}

const polys *with_constants_put_in(pool *p, const polys *system)
{
    size_t n = system->table->variables;
    constants c = {pool_alloc(p, n, sizeof *c.fixed_by), pool_zalloc(p, n, system->field->size)};
    memset(c.fixed_by, 0xff, n * sizeof *c.fixed_by);
    if (!find_constants(&c, system))
        return system;
    polys *copy = polys_copy(p, system, system->table->order);
    exponent *room = pool_alloc(p, n, sizeof *room);
    do
        for (size_t i = 0; i < copy->count; i++)
            put_in(&c, copy, i, room);
    while (find_constants(&c, copy));
    return copy;
}
