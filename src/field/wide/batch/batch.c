#include "field/wide/batch/batch.h"

#include "base/failure.h"
#include "field/row.h"
#include "field/word_inverse.h"

static const batch_data *data_of(const field *f)
{
    return f->data;
}

/* Adds the prime where the entry is negative. */
static void make_positive(const field *f, batch_vector *x)
{
    *x += data_of(f)->primes & -(*x >> 31);
}

static void add(const field *f, void *sum, const void *a, const void *b)
{
    *(batch_vector *)sum = *(const batch_vector *)a + *(const batch_vector *)b - data_of(f)->primes;
    make_positive(f, sum);
}

static void sub(const field *f, void *difference, const void *a, const void *b)
{
    *(batch_vector *)difference = *(const batch_vector *)a - *(const batch_vector *)b;
    make_positive(f, difference);
}

static void neg(const field *f, void *negative, const void *a)
{
    sub(f, negative, &(batch_vector){0}, a);
}

/* Fermat's a^(p - 2), for all primes at once. */
static void inv(const field *f, void *inverse, const void *a)
{
    const batch_data *d = data_of(f);
    batch_vector square = *(const batch_vector *)a, power = d->one, product;
    for (size_t i = 0; i < BATCH_PRIMES; i++)
        if (!square[i])
            run_fail(d->run, ZERO_DIVISOR, "the primes of a batch have parted");
    for (unsigned bit = 0; bit < BATCH_PRIME_BITS; bit++) {
        batch_vector is_set = -((d->primes - 2) >> bit & 1);
        f->ops->mul(f, &product, &power, &square);
        f->ops->mul(f, &square, &square, &square);
        power = (product & is_set) | (power & ~is_set);
    }
    *(batch_vector *)inverse = power;
}

static void from_words(const field *f, void *scalars, const uint64_t *words, size_t count)
{
    for (size_t i = 0; i < count; i++)
        f->ops->mul(f, scalar_at(f, scalars, i), words + i * f->words, &data_of(f)->r_square);
}

static void to_words(const field *f, uint64_t *words, const void *scalars, size_t count)
{
    const batch_vector unit = (batch_vector){0} + 1;
    for (size_t i = 0; i < count; i++)
        f->ops->mul(f, words + i * f->words, scalar_at(f, scalars, i), &unit);
}

const field *field_batch(pool *p, const uint64_t primes[BATCH_PRIMES])
{
    batch_data *d = pool_alloc(p, 1, sizeof *d);
    d->run = pool_run(p);
    for (size_t i = 0; i < BATCH_PRIMES; i++) {
        d->prime_words[i] = primes[i];
        d->primes[i] = (uint32_t)primes[i];
        d->inverses[i] = (uint32_t)word_inverse(primes[i]);
        d->one[i] = (uint32_t)((UINT64_C(1) << 32) % primes[i]);
        d->r_square[i] = (uint32_t)((uint64_t)d->one[i] * d->one[i] % primes[i]);
    }
    field_ops *ops = pool_alloc(p, 1, sizeof *ops);
    *ops = (field_ops){add, sub,        neg,      batch_product_for(d->run->options.kernel),
                       inv, from_words, to_words, batch_kernel};
    field *f = pool_alloc(p, 1, sizeof *f);
    *f = (field){.ops = ops,
                 .size = sizeof(batch_words),
                 .is_batch = true,
                 .granule = BATCH_GRANULE,
                 .one = &d->one,
                 .words = sizeof(batch_words) / sizeof(uint64_t),
                 .degree = 1,
                 .prime_words = BATCH_PRIMES,
                 .characteristic = d->prime_words,
                 .data = d};
    return f;
}
