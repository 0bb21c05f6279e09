#include "algebra/shape/shape.h"

#include "poly/dense/divide.h"

#define PRODUCT_WORK 100.0 /* modulo the eliminant, for each coefficient and word */

shape shape_new(dense_ring *ring, size_t variables)
{
    return (shape){ring, variables, .values = pool_zalloc(ring->pool, variables, sizeof(dense))};
}

bool shape_suits_order(pool *p, const order *o, size_t parameter, exponent degree)
{
    size_t n = o->variables;
    exponent *power = pool_zalloc(p, 2 * n, sizeof *power), *other = power + n;
    bool suits = true;
    power[parameter] = degree;
    for (size_t v = 0; suits && v < n; v++) {
        other[v] = 1;
        suits = v == parameter || order_compare(o, power, other) < 0;
        other[v] = 0;
        run_spend(pool_run(p), 4 * n);
    }
    pool_free(p, power);
    return suits;
}

/* lead - value */
static void append_element(polys *basis, const dense_ring *ring, term lead, dense value,
                           const term *powers)
{
    const field *f = ring->field;
    poly *g = polys_append(basis, value.length + 1);
    g->terms[0] = lead;
    scalar_copy(f, g->coefficients, f->one);
    g->length = 1;
    for (size_t i = value.length; i-- > 0;) {
        if (scalar_is_zero(f, dense_at(ring, value, i)))
            continue;
        f->ops->neg(f, scalar_at(f, g->coefficients, g->length), dense_at(ring, value, i));
        g->terms[g->length++] = powers[i];
    }
    run_spend(pool_run(basis->pool), 6 * value.length);
}

polys *shape_basis(pool *p, const shape *s, const order *o, size_t parameter)
{
    dense_ring *ring = s->ring;
    size_t degree = s->eliminant.length - 1;
    polys *basis = polys_new(p, ring->field, o);
    term *powers = pool_alloc(ring->pool, degree + 1, sizeof *powers);
    term z = terms_variable(basis->table, parameter);
    for (size_t i = 0; i <= degree; i++) {
        powers[i] = i ? terms_mul(basis->table, powers[i - 1], z) : TERM_ONE;
        run_spend(pool_run(p), 40 + 2 * o->variables);
    }
    dense top = dense_scaled(ring, dense_part(ring, s->eliminant, 0, degree), ring->minus_one);
    append_element(basis, ring, powers[degree], top, powers);
    for (size_t v = 0; degree && v < s->variables; v++)
        if (v != parameter)
            append_element(basis, ring, terms_variable(basis->table, v), s->values[v], powers);
    polys_sort(basis);
    return basis;
}

static dense value_of_term(const shape *s, const dense_modulus *m, const exponent *e)
{
    dense value = dense_power_of_x(s->ring, 0);
    for (size_t v = 0; v < s->variables; v++)
        for (exponent k = 0; k < e[v]; k++)
            dense_replace(s->ring, &value, modulus_mul(m, value, s->values[v]));
    return value;
}

bool shape_satisfies(const shape *s, const polys *system)
{
    dense_ring *ring = s->ring;
    dense_modulus m = modulus_new(ring, s->eliminant);
    dense *values = pool_zalloc(ring->pool, system->table->count, sizeof *values);
    bool all_vanish = true;
    for (const poly *f = system->at; all_vanish && f < system->at + system->count; f++) {
        dense sum = dense_new(ring, 0);
        for (size_t i = 0; i < f->length; i++) {
            dense *value = &values[f->terms[i]];
            if (!value->at)
                *value = value_of_term(s, &m, terms_exponents(system->table, f->terms[i]));
            dense_replace(ring, &sum,
                          dense_minus_multiple(
                              ring, sum, scalar_at(ring->field, f->coefficients, i), 0, *value));
        }
        all_vanish = !sum.length;
    }
    return all_vanish;
}

double shape_satisfying_work(const polys *system, size_t degree)
{
    double products = 0;
    for (term t = 1; t < system->table->count; t++)
        products += system->table->total_degree[t] - 1;
    return products * PRODUCT_WORK * (double)(degree * system->field->words);
}
