#include "poly/domain/exact.h"

#include "poly/domain/algebraic_inverse.h"
#include "poly/domain/gcd.h"
#include "poly/domain/products.h"

#include <stdlib.h>

void exact_negate(const exact_context *c, exact a)
{
    if (a)
        c->domain->exact->negate(c->domain->context, a->value);
}

size_t exact_size(exact a)
{
    if (!a)
        return 0;
    const exact_sizes *s = &a->sizes;
    return (s->limbs ? s->limbs : s->terms) + s->terms * s->denominator;
}

void exact_mul(exact_context *c, exact *product, exact a, exact b)
{
    if (a && b)
        exact_multiply(c, product, a, b);
    else
        exact_clear(c, product);
}

void exact_submul(exact_context *c, exact *sum, exact a, exact b)
{
    if (!a || !b)
        return;
    exact_multiply(c, &c->room[0], a, b);
    exact_subtract(c, sum, c->room[0]);
}

/* In a number field, one inverse serves all. */
static void make_monic(exact_context *c, exact *numbers, size_t count)
{
    algebraic_invert(c, &c->room[1], numbers[0]);
    exact_set_one(c, &numbers[0]);
    for (size_t i = 1; i < count; i++)
        exact_mul(c, &numbers[i], numbers[i], c->room[1]);
}

/* The gcd starts from the shortest number, as that makes each step cheap. */
void exact_make_primitive(exact_context *c, exact *numbers, size_t count)
{
    if (exact_is_one(c, numbers[0]))
        return;
    if (c->domain->minimal_polynomial) {
        make_monic(c, numbers, count);
        return;
    }
    size_t shortest = 0;
    for (size_t i = 1; i < count; i++)
        if (numbers[i] && exact_size(numbers[i]) < exact_size(numbers[shortest]))
            shortest = i;
    exact known = numbers[shortest];
    for (size_t i = count; i-- > 0;) {
        if (!numbers[i] || (i && (i == shortest || exact_is_one(c, known))))
            continue;
        exact_gcd(c, &c->room[1], numbers[i], known);
        known = c->room[1];
    }
    for (size_t i = 0; i < count && !exact_is_one(c, known); i++)
        if (numbers[i])
            exact_divide(c, numbers[i], known);
}

static call_cost conversion_cost(const domain *d, const parameter_poly *f)
{
    exact_sizes sizes = {.terms = f->length, .exponent_words = (d->parameters + 1) / 2};
    for (size_t i = 0; i < f->length; i++) {
        size_t limbs = (size_t)abs(f->values[i].numerator_size);
        sizes.limbs += limbs;
        sizes.large += limbs > 1;
    }
    return copying_cost(&sizes);
}

static void import_terms(exact_context *c, exact *above, exact *below, const parameter_poly *f)
{
    const domain *d = c->domain;
    exact_context_book(c, conversion_cost(d, f), "a copy of a coefficient");
    d->exact->import(d->context, c->pool, exact_target(c, above), exact_target(c, below), f);
    exact_changed(c, above);
    exact_changed(c, below);
}

/* The generator of a field of degree 1 is rational. */
static void import_generator(exact_context *c, exact *generator, exact *spare)
{
    const parameter_poly *m = c->domain->minimal_polynomial;
    const parameter_poly *one = ((const fraction *)c->domain->one)->numerator;
    if (m->exponents[0] > 1) {
        import_terms(c, generator, spare, &(parameter_poly){1, &(exponent){1}, one->values});
        return;
    }
    import_terms(c, generator, spare, &(parameter_poly){1, one->exponents, m->values});
    algebraic_invert(c, &c->room[1], *generator);
    import_terms(c, generator, spare,
                 &(parameter_poly){m->length - 1, one->exponents, m->values + 1});
    exact_negate(c, *generator);
    exact_mul(c, generator, *generator, c->room[1]);
}

static void multiply_by_power(exact_context *c, exact *value, exact base, exponent power,
                              exact *square)
{
    exact_set_one(c, square);
    for (exact_mul(c, square, *square, base); power; power /= 2) {
        if (power % 2)
            exact_mul(c, value, *value, *square);
        if (power > 1)
            exact_mul(c, square, *square, *square);
    }
}

/* One division by the modulus would take memory that is quadratic in the highest power. */
static void import_high_powers(exact_context *c, exact *sum, exact *one, const parameter_poly *f)
{
    pool *p = pool_open(pool_run(c->pool));
    exact *generator = exacts_temporary(c, p, 4), *power = generator + 1, *value = generator + 2,
          *square = generator + 3;
    import_generator(c, generator, one);
    exact_clear(c, sum);
    /* The terms mostly decrease, so from the last on each power is a short way from the next. */
    exponent reached = UINT32_MAX;
    for (size_t i = f->length; i-- > 0; reached = f->exponents[i]) {
        if (f->exponents[i] < reached) {
            exact_set_one(c, power);
            reached = 0;
        }
        multiply_by_power(c, power, *generator, f->exponents[i] - reached, square);
        import_terms(c, value, one, &(parameter_poly){1, &(exponent){0}, f->values + i});
        exact_submul(c, sum, *value, *power);
    }
    exact_negate(c, *sum);
    pool_close(p);
}

void exact_import(exact_context *c, exact *above, exact *below, const parameter_poly *f)
{
    bool is_reduced = true;
    for (size_t i = 0; c->domain->minimal_polynomial && i < f->length; i++)
        is_reduced &= f->exponents[i] < domain_degree(c->domain);
    (is_reduced ? import_terms : import_high_powers)(c, above, below, f);
}

const parameter_poly *exact_export(const exact_context *c, pool *p, exact a)
{
    const domain *d = c->domain;
    if (!a)
        return NULL;
    parameter_poly *f =
        parameter_poly_new(p, d->parameters, d->exact->length(d->context, a->value));
    run_spend(pool_run(p), (uint64_t)copying_cost(&a->sizes).work + 2 * f->length * d->parameters);
    d->exact->export(d->context, p, f, a->value);
    for (size_t i = 0; i < f->length * d->parameters; i++)
        if (f->exponents[i] > M5GB_MAX_DEGREE)
            run_fail(pool_run(p), M5GB_OVERFLOW, "a parameter's degree passes the limit of %u",
                     M5GB_MAX_DEGREE);
    return f;
}
