#include "../../unit.h"
#include "m5gb.h"

#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>
#include <stdlib.h>
#include <string.h>

static void expect_too_large(m5gb_status status, const m5gb_field *field, const m5gb_error *error)
{
    CU_ASSERT_EQUAL(status, M5GB_UNSUPPORTED);
    CU_ASSERT_PTR_NULL(field);
    CU_ASSERT_PTR_NOT_NULL(strstr(error->message, "too large"));
}

TEST(a_prime_past_the_limit_is_refused)
{
    m5gb_field *field;
    m5gb_error error;
    mpz_t prime;
    mpz_init(prime);
    mpz_setbit(prime, 9689);
    mpz_sub_ui(prime, prime, 1);
    m5gb_status status = m5gb_field_prime_mpz(&field, prime, &error);
    expect_too_large(status, field, &error);
    mpz_clear(prime);
}

TEST(a_degree_past_the_limit_is_refused)
{
    static const unsigned long cases[][2] = {{2, 8193}, {3, 1025}, {257, 513}, {4294967311, 129}};
    const size_t length = 8194;
    mpz_t prime, *modulus = malloc(length * sizeof *modulus);
    REQUIRE(modulus);
    mpz_init(prime);
    for (size_t i = 0; i < length; i++)
        mpz_init_set_ui(modulus[i], 1);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        m5gb_field *field;
        m5gb_error error;
        mpz_set_ui(prime, cases[i][0]);
        m5gb_status status = m5gb_field_extension(&field, prime, cases[i][1], modulus[0], &error);
        expect_too_large(status, field, &error);
    }
    for (size_t i = 0; i < length; i++)
        mpz_clear(modulus[i]);
    mpz_clear(prime);
    free(modulus);
}

static bool is_accepted(const nmod_poly_t f)
{
    static const mp_limb_t limbs[] = {0, 1, 2};
    mpz_t prime, *modulus = malloc((size_t)f->length * sizeof *modulus);
    REQUIRE(modulus);
    for (slong i = 0; i < f->length; i++)
        mpz_roinit_n(modulus[i], limbs + f->coeffs[i], 1);
    m5gb_field *field;
    m5gb_field_extension(&field, mpz_roinit_n(prime, limbs + 2, 1), (size_t)f->length - 1, *modulus,
                         NULL);
    bool accepted = field;
    m5gb_field_free(field);
    free(modulus);
    return accepted;
}

TEST(wide_binary_moduli_are_judged_as_flint_judges_them)
{
    nmod_poly_t f, previous;
    nmod_poly_init(f, 2);
    nmod_poly_init(previous, 2);
    static const slong degrees[] = {9, 12, 32, 64, 65};
    for (size_t k = 0; k < sizeof degrees / sizeof *degrees; k++) {
        for (unsigned fields = 0; fields < 3;) {
            nmod_poly_zero(f);
            for (slong i = 0; i <= degrees[k]; i++)
                nmod_poly_set_coeff_ui(f, i, i == degrees[k] || random_below(2));
            bool is_irreducible = nmod_poly_is_irreducible(f);
            CU_ASSERT_EQUAL(is_accepted(f), is_irreducible);
            /* Factors of equal degree pass the first half of Rabin's test. */
            if (is_irreducible && fields++) {
                nmod_poly_mul(previous, previous, f);
                CU_ASSERT(!is_accepted(previous));
            }
            if (is_irreducible)
                nmod_poly_set(previous, f);
        }
    }
    nmod_poly_clear(f);
    nmod_poly_clear(previous);
}
