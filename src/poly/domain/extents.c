#include "poly/domain/extents.h"

#include "base/arbitrary.h"
#include "poly/dense/divide.h"
#include "poly/dense/euclid.h"

#include <flint/mpoly.h>
#include <flint/ulong_extras.h>

/* Integers have their images modulo this prime, and other images lie in a field about as large. */
#define IMAGE_PRIME 2147483629
#define IMAGE_BITS 30
/* An image is dense, so one of a higher degree would take gigabytes. */
#define MOST_IMAGE_DEGREE (1 << 26)

static packed_exponents_view view_of(const exact_context *c, exact a)
{
    return c->domain->exact->exponents(c->domain->context, a->value);
}

void require_word_exponents(const exact_context *c, exact a)
{
    if (view_of(c, a).bits > FLINT_BITS)
        run_fail(pool_run(c->pool), M5GB_OVERFLOW, "a parameter's degree passes the limit of %u",
                 M5GB_MAX_DEGREE);
}

double product_cells(const exact_context *c, exact a, exact b)
{
    slong degrees[2][MOST_PARAMETERS];
    for (size_t k = 0; k < 2; k++) {
        exact f = k ? b : a;
        packed_exponents_view e = view_of(c, f);
        mpoly_degrees_si(degrees[k], e.words, (slong)f->sizes.terms, e.bits, e.layout);
    }
    double cells = 1;
    for (size_t v = 0; v < c->domain->parameters; v++)
        cells *= (double)degrees[0][v] + (double)degrees[1][v] + 1;
    return cells;
}

/* Where a parameter's exponents lie in the terms of a polynomial. */
typedef struct {
    const ulong *first;
    size_t stride;
    ulong shift, mask;
} exponent_column;

static exponent_column column_of(const exact_context *c, exact a, size_t parameter)
{
    packed_exponents_view e = view_of(c, a);
    slong offset, shift;
    mpoly_gen_offset_shift_sp(&offset, &shift, (slong)parameter, e.bits, e.layout);
    return (exponent_column){e.words + offset, a->sizes.exponent_words, (ulong)shift,
                             UWORD_MAX >> (FLINT_BITS - e.bits)};
}

static ulong exponent_at(exponent_column column, size_t i)
{
    return column.first[i * column.stride] >> column.shift & column.mask;
}

/* Distinct powers are counted by their last six bits. If nearly all occur, so may all powers. */
static void measure(extent *e, size_t k, exponent_column column, size_t terms)
{
    ulong first = exponent_at(column, 0), lowest = first, highest = first, seen = 0;
    for (size_t i = 0; i < terms; i++) {
        ulong power = exponent_at(column, i);
        lowest = power < lowest ? power : lowest;
        highest = power > highest ? power : highest;
        seen |= UWORD(1) << power % FLINT_BITS;
        if (e->stride != 1 && power != first)
            e->stride = n_gcd(e->stride, power > first ? power - first : first - power);
    }
    e->lowest[k] = lowest;
    e->degree[k] = highest - lowest;
    e->powers[k] = seen == UWORD_MAX ? FLINT_MIN(terms, highest - lowest + 1)
                                     : (uint64_t)__builtin_popcountl(seen);
}

extent *extents_of(exact_context *c, exact a, exact b)
{
    size_t parameters = c->domain->parameters;
    run_spend(pool_run(c->pool), parameters * (20 + 2 * (a->sizes.terms + b->sizes.terms)));
    for (size_t v = 0; v < parameters; v++) {
        extent *e = c->extents + v;
        e->stride = 0;
        measure(e, 0, column_of(c, a, v), a->sizes.terms);
        measure(e, 1, column_of(c, b, v), b->sizes.terms);
        for (size_t k = 0; k < 2 && e->stride > 1; k++)
            e->degree[k] /= e->stride;
        e->factor_powers = 1 + FLINT_MAX(e->degree[0], e->degree[1]);
    }
    return c->extents;
}

typedef struct {
    exact_context *context;
    dense_ring *ring;
    exact polynomials[2];
    void *values[2]; /* of their terms at one point */
} specialisation;

static void multiply_by_power(const field *f, void *value, const void *base, ulong power)
{
    scalar square;
    for (scalar_copy(f, &square, base); power; power /= 2) {
        if (power % 2)
            f->ops->mul(f, value, value, &square);
        if (power > 1)
            f->ops->mul(f, &square, &square, &square);
    }
}

