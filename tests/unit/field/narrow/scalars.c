/* Scalar arithmetic, and the checks of the constructors. */
#include "fixture.h"

#include <flint/ulong_extras.h>

static uint64_t word_of(const field *f, const void *a)
{
    uint64_t word;
    f->ops->to_words(f, &word, a, 1);
    return word;
}

static uint64_t expected_residue(const fixture *x, uint64_t word)
{
    if (!x->table)
        return word % x->order;
    uint8_t residue = 0;
    for (int bit = 63; bit >= 0; bit--)
        residue = x->table[residue][2] ^ (word >> bit & 1);
    return residue;
}

static void try_arithmetic(const fixture *x)
{
    const field *f = x->f;
    uint64_t p = x->order;
    CU_ASSERT_EQUAL(word_of(f, f->one), 1);
    for (uint64_t i = 0; i < 300; i++) {
        uint64_t words[2] = {i < 256 ? i : random_word(), i % 8 ? random_word() : p - 1};
        uint32_t both[2], result;
        f->ops->from_words(f, both, words, 2);
        void *a = both, *b = scalar_at(f, both, 1);
        uint64_t u = word_of(f, a), v = word_of(f, b);
        CU_ASSERT(u == expected_residue(x, words[0]) && v == expected_residue(x, words[1]));
        f->ops->add(f, &result, a, b);
        CU_ASSERT_EQUAL(word_of(f, &result), x->table ? u ^ v : (u + v) % p);
        f->ops->sub(f, &result, a, b);
        CU_ASSERT_EQUAL(word_of(f, &result), x->table ? u ^ v : (u + p - v) % p);
        f->ops->neg(f, &result, a);
        CU_ASSERT_EQUAL(word_of(f, &result), x->table ? u : (p - u) % p);
        f->ops->mul(f, b, a, b);
        CU_ASSERT_EQUAL(word_of(f, b), expected_product(x, u, v));
        f->ops->inv(f, a, a);
        CU_ASSERT_EQUAL(expected_product(x, u, word_of(f, a)), u != 0);
    }
}

TEST(scalars_form_the_field)
{
    on_sample_fields(try_arithmetic);
}

/* The status of GF(prime)[a]/(modulus); of GF(prime) if there are no coefficients. */
typedef struct {
    const char *prime;
    size_t count;
    long modulus[10];
    m5gb_error error;
    size_t degree;
    uint64_t constant; /* of the monic modulus */
} description;

static m5gb_status construct(description *d)
{
    mpz_t prime, modulus[COUNT(d->modulus)];
    mpz_init_set_str(prime, d->prime, 10);
    for (size_t i = 0; i < d->count; i++)
        mpz_init_set_si(modulus[i], d->modulus[i]);
    m5gb_field *f;
    m5gb_status status = d->count
                             ? m5gb_field_extension(&f, prime, d->count - 1, modulus[0], &d->error)
                             : m5gb_field_prime_mpz(&f, prime, &d->error);
    if (status == M5GB_OK && (d->degree = m5gb_field_degree(f)) > 1) {
        m5gb_field_modulus(f, 0, prime);
        d->constant = mpz_get_ui(prime);
    }
    m5gb_field_free(f);
    mpz_clear(prime);
    for (size_t i = 0; i < d->count; i++)
        mpz_clear(modulus[i]);
    return status;
}

static bool refused(description d, m5gb_status status, const char *cause)
{
    return construct(&d) == status && strstr(d.error.message, cause);
}

#define MERSENNE_127 "170141183460469231731687303715884105727"

TEST(a_modulus_that_is_no_prime_is_refused)
{
    /* A square, a Carmichael number, strong pseudoprimes, and 2^128 + 1 */
    static const char *const composites[] = {"4", "561", "3215031751", "3825123056546413051",
                                             "340282366920938463463374607431768211457"};
    for (size_t i = 0; i < COUNT(composites); i++) {
        description d = {.prime = composites[i]};
        CU_ASSERT(refused(d, M5GB_UNSUPPORTED, "composite"));
        CU_ASSERT(refused(d, M5GB_UNSUPPORTED, composites[i]));
    }
    CU_ASSERT(refused((description){.prime = "9", 3, {1, 0, 1}}, M5GB_UNSUPPORTED, "composite"));
    CU_ASSERT(refused((description){.prime = "0"}, M5GB_INVALID, "not a prime"));
    CU_ASSERT(refused((description){.prime = "1"}, M5GB_INVALID, "not a prime"));
    CU_ASSERT(refused((description){.prime = "-7"}, M5GB_INVALID, "not a prime"));
    for (ulong n = 2; n < 3000; n++) {
        m5gb_field *f;
        CU_ASSERT_EQUAL(m5gb_field_prime(&f, n, NULL) == M5GB_OK, n_is_prime(n));
        m5gb_field_free(f);
    }
}

TEST(a_bad_minimal_polynomial_is_refused)
{
    CU_ASSERT(refused((description){.prime = "5", 3, {1, 0, 1}}, M5GB_UNSUPPORTED, "reducible"));
    CU_ASSERT(refused((description){.prime = MERSENNE_127, 3, {-4, 0, 1}}, M5GB_UNSUPPORTED,
                      "reducible"));
    CU_ASSERT(refused((description){.prime = "5", 3, {2, 1, 10}}, M5GB_INVALID, "leading"));
    CU_ASSERT(refused((description){.prime = "5", 1, {2}}, M5GB_INVALID, ""));
}

TEST(exactly_the_irreducible_binary_moduli_are_accepted)
{
    size_t accepted[10] = {0};
    for (unsigned bits = 4; bits < 1024; bits++) {
        description d = {.prime = "2"};
        for (; bits >> d.count; d.count++)
            d.modulus[d.count] = bits >> d.count & 1;
        accepted[d.count - 1] += construct(&d) == M5GB_OK;
    }
    /* Gauss's formula */
    CU_ASSERT(!memcmp(accepted, (size_t[]){0, 0, 1, 2, 3, 6, 9, 18, 30, 56}, sizeof accepted));
}

TEST(the_modulus_is_reduced_and_made_monic)
{
    description d = {.prime = "7", 3, {-2, 14, 3 + 7}};
    CU_ASSERT(construct(&d) == M5GB_OK && d.degree == 2 && d.constant == 4);
    d = (description){.prime = MERSENNE_127, 3, {-3, 0, -3}};
    CU_ASSERT(construct(&d) == M5GB_OK && d.degree == 2 && d.constant == 1);
    d = (description){.prime = "2", 3, {-1, 3, 5}};
    CU_ASSERT(construct(&d) == M5GB_OK && d.degree == 2 && d.constant == 1);
    d = (description){.prime = "7", 2, {3, 2}};
    CU_ASSERT(construct(&d) == M5GB_OK && d.degree == 1);
}
