/* Scalars against FLINT's fq, which is polynomials over fmpz_mod; a prime field has degree 1. */
#include "samples.h"

#include <flint/fmpz.h>
#include <flint/fmpz_mod.h>
#include <flint/fmpz_mod_poly.h>
#include <flint/fmpz_poly.h>
#include <flint/fq.h>

static void reference_init(fq_ctx_t reference, const field *f)
{
    fmpz_t number;
    fmpz_mod_ctx_t residues;
    fmpz_mod_poly_t modulus;
    slong size = (slong)f->prime_words;
    fmpz_init(number);
    fmpz_set_ui_array(number, (const ulong *)f->characteristic, size);
    fmpz_mod_ctx_init(residues, number);
    fmpz_mod_poly_init(modulus, residues);
    fmpz_mod_poly_set_coeff_ui(modulus, (slong)f->degree, 1, residues);
    for (slong i = 0; f->modulus && i < (slong)f->degree; i++) {
        fmpz_set_ui_array(number, (const ulong *)f->modulus + i * size, size);
        fmpz_mod_poly_set_coeff_fmpz(modulus, i, number, residues);
    }
    fq_ctx_init_modulus(reference, modulus, residues, "a");
    fmpz_mod_poly_clear(modulus, residues);
    fmpz_mod_ctx_clear(residues);
    fmpz_clear(number);
}

/* Without reducing. */
static void read_words(fq_t element, const field *f, const uint64_t *words)
{
    bool binary = f->prime_words == 1 && f->characteristic[0] == 2;
    fmpz_t number;
    fmpz_init(number);
    fmpz_poly_zero(element);
    for (size_t i = binary ? 64 * f->words : f->degree; i-- > 0;) {
        if (binary)
            fmpz_set_ui(number, words[i / 64] >> i % 64 & 1);
        else
            fmpz_set_ui_array(number, (const ulong *)words + i * f->prime_words,
                              (slong)f->prime_words);
        fmpz_poly_set_coeff_fmpz(element, (slong)i, number);
    }
    fmpz_clear(number);
}

/* fq_reduce takes nothing longer than a product, so this goes one coefficient at a time. */
static void reduce(fq_t element, const fq_ctx_t reference)
{
    fmpz_poly_scalar_mod_fmpz(element, element, fq_ctx_prime(reference));
    slong excess = fmpz_poly_length(element) - fq_ctx_degree(reference);
    if (excess <= 0)
        return;
    fq_t top;
    fq_init(top, reference);
    fmpz_poly_shift_right(top, element, excess);
    while (excess-- > 0) {
        fmpz_poly_shift_left(top, top, 1);
        fmpz_poly_set_coeff_fmpz(top, 0, fmpz_poly_get_coeff_ptr(element, excess));
        fq_reduce(top, reference);
    }
    fq_swap(element, top, reference);
    fq_clear(top, reference);
}

/* The value is right, and is stored in the one form that it has. */
static bool equals(const field *f, const scalar *value, const fq_t expected)
{
    uint64_t words[FIELD_MAX_SIZE];
    scalar again;
    f->ops->to_words(f, words, value, 1);
    f->ops->from_words(f, &again, words, 1);
    fq_t found;
    fmpz_poly_init(found);
    read_words(found, f, words);
    bool same = fmpz_poly_equal(found, expected);
    fmpz_poly_clear(found);
    return same && memcmp(value, &again, f->size) == 0 &&
           scalar_is_zero(f, value) == fmpz_poly_is_zero(expected);
}

static void compare_pair(const field *f, const uint64_t *words, const fq_ctx_t reference)
{
    scalar x[2], result;
    fq_t y[2], expected;
    fq_init(expected, reference);
    for (size_t i = 0; i < 2; i++) {
        f->ops->from_words(f, &x[i], words + i * f->words, 1);
        fq_init(y[i], reference);
        read_words(y[i], f, words + i * f->words);
        reduce(y[i], reference);
        CU_ASSERT(equals(f, &x[i], y[i]));
    }
    result = x[0];
    f->ops->add(f, &result, &result, &x[1]);
    fq_add(expected, y[0], y[1], reference);
    CU_ASSERT(equals(f, &result, expected));
    result = x[1];
    f->ops->sub(f, &result, &x[0], &result);
    fq_sub(expected, y[0], y[1], reference);
    CU_ASSERT(equals(f, &result, expected));
    f->ops->neg(f, &result, &result);
    fq_neg(expected, expected, reference);
    CU_ASSERT(equals(f, &result, expected));
    f->ops->mul(f, &x[1], &x[0], &x[1]);
    fq_mul(expected, y[0], y[1], reference);
    CU_ASSERT(equals(f, &x[1], expected));

    result = x[0];
    f->ops->inv(f, &result, &result);
    f->ops->mul(f, &result, &result, &x[0]);
    fq_set_ui(expected, !scalar_is_zero(f, &x[0]), reference);
    CU_ASSERT(equals(f, &result, expected));
    CU_ASSERT(scalar_is_zero(f, &x[0]) || memcmp(&result, f->one, f->size) == 0);
    fq_clear(y[0], reference);
    fq_clear(y[1], reference);
    fq_clear(expected, reference);
}

static void compare_with_flint(pool *p, const field *f)
{
    fq_ctx_t reference;
    reference_init(reference, f);
    for (size_t round = 0; round < (f->size > 100 ? 4 : 200); round++)
        compare_pair(f, random_words(p, f, 2, (filling)(round % 4)), reference);
    fq_ctx_clear(reference);
}

TEST(wide_scalars_equal_flint)
{
    for_each_wide_field(compare_with_flint);
}
