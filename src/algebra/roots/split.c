/* The gcd with x^q - x keeps the linear factors, and Cantor and Zassenhaus's method splits them. */
#include "algebra/roots/split.h"

#include "algebra/roots/graeffe.h"
#include "base/arbitrary.h"
#include "base/phase.h"
#include "poly/dense/divide.h"
#include "poly/dense/euclid.h"
#include "poly/dense/product.h"

/* A gcd takes about as long as SQUARES_PER_GCD squares modulo its first polynomial. */
#define SQUARES_PER_GCD 30

typedef struct {
    dense_ring *ring;
    const field *field;
    mp_limb_t *size; /* of the field */
    size_t bits;
    uint64_t *words;
    uint64_t seed;
} splitter;

static void find_size(splitter *s)
{
    const field *f = s->field;
    size_t room = f->degree * f->prime_words + 1, used = f->prime_words;
    mp_limb_t *other = pool_zalloc(s->ring->pool, 2 * room, sizeof *other);
    s->size = memcpy(other + room, f->characteristic, used * sizeof *other);
    for (size_t i = 1; i < f->degree; i++) {
        mpn_mul(other, s->size, (mp_size_t)used, (mp_srcptr)f->characteristic,
                (mp_size_t)f->prime_words);
        for (used += f->prime_words; !other[used - 1];)
            used--;
        memcpy(s->size, other, used * sizeof *other);
    }
    s->bits = 64 * used - (size_t)__builtin_clzll(s->size[used - 1]);
}

/* Modulo g: base^(q / 2^dropped), rounded down. The base has degree 1. */
static dense power_of(const splitter *s, dense base, dense g, size_t dropped)
{
    dense_ring *ring = s->ring;
    dense_modulus modulus = modulus_new(ring, g);
    dense power = dense_power_of_x(ring, 0);
    for (size_t bit = s->bits; bit-- > dropped;) {
        dense_replace(ring, &power, dense_mul(ring, power, power));
        if (s->size[bit / 64] >> bit % 64 & 1)
            dense_replace(ring, &power, dense_mul(ring, power, base));
        modulus_divide(&modulus, &power, NULL);
        if (!dropped)
            phase_advance(pool_run(ring->pool), s->bits - bit, s->bits + SQUARES_PER_GCD);
    }
    modulus_free(&modulus);
    return power;
}

static dense trace_of(const splitter *s, dense base, dense g)
{
    dense_ring *ring = s->ring;
    dense_modulus modulus = modulus_new(ring, g);
    dense sum = dense_copy(ring, base);
    for (size_t i = 1; i < s->field->degree; i++) {
        dense_replace(ring, &sum, modulus_mul(&modulus, sum, sum));
        dense_replace(ring, &sum, dense_add(ring, sum, base));
    }
    modulus_free(&modulus);
    return sum;
}

/* It vanishes at about half the roots of g: a trace, or a quadratic character less 1. */
static dense separator(splitter *s, dense g)
{
    dense_ring *ring = s->ring;
    const field *f = s->field;
    bool is_binary = has_characteristic_two(f);
    for (size_t i = 0; i < f->words; i++)
        s->words[i] = arbitrary_word(&s->seed);
    dense base = dense_power_of_x(ring, 1), one = dense_power_of_x(ring, 0);
    f->ops->from_words(f, dense_at(ring, base, is_binary), s->words, 1);
    dense result = is_binary ? trace_of(s, dense_trimmed(ring, base), g) : power_of(s, base, g, 1);
    dense_replace(ring, &result, dense_sub(ring, result, one));
    dense_free(ring, base);
    dense_free(ring, one);
    return result;
}

static dense linear_factors(const splitter *s, dense g)
{
    dense_ring *ring = s->ring;
    dense x = dense_power_of_x(ring, 1), power = power_of(s, x, g, 0);
    dense_replace(ring, &power, dense_sub(ring, power, x));
    dense_replace(ring, &power, dense_gcd(ring, g, power));
    dense_free(ring, x);
    return power;
}

void split_off_roots(root_list *roots, dense_ring *ring, dense g)
{
    const field *f = ring->field;
    if (graeffe_roots(roots, f, g))
        return;
    splitter s = {ring, f, .words = pool_alloc(ring->pool, f->words, sizeof(uint64_t))};
    find_size(&s);
    LIST(dense) pending = {0};
    LIST_PUSH(ring->pool, pending, g.length > 2 ? linear_factors(&s, g) : dense_monic(ring, g));
    for (size_t before = roots->count, total = pending.at[0].length - 1; pending.count;) {
        dense factor = pending.at[--pending.count];
        if (factor.length == 2) {
            f->ops->neg(f, factor.at, factor.at);
            f->ops->to_words(f, roots_append(roots), factor.at, 1);
            phase_advance(pool_run(ring->pool), roots->count - before, total);
        } else if (factor.length > 2) {
            dense part = separator(&s, factor), rest;
            dense_replace(ring, &part, dense_gcd(ring, factor, part));
            dense_divide(ring, &factor, part, &rest);
            LIST_PUSH(ring->pool, pending, part);
            LIST_PUSH(ring->pool, pending, rest);
        }
        dense_free(ring, factor);
    }
}
