#include "algebra/roots/flint_field.h"

#include <string.h>

static void read_residue(fmpz_t value, const uint64_t *words, size_t count)
{
    mpz_t integer;
    mpz_init(integer);
    mpz_import(integer, count, -1, sizeof *words, 0, 0, words);
    fmpz_set_mpz(value, integer);
    mpz_clear(integer);
}

static void write_residue(uint64_t *words, const fmpz_t value)
{
    mpz_t integer;
    mpz_init(integer);
    fmpz_get_mpz(integer, value);
    mpz_export(words, NULL, -1, sizeof *words, 0, 0, integer);
    mpz_clear(integer);
}

void flint_field_read(flint_field *k, const uint64_t *words)
{
    const field *f = k->field;
    fq_default_zero(k->element, k->context);
    fmpz_poly_zero(k->digits);
    for (size_t i = f->degree; i-- > 0;) {
        if (has_characteristic_two(f))
            fmpz_set_ui(k->integer, words[i / 64] >> i % 64 & 1);
        else
            read_residue(k->integer, words + i * f->prime_words, f->prime_words);
        fmpz_poly_set_coeff_fmpz(k->digits, (slong)i, k->integer);
    }
    if (f->degree == 1)
        fq_default_set_fmpz(k->element, k->integer, k->context);
    else
        fq_default_set_fmpz_poly(k->element, k->digits, k->context);
}

void flint_field_write(flint_field *k, uint64_t *words)
{
    const field *f = k->field;
    memset(words, 0, f->words * sizeof *words);
    for (size_t i = 0; i < f->degree; i++) {
        fq_default_get_coeff_fmpz(k->integer, k->element, (slong)i, k->context);
        if (has_characteristic_two(f))
            words[i / 64] |= (uint64_t)fmpz_is_one(k->integer) << i % 64;
        else
            write_residue(words + i * f->prime_words, k->integer);
    }
}

/* The type is named because FLINT's own choice may be Zech logarithms, which are slow to set up. */
static void init_context(flint_field *k, const fmpz_t prime)
{
    const field *f = k->field;
    bool word = fmpz_abs_fits_ui(prime);
    if (f->degree == 1) {
        fq_default_ctx_init_type(k->context, prime, 1, "a",
                                 word ? FQ_DEFAULT_NMOD : FQ_DEFAULT_FMPZ_MOD);
        return;
    }
    fmpz_mod_poly_t modulus;
    fmpz_mod_poly_init(modulus, k->prime);
    for (size_t i = 0; i <= f->degree; i++) {
        read_residue(k->integer, f->modulus + i * f->prime_words, f->prime_words);
        fmpz_mod_poly_set_coeff_fmpz(modulus, (slong)i, k->integer, k->prime);
    }
    fq_default_ctx_init_modulus_type(k->context, modulus, k->prime, "a",
                                     word ? FQ_DEFAULT_FQ_NMOD : FQ_DEFAULT_FQ);
    fmpz_mod_poly_clear(modulus, k->prime);
}

static void clear_field(void *object)
{
    flint_field *k = object;
    fq_default_clear(k->element, k->context);
    fq_default_ctx_clear(k->context);
    fmpz_mod_ctx_clear(k->prime);
    fmpz_poly_clear(k->digits);
    fmpz_clear(k->integer);
    fmpz_clear(k->size);
}

flint_field *flint_field_new(pool *p, const field *f)
{
    flint_field *k = pool_alloc(p, 1, sizeof *k);
    k->field = f;
    fmpz_init(k->size);
    fmpz_init(k->integer);
    fmpz_poly_init(k->digits);
    read_residue(k->size, f->characteristic, f->prime_words);
    fmpz_mod_ctx_init(k->prime, k->size);
    init_context(k, k->size);
    fmpz_pow_ui(k->size, k->size, f->degree);
    fq_default_init(k->element, k->context);
    pool_defer(p, clear_field, k);
    return k;
}

/* Over prime fields, FLINT 2.9's fq_default_poly_factor_init picks a wrong type, and its
 * fq_default_poly_factor_clear leaks. */
void flint_factors_init(const flint_field *k, fq_default_poly_factor_t factors)
{
    if (fq_default_ctx_type(k->context) == FQ_DEFAULT_FMPZ_MOD)
        fmpz_mod_poly_factor_init(factors->fmpz_mod, k->prime);
    else
        fq_default_poly_factor_init(factors, k->context);
}

void flint_factors_clear(const flint_field *k, fq_default_poly_factor_t factors)
{
    if (fq_default_ctx_type(k->context) == FQ_DEFAULT_FMPZ_MOD)
        fmpz_mod_poly_factor_clear(factors->fmpz_mod, k->prime);
    else if (fq_default_ctx_type(k->context) == FQ_DEFAULT_NMOD)
        nmod_poly_factor_clear(factors->nmod);
    else
        fq_default_poly_factor_clear(factors, k->context);
}
