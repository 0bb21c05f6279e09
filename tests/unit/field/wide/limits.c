#include "../../unit.h"
#include "m5gb.h"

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
