/* A finite field as FLINT has it, with one element through which values pass. */
#ifndef M5GB_ALGEBRA_ROOTS_FLINT_FIELD_H
#define M5GB_ALGEBRA_ROOTS_FLINT_FIELD_H

#include "field/field.h"

/* GCC 12 takes one member of FLINT's union of contexts for another. */
#if __GNUC__ >= 11 && !defined(__clang__)
#pragma GCC diagnostic ignored "-Wstringop-overread"
#endif

#include <flint/fmpz.h>
#include <flint/fmpz_mod.h>
#include <flint/fmpz_mod_poly.h>
#include <flint/fmpz_poly.h>
#include <flint/fq_default.h>
#include <flint/fq_default_poly.h>
#include <flint/fq_default_poly_factor.h>

typedef struct {
    const field *field;
    fmpz_mod_ctx_t prime;
    fq_default_ctx_t context;
    fmpz_t size, integer;
    fmpz_poly_t digits;
    fq_default_t element;
} flint_field;

/* It is cleared with the pool. */
flint_field *flint_field_new(pool *p, const field *f);
/* Set and get `element`, in the words that m5gb.h describes. */
void flint_field_read(flint_field *k, const uint64_t *words);
void flint_field_write(flint_field *k, uint64_t *words);

void flint_factors_init(const flint_field *k, fq_default_poly_factor_t factors);
void flint_factors_clear(const flint_field *k, fq_default_poly_factor_t factors);

static inline bool has_characteristic_two(const field *f)
{
    return f->prime_words == 1 && f->characteristic[0] == 2;
}

#endif
