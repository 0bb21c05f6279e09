#include "engine/reduce/matrix/binomial.h"

#include "engine/reduce/leap/leap.h"

row *binomial_leap(engine *e, const element *g, term t)
{
    const field *f = e->field;
    term_table *table = e->table;
    uint32_t times = leap_length(table->variables, table->buffer, terms_exponents(table, t),
                                 terms_exponents(table, g->lead),
                                 terms_exponents(table, g->tail->layout->terms[0]));
    if (!times)
        return NULL;
    term landing = terms_intern(table, table->buffer);

    /* Each step multiplies by -c, and the tail is minus what t has become. */
    scalar base, power;
    row_get(f, &base, g->tail->entries, 0);
    f->ops->neg(f, &base, &base);
    f->ops->neg(f, &power, f->one);
    scalar_mul_power(f, &power, &base, times);
    row *leap = row_sparse(e->pool, f, 1, g->tail->layout->generation);
    leap->layout->terms[0] = landing;
    row_set(f, leap->entries, 0, &power);
    return leap;
}
