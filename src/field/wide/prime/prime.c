/* Worker threads must not allocate through GMP. At these sizes its mpn functions keep their
 * temporaries on the stack. */
#include "field/wide/prime/prime.h"

#include "field/wide/prime/montgomery.h"
#include "field/wide/prime/residue_product.h"
#include "field/wide/prime/word_rows.h"
#include "field/word_inverse.h"

#include <string.h>

static mp_srcptr prime(const field *f)
{
    return (mp_srcptr)f->characteristic;
}

static mp_size_t limbs(const field *f)
{
    return (mp_size_t)f->words;
}

static const uint64_t *power_of_r(const field *f, size_t power)
{
    return ((const montgomery *)f->data)->powers + (power - 1) * f->words;
}

static void add(const field *f, void *sum, const void *a, const void *b)
{
    if (mpn_add_n(sum, a, b, limbs(f)) || mpn_cmp(sum, prime(f), limbs(f)) >= 0)
        mpn_sub_n(sum, sum, prime(f), limbs(f));
}

static void neg(const field *f, void *negative, const void *a)
{
    if (words_are_zero(a, f->words))
        memset(negative, 0, f->size);
    else
        mpn_sub_n(negative, prime(f), a, limbs(f));
}

static void mul(const field *f, void *product, const void *a, const void *b)
{
    prime_dot(f, product, &(multiple){a, b}, 1);
}

/* The inverse of the integer x R is 1 / (x R), and a product with R^3 turns that into R / x. */
static void inv(const field *f, void *inverse, const void *a)
{
    mp_limb_t u[MAX_WORDS + 1], v[MAX_WORDS + 1], gcd[MAX_WORDS], cofactor[MAX_WORDS + 1];
    mp_size_t size = 0;
    memcpy(u, a, f->size);
    memcpy(v, prime(f), f->size);
    if (!words_are_zero(a, f->words))
        mpn_gcdext(gcd, cofactor, &size, u, limbs(f), v, limbs(f));
    memset(u, 0, f->size);
    memcpy(u, cofactor, (size_t)(size < 0 ? -size : size) * sizeof *u);
    if (size < 0)
        neg(f, u, u);
    mul(f, inverse, u, power_of_r(f, 3));
}

/* The words need not be below p: the spare word of R leaves room for a larger factor. */
static void from_words(const field *f, void *scalars, const uint64_t *words, size_t count)
{
    for (size_t i = 0; i < count * f->words; i += f->words)
        mul(f, (uint64_t *)scalars + i, words + i, power_of_r(f, 2));
}

static void to_words(const field *f, uint64_t *words, const void *scalars, size_t count)
{
    static const uint64_t unit[MAX_WORDS] = {1};
    for (size_t i = 0; i < count * f->words; i += f->words)
        mul(f, words + i, (const uint64_t *)scalars + i, unit);
}

void prime_complete(pool *p, field *f)
{
    static const field_ops ops = {
        add, prime_subtract, neg, mul, inv, from_words, to_words, large_prime_kernel,
    };
    montgomery *form = pool_alloc(p, 1, sizeof *form + 3 * f->size);
    form->negative_inverse = -word_inverse(f->characteristic[0]);
    for (size_t power = 1; power <= 3; power++) {
        mp_limb_t number[3 * MAX_WORDS + 4], quotient[2 * MAX_WORDS + 5];
        size_t top = power * (f->words + 1);
        mpn_zero(number, (mp_size_t)top);
        number[top] = 1;
        mpn_tdiv_qr(quotient, (mp_ptr)form->powers + (power - 1) * f->words, 0, number,
                    (mp_size_t)top + 1, prime(f), limbs(f));
    }
    f->ops = &ops;
    f->granule = f->words == 1 ? WORD_PRIME_GRANULE : 1 + f->words % 2;
    f->one = form->powers;
    f->data = form;
    form->residues = residue_system_new(p, f);
}
