#include "engine/reduce/matrix/binomial.h"

/* A leap needs a row of its own, which costs as much as a few steps. */
#define SHORTEST_LEAP 4

/* How often in a row the lead divides t, when each step puts the tail in its place. */
static uint64_t repetitions(const term_table *table, term t, term lead, term tail)
{
    const exponent *e = terms_exponents(table, t);
    const exponent *out = terms_exponents(table, lead), *in = terms_exponents(table, tail);
    uint64_t times = UINT32_MAX;
    for (size_t i = 0; i < table->variables; i++)
        if (out[i] > in[i] && (e[i] - out[i]) / (out[i] - in[i]) < times - 1)
            times = (e[i] - out[i]) / (out[i] - in[i]) + 1;
    /* Single steps may let other elements bring the degree down before it overflows. */
    int64_t growth = (int64_t)table->total_degree[tail] - table->total_degree[lead];
    return table->total_degree[t] + (int64_t)times * growth > M5GB_MAX_DEGREE ? 1 : times;
}

row *binomial_leap(engine *e, const element *g, term t)
{
    const field *f = e->field;
    term_table *table = e->table;
    term tail = g->tail->layout->terms[0];
    uint64_t times = repetitions(table, t, g->lead, tail);
    if (times < SHORTEST_LEAP)
        return NULL;
    for (size_t i = 0; i < table->variables; i++)
        table->buffer[i] =
            terms_exponents(table, t)[i] + (exponent)times * (terms_exponents(table, tail)[i] -
                                                              terms_exponents(table, g->lead)[i]);
    term landing = terms_intern(table, table->buffer);

    /* Each step multiplies by -c, and the tail is minus what t has become. */
    scalar base, power;
    row_get(f, &base, g->tail->entries, 0);
    f->ops->neg(f, &base, &base);
    f->ops->neg(f, &power, f->one);
    for (; times; times /= 2) {
        if (times % 2)
            f->ops->mul(f, &power, &power, &base);
        f->ops->mul(f, &base, &base, &base);
    }
    row *leap = row_sparse(e->pool, f, 1, g->tail->layout->generation);
    leap->layout->terms[0] = landing;
    row_set(f, leap->entries, 0, &power);
    return leap;
}