/* In one parameter, the image is the polynomial itself. */
static void *values_of_terms(const specialisation *s, exact a)
{
    const domain *d = s->context->domain;
    const field *f = s->ring->field;
    run *r = pool_run(s->ring->pool);
    uint64_t words[FIELD_MAX_SIZE / 8] = {0}, state = 1;
    void *values = pool_alloc(s->ring->pool, a->sizes.terms, f->size);
    for (size_t i = 0; i < a->sizes.terms; i++) {
        run_spend(r, 20 + a->sizes.limbs / a->sizes.terms);
        words[0] = d->exact->residue(a->value, i, f->characteristic[0]);
        f->ops->from_words(f, scalar_at(f, values, i), words, 1);
    }
    for (size_t v = 0; v < d->parameters && d->parameters > 1; v++) {
        scalar point;
        for (size_t w = 0; w < f->words; w++)
            words[w] = arbitrary_word(&state);
        f->ops->from_words(f, &point, words, 1);
        exponent_column column = column_of(s->context, a, v);
        for (size_t i = 0; i < a->sizes.terms; i++) {
            ulong power = exponent_at(column, i);
            run_spend(r, 2 + FLINT_BIT_COUNT(power) * (8 + f->words * f->words));
            multiply_by_power(f, scalar_at(f, values, i), &point, power);
        }
    }
    return values;
}

/* With the parameter scaled by its own value, which changes no degree. */
static dense image_in(const specialisation *s, size_t k, size_t parameter, const extent *e)
{
    const field *f = s->ring->field;
    exact a = s->polynomials[k];
    exponent_column column = column_of(s->context, a, parameter);
    dense image = dense_new(s->ring, e->degree[k] + 1);
    for (size_t i = 0; i < a->sizes.terms; i++) {
        void *sum = dense_at(s->ring, image, (exponent_at(column, i) - e->lowest[k]) / e->stride);
        f->ops->add(f, sum, sum, scalar_at(f, s->values[k], i));
    }
    run_spend(pool_run(s->ring->pool), 10 * a->sizes.terms + image.length);
    return dense_trimmed(s->ring, image);
}

static uint64_t count_powers(const dense_ring *ring, dense a)
{
    uint64_t count = 0;
    for (size_t i = 0; i < a.length; i++)
        count += !scalar_is_zero(ring->field, dense_at(ring, a, i));
    return count;
}

/* The gcd has at most this degree in the parameter. Its leading coefficient divides theirs, so its
 * image keeps the degree if theirs do. */
static uint64_t gcd_degree_bound(const specialisation *s, size_t parameter, extent *e)
{
    uint64_t bound = FLINT_MIN(e->degree[0], e->degree[1]);
    if (!bound || FLINT_MAX(e->degree[0], e->degree[1]) > MOST_IMAGE_DEGREE)
        return bound;
    dense images[] = {image_in(s, 0, parameter, e), image_in(s, 1, parameter, e)};
    if (images[0].length > e->degree[0] && images[1].length > e->degree[1]) {
        dense gcd = dense_gcd(s->ring, images[0], images[1]);
        bound = gcd.length - 1;
        e->factor_powers = count_powers(s->ring, gcd);
        for (size_t k = 0; k < 2 && bound; k++) {
            dense cofactor;
            dense_divide(s->ring, &images[k], gcd, &cofactor);
            uint64_t powers = count_powers(s->ring, cofactor);
            e->factor_powers = FLINT_MAX(e->factor_powers, powers);
            dense_free(s->ring, cofactor);
        }
        dense_free(s->ring, gcd);
    }
    dense_free(s->ring, images[0]);
    dense_free(s->ring, images[1]);
    return bound;
}

gcd_outlook look_at_images(exact_context *c, exact a, exact b, extent *extents)
{
    const domain *d = c->domain;
    pool *p = pool_open(pool_run(c->pool));
    /* Rows over GF(2) hold bits, which dense polynomials do not. */
    unsigned bits = d->parameters > 1 ? IMAGE_BITS : 2;
    const field *f = field_at_least(p, d->characteristic ? d->characteristic : IMAGE_PRIME, bits);
    specialisation s = {c, dense_ring_new(p, f), {a, b}, {NULL, NULL}};
    s.values[0] = values_of_terms(&s, a);
    s.values[1] = values_of_terms(&s, b);
    bool is_constant = true, is_first = true, is_second = true;
    for (size_t v = 0; v < d->parameters; v++) {
        uint64_t degree = gcd_degree_bound(&s, v, extents + v);
        is_constant &= degree == 0;
        is_first &= degree == extents[v].degree[0];
        is_second &= degree == extents[v].degree[1];
    }
    pool_close(p);
    return is_constant ? COPRIME
           : is_second ? SECOND_DIVIDES
           : is_first  ? FIRST_DIVIDES
                       : COMMON_FACTOR;
}
