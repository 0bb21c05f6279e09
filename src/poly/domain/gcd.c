#include "poly/domain/gcd.h"

#include "poly/domain/extents.h"
#include "poly/domain/products.h"

#include <string.h>

#define GCD "a gcd of polynomials in the parameters"
#define DIVISION "a division of polynomials in the parameters"

/* A quotient whose bound is so many times longer than the dividend has its terms counted first. */
#define SUSPECT_FILL_IN 4
#define COUNTING_WORK 200000000

static bool divide_by_flint(exact_context *c, exact *quotient, exact a, exact divisor, double terms)
{
    const domain *d = c->domain;
    const exact_sizes before = a->sizes;
    call_cost cost = division_cost(&before, &divisor->sizes, terms);
    exact_context_require(c, cost, DIVISION);
    bool divides =
        d->exact->divide(d->context, exact_target(c, quotient), a->value, divisor->value);
    exact_changed(c, quotient);
    if (divides)
        cost = division_cost(&before, &divisor->sizes, (double)(*quotient)->sizes.terms);
    run_spend(pool_run(c->pool), (uint64_t)cost.work);
    return divides;
}

/* Divides one term at a time. Returns 0 if there is a remainder, and `bound` if it takes long. */
static double count_quotient_terms(exact_context *c, exact a, exact divisor, double bound)
{
    run *r = pool_run(c->pool);
    pool *p = pool_open(r);
    exact *rest = exacts_temporary(c, p, 3), *lead = rest + 1, *step = rest + 2;
    exact_part(c, rest, a, 0, a->sizes.terms);
    exact_part(c, lead, divisor, 0, 1);
    size_t count = 0;
    bool divides = true;
    for (uint64_t end = r->work + COUNTING_WORK; *rest && divides && r->work < end; count++) {
        exact_part(c, step, *rest, 0, 1);
        divides = divide_by_flint(c, step, *step, *lead, 1);
        if (divides) {
            exact_multiply(c, step, *step, divisor);
            exact_subtract(c, rest, *step);
        }
    }
    double terms = !divides ? 0 : *rest ? bound : (double)count;
    pool_close(p);
    return terms;
}

static bool try_dividing(exact_context *c, exact *quotient, exact a, exact divisor)
{
    double own = (double)a->sizes.terms, terms = own;
    if (divisor->sizes.terms > 1)
        terms = quotient_terms_bound(&a->sizes, extents_of(c, a, divisor), c->domain->parameters);
    if (terms > SUSPECT_FILL_IN * own &&
        !is_short_call(division_cost(&a->sizes, &divisor->sizes, terms)))
        terms = count_quotient_terms(c, a, divisor, terms);
    return terms > 0 && divide_by_flint(c, quotient, a, divisor, terms);
}

void exact_divide(exact_context *c, exact a, exact divisor)
{
    if (!try_dividing(c, &c->room[0], a, divisor))
        run_fail(pool_run(c->pool), M5GB_INTERNAL, "a gcd does not divide its multiple");
    exact_swap(c, a, c->room[0]);
}

/* A short call is booked afterwards, when the gcd tells how long it took. */
static void gcd_by_flint(exact_context *c, exact *divisor, exact a, exact b, const extent *extents)
{
    const domain *d = c->domain;
    const exact_sizes left = a->sizes, right = b->sizes;
    call_cost cost = gcd_cost(&left, &right, extents, d->parameters, NULL);
    bool is_long = cost.work > SHORT_CALL_WORK;
    (is_long ? exact_context_book : exact_context_require)(c, cost, GCD);
    if (!d->exact->gcd(d->context, exact_target(c, divisor), a->value, b->value))
        run_fail(pool_run(c->pool), M5GB_OVERFLOW, "a parameter's degree is too high for FLINT");
    exact_changed(c, divisor);
    if (!is_long)
        run_spend(
            pool_run(c->pool),
            (uint64_t)gcd_cost(&left, &right, extents, d->parameters, &(*divisor)->sizes).work);
}

/* The gcd of its terms, with its sign or its leading coefficient. */
static void find_content(exact_context *c, exact *content, exact a)
{
    exact_part(c, content, a, 0, 1);
    gcd_by_flint(c, content, a, *content, NULL);
}

/* By Gauss's lemma, the gcd is that of the contents times that of the primitive parts. The outlook
 * names the second, and this returns false if it is wrong. */
static bool follow_outlook(exact_context *c, exact *divisor, exact a, exact b, gcd_outlook outlook)
{
    pool *p = pool_open(pool_run(c->pool));
    exact *content = exacts_temporary(c, p, 4), *primitive = content + 1, *quotient = content + 2,
          *common = content + 3;
    exact factor = outlook == FIRST_DIVIDES ? a : b, multiple = outlook == FIRST_DIVIDES ? b : a;
    bool is_right = true;
    exact_set_one(c, primitive);
    if (outlook != COPRIME) {
        find_content(c, content, factor);
        is_right = try_dividing(c, primitive, factor, *content) &&
                   try_dividing(c, quotient, multiple, *primitive);
    }
    if (is_right) {
        find_content(c, content, b);
        gcd_by_flint(c, common, a, *content, NULL);
        exact_multiply(c, divisor, *common, *primitive);
    }
    pool_close(p);
    return is_right;
}

static bool have_equal_degrees(const extent *extents, size_t parameters)
{
    for (size_t v = 0; v < parameters; v++)
        if (extents[v].degree[0] != extents[v].degree[1])
            return false;
    return true;
}

/* Most gcds are 1 or one of the two, and those cases need no long call. */
static void long_gcd(exact_context *c, exact *divisor, exact a, exact b)
{
    size_t parameters = c->domain->parameters;
    pool *p = pool_open(pool_run(c->pool));
    extent *extents = memcpy(pool_alloc(p, parameters, sizeof *extents), c->extents,
                             parameters * sizeof *extents);
    if (a->sizes.terms != b->sizes.terms || !have_equal_degrees(extents, parameters) ||
        !follow_outlook(c, divisor, a, b, SECOND_DIVIDES)) {
        gcd_outlook outlook = look_at_images(c, a, b, extents);
        if (outlook == COMMON_FACTOR || !follow_outlook(c, divisor, a, b, outlook))
            gcd_by_flint(c, divisor, a, b, extents);
    }
    pool_close(p);
}

void exact_gcd(exact_context *c, exact *divisor, exact a, exact b)
{
    const extent *extents = a->sizes.terms > 1 && b->sizes.terms > 1 ? extents_of(c, a, b) : NULL;
    if (!extents ||
        is_short_call(gcd_cost(&a->sizes, &b->sizes, extents, c->domain->parameters, NULL)))
        gcd_by_flint(c, divisor, a, b, extents);
    else
        long_gcd(c, divisor, a, b);
}
