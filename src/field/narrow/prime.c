/* Scalars of GF(p), p < 2^31. */
#include "field/narrow/narrow.h"

#include "field/narrow/bounds.h"
#include "field/narrow/choose.h"
#include "field/narrow/scalars.h"

#include <flint/nmod.h>
#include <flint/ulong_extras.h>

static nmod_t modulus_of(const field *f)
{
    return ((const prime_data *)f->data)->mod;
}

static ulong get(const field *f, const void *a)
{
    return narrow_get(a, 0, f->size);
}

static void set(const field *f, void *to, ulong value)
{
    narrow_set(to, 0, f->size, (uint32_t)value);
}

static void add(const field *f, void *sum, const void *a, const void *b)
{
    set(f, sum, nmod_add(get(f, a), get(f, b), modulus_of(f)));
}

static void sub(const field *f, void *difference, const void *a, const void *b)
{
    set(f, difference, nmod_sub(get(f, a), get(f, b), modulus_of(f)));
}

static void neg(const field *f, void *negative, const void *a)
{
    set(f, negative, nmod_neg(get(f, a), modulus_of(f)));
}

static void mul(const field *f, void *product, const void *a, const void *b)
{
    set(f, product, nmod_mul(get(f, a), get(f, b), modulus_of(f)));
}

static void inv(const field *f, void *inverse, const void *a)
{
    /* FLINT aborts on zero. */
    set(f, inverse, get(f, a) ? n_invmod(get(f, a), modulus_of(f).n) : 0);
}

static void from_words(const field *f, void *scalars, const uint64_t *words, size_t count)
{
    uint64_t p = modulus_of(f).n;
    for (size_t i = 0; i < count; i++)
        narrow_set(scalars, i, f->size, (uint32_t)(words[i] < p ? words[i] : words[i] % p));
}

static const field_ops ops = {add, sub, neg, mul, inv, from_words, narrow_to_words, narrow_kernel};

const field *narrow_prime(pool *p, uint32_t prime)
{
    struct {
        field field;
        prime_data data;
        uint64_t characteristic;
        uint32_t one;
    } *all = pool_zalloc(p, 1, sizeof *all);
    size_t size = prime < 1 << 8 ? 1 : prime < 1 << 16 ? 2 : 4;
    nmod_init(&all->data.mod, prime);
    prime_bounds(&all->data, prime);
    all->characteristic = prime;
    narrow_set(&all->one, 0, size, 1);
    all->field = (field){
        .ops = &ops,
        .size = size,
        .packed = prime == 2,
        .granule = prime == 2 ? (size_t)8 * GRANULE_BYTES : GRANULE_BYTES / size,
        .one = &all->one,
        .words = 1,
        .degree = 1,
        .prime_words = 1,
        .characteristic = &all->characteristic,
        .data = &all->data,
    };
    return &all->field;
}
