#include "field/wide/word_prime.h"

#include "field/wide/kinds.h"

#include <flint/nmod.h>
#include <flint/ulong_extras.h>
#include <string.h>

static nmod_t modulus(const field *f)
{
    return *(const nmod_t *)f->data;
}

static uint64_t residue(const void *a)
{
    return *(const uint64_t *)a;
}

static void add(const field *f, void *sum, const void *a, const void *b)
{
    *(uint64_t *)sum = nmod_add(residue(a), residue(b), modulus(f));
}

static void sub(const field *f, void *difference, const void *a, const void *b)
{
    *(uint64_t *)difference = nmod_sub(residue(a), residue(b), modulus(f));
}

static void neg(const field *f, void *negative, const void *a)
{
    *(uint64_t *)negative = nmod_neg(residue(a), modulus(f));
}

static void mul(const field *f, void *product, const void *a, const void *b)
{
    *(uint64_t *)product = nmod_mul(residue(a), residue(b), modulus(f));
}

/* n_invmod would abort on zero. */
static void inv(const field *f, void *inverse, const void *a)
{
    ulong result = 0;
    if (residue(a))
        n_gcdinv(&result, residue(a), modulus(f).n);
    *(uint64_t *)inverse = result;
}

static void from_words(const field *f, void *scalars, const uint64_t *words, size_t count)
{
    uint64_t p = modulus(f).n, *residues = scalars;
    for (size_t i = 0; i < count; i++)
        residues[i] = words[i] < p ? words[i] : words[i] % p;
}

static void to_words(const field *f, uint64_t *words, const void *scalars, size_t count)
{
    if (count > 0)
        memmove(words, scalars, count * f->size);
}

void word_prime_complete(pool *p, field *f)
{
    static const field_ops ops = {add, sub, neg, mul, inv, from_words, to_words, word_prime_kernel};
    static const uint64_t one = 1;
    nmod_t *mod = pool_alloc(p, 1, sizeof *mod);
    nmod_init(mod, f->characteristic[0]);
    f->ops = &ops;
    f->granule = WORD_PRIME_GRANULE;
    f->one = &one;
    f->data = mod;
}
