#include "poly/domain/exact.h"

#include "poly/domain/integers.h"

#include <flint/flint.h>

/* FLINT's calls cost this much on top, and a gcd this many products. */
#define CALL_WORK 150
#define PRODUCTS_PER_GCD 12
/* A number field divides by its modulus and cancels each time. */
#define PRODUCTS_PER_ALGEBRAIC_PRODUCT 3
/* Products of up to so many words are taken on trust. */
#define TRUSTED_WORDS 65536
/* Long products are dense or take fast methods, so they cost no more than this for each word. */
#define MOST_WORK_PER_WORD 2000

static void release(void *object)
{
    calculator *c = object;
    exact_clear(c, &c->room[0]);
    exact_clear(c, &c->room[1]);
    release_flint_caches();
}

void calculator_init(calculator *c, pool *p, const domain *d)
{
    *c = (calculator){d, p, {NULL, NULL}};
    pool_defer(p, release, c);
}

static exact made(const calculator *c, exact *a)
{
    if (!*a) {
        *a = flint_malloc(c->domain->exact->bytes);
        c->domain->exact->init(c->domain->context, *a);
    }
    return *a;
}

static void clear_if_zero(const calculator *c, exact *a)
{
    if (!c->domain->exact->length(c->domain->context, *a))
        exact_clear(c, a);
}

void exact_clear(const calculator *c, exact *a)
{
    if (*a) {
        c->domain->exact->clear(c->domain->context, *a);
        flint_free(*a);
        *a = NULL;
    }
}

void exact_set_one(const calculator *c, exact *a)
{
    c->domain->exact->set_one(c->domain->context, made(c, a));
}

void exact_negate(const calculator *c, exact a)
{
    if (a)
        c->domain->exact->negate(c->domain->context, a);
}

bool exact_is_one(const calculator *c, exact a)
{
    return a && c->domain->exact->is_one(c->domain->context, a);
}

size_t exact_size(const calculator *c, exact a)
{
    return a ? c->domain->exact->size(c->domain->context, a) : 0;
}

static void expect_products(calculator *c, exact a, exact b, uint64_t count)
{
    uint64_t left = exact_size(c, a), right = exact_size(c, b), words = left * right;
    if (c->domain->parameters == 1 && words > MOST_WORK_PER_WORD * (left + right))
        words = MOST_WORK_PER_WORD * (left + right);
    if (c->domain->minimal_polynomial)
        count *= PRODUCTS_PER_ALGEBRAIC_PRODUCT;
    run_spend(pool_run(c->pool), count * (CALL_WORK + 4 * words + 10 * (left + right)));
    if (words > TRUSTED_WORDS)
        pool_require(c->pool, sizeof(ulong) * (words < MOST_WORK_PER_WORD * (left + right) / 16
                                                   ? words
                                                   : MOST_WORK_PER_WORD * (left + right) / 16));
}

void exact_mul(calculator *c, exact *product, exact a, exact b)
{
    if (!a || !b) {
        exact_clear(c, product);
        return;
    }
    expect_products(c, a, b, 1);
    c->domain->exact->mul(c->domain->context, made(c, product), a, b);
}

void exact_submul(calculator *c, exact *sum, exact a, exact b)
{
    if (!a || !b)
        return;
    exact_mul(c, &c->room[0], a, b);
    c->domain->exact->sub(c->domain->context, made(c, sum), c->room[0]);
    clear_if_zero(c, sum);
}

static void require_success(const calculator *c, bool succeeded)
{
    if (!succeeded)
        run_fail(pool_run(c->pool), M5GB_OVERFLOW, "a parameter's degree is too high for FLINT");
}

void exact_divide(calculator *c, exact a, exact divisor)
{
    if (!a || exact_is_one(c, divisor))
        return;
    expect_products(c, a, divisor, 1);
    require_success(c, c->domain->exact->divide(c->domain->context, a, divisor));
}

/* In a number field, one inverse serves all. */
static void make_monic(calculator *c, exact *numbers, size_t count)
{
    exact_set_one(c, &c->room[1]);
    expect_products(c, numbers[0], numbers[0], PRODUCTS_PER_GCD);
    exact_divide(c, c->room[1], numbers[0]);
    for (size_t i = 0; i < count; i++)
        exact_mul(c, &numbers[i], numbers[i], c->room[1]);
}

/* The gcd starts from the shortest number, as that makes each step cheap. */
void exact_make_primitive(calculator *c, exact *numbers, size_t count)
{
    const domain *d = c->domain;
    if (exact_is_one(c, numbers[0]))
        return;
    if (d->minimal_polynomial) {
        make_monic(c, numbers, count);
        return;
    }
    size_t shortest = 0;
    for (size_t i = 1; i < count; i++)
        if (numbers[i] && exact_size(c, numbers[i]) < exact_size(c, numbers[shortest]))
            shortest = i;
    exact divisor = made(c, &c->room[1]), known = numbers[shortest];
    for (size_t i = count; i-- > 0;) {
        if (!numbers[i] || (i && (i == shortest || exact_is_one(c, known))))
            continue;
        expect_products(c, numbers[i], known, exact_is_one(c, known) ? 1 : PRODUCTS_PER_GCD);
        require_success(c, d->exact->gcd(d->context, divisor, numbers[i], known));
        known = divisor;
    }
    for (size_t i = 0; i < count; i++)
        exact_divide(c, numbers[i], divisor);
}

void exact_import(calculator *c, exact *above, exact *below, const parameter_poly *f)
{
    run_spend(pool_run(c->pool), CALL_WORK + 50 * f->length);
    c->domain->exact->import(c->domain->context, made(c, above), made(c, below), f);
    clear_if_zero(c, above);
    clear_if_zero(c, below);
}

const parameter_poly *exact_export(const calculator *c, pool *p, exact a)
{
    const domain *d = c->domain;
    if (!a)
        return NULL;
    parameter_poly *f = parameter_poly_new(p, d->parameters, d->exact->length(d->context, a));
    run_spend(pool_run(p), CALL_WORK + 50 * f->length);
    d->exact->export(d->context, p, f, a);
    for (size_t i = 0; i < f->length * d->parameters; i++)
        if (f->exponents[i] > M5GB_MAX_DEGREE)
            require_success(c, false);
    return f;
}
