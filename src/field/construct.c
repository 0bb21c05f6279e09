/* Checks a field's description and hands it to the implementation that suits it. */
#include "base/arbitrary.h"
#include "base/flint_caches.h"
#include "field/narrow/narrow.h"
#include "field/row.h"
#include "field/wide/wide.h"

#include <flint/fmpz.h>
#include <flint/fmpz_mod.h>
#include <flint/fmpz_mod_poly.h>
#include <flint/fmpz_mod_poly_factor.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>
#include <math.h>

const field *field_word_prime(pool *p, uint64_t prime)
{
    return prime < NARROW_PRIME_LIMIT ? narrow_prime(p, (uint32_t)prime) : wide_prime(p, &prime, 1);
}

/* GMP takes BAILLIE_PSW_ROUNDS rounds to mean the Baillie-PSW test alone, which is a proof below
 * 2^64. */
#define BAILLIE_PSW_ROUNDS 24

static void check_prime(run *r, mpz_srcptr prime)
{
    /* FLINT's tests would leave a table of primes behind in each calling thread. */
    if (mpz_sgn(prime) > 0 && mpz_probab_prime_p(prime, BAILLIE_PSW_ROUNDS))
        return;
    char digits[100];
    bool cut = gmp_snprintf(digits, sizeof digits, "%Zd", prime) >= (int)sizeof digits;
    if (mpz_cmp_ui(prime, 2) < 0)
        run_fail(r, M5GB_INVALID, "the modulus %s%s is not a prime", digits, cut ? "..." : "");
    run_fail(r, M5GB_UNSUPPORTED,
             "the modulus %s%s is composite, not a prime: the coefficients are not a field", digits,
             cut ? "..." : "");
}

const field *field_prime(pool *p, mpz_srcptr prime)
{
    size_t bits = mpz_sizeinbase(prime, 2);
    wide_check_size(pool_run(p), prime, 1);
    check_prime(pool_run(p), prime);

    size_t count = (bits + 63) / 64;
    uint64_t *words = pool_zalloc(p, count, sizeof *words);
    mpz_export(words, NULL, -1, sizeof *words, 0, 0, prime);
    const field *f = count == 1 ? field_word_prime(p, words[0]) : wide_prime(p, words, count);
    pool_free(p, words);
    return f;
}

/* The modulus divided by its leading coefficient, as residues of `words` words each. */
static uint64_t *monic_modulus(pool *p, mpz_srcptr prime, size_t words, size_t degree,
                               mpz_srcptr modulus)
{
    if (mpz_divisible_p(modulus + degree, prime))
        run_fail(pool_run(p), M5GB_INVALID,
                 "the leading coefficient of the minimal polynomial is zero in the prime field");
    uint64_t *monic = pool_zalloc(p, degree + 1, words * sizeof *monic);
    mpz_t inverse, residue;
    mpz_inits(inverse, residue, NULL);
    mpz_invert(inverse, modulus + degree, prime);
    for (size_t i = 0; i <= degree; i++) {
        mpz_mul(residue, modulus + i, inverse);
        mpz_mod(residue, residue, prime);
        mpz_export(monic + i * words, NULL, -1, sizeof *monic, 0, 0, residue);
    }
    mpz_clears(inverse, residue, NULL);
    return monic;
}

static bool is_irreducible_in_word(ulong prime, size_t degree, const uint64_t *monic)
{
    nmod_poly_t poly;
    nmod_poly_init(poly, prime);
    for (size_t i = 0; i <= degree; i++)
        nmod_poly_set_coeff_ui(poly, (slong)i, monic[i]);
    bool irreducible = nmod_poly_is_irreducible(poly);
    nmod_poly_clear(poly);
    return irreducible;
}

static bool is_irreducible(mpz_srcptr prime, size_t degree, mpz_srcptr modulus)
{
    fmpz_t number;
    fmpz_mod_ctx_t context;
    fmpz_mod_poly_t poly;
    fmpz_init(number);
    fmpz_set_mpz(number, prime);
    fmpz_mod_ctx_init(context, number);
    fmpz_mod_poly_init(poly, context);
    for (size_t i = 0; i <= degree; i++) {
        fmpz_set_mpz(number, modulus + i);
        fmpz_mod_poly_set_coeff_fmpz(poly, (slong)i, number, context);
    }
    fmpz_mod_poly_make_monic(poly, poly, context);
    bool irreducible = fmpz_mod_poly_is_irreducible(poly, context);
    fmpz_mod_poly_clear(poly, context);
    fmpz_mod_ctx_clear(context);
    fmpz_clear(number);
    return irreducible;
}

/* Rabin's test of the modulus m of degree k, in the ring GF(2)[a]/(m) that may be a field:
 * a^(2^k) = a, and a^(2^d) - a is a unit for each proper divisor d of k. FLINT spends a word on
 * each bit, and would take minutes at the largest degrees. */
static bool is_binary_field(run *r, const field *ring)
{
    scalar generator, power, difference, product;
    ring->ops->from_words(ring, &generator, (uint64_t[FIELD_MAX_SIZE / 8]){2}, 1);
    scalar_copy(ring, &power, &generator);
    for (size_t d = 1;; d++) {
        run_spend(r, 20 + 2 * ring->words * ring->words);
        ring->ops->mul(ring, &power, &power, &power);
        ring->ops->sub(ring, &difference, &power, &generator);
        if (d == ring->degree)
            return scalar_is_zero(ring, &difference);
        if (ring->degree % d)
            continue;
        ring->ops->inv(ring, &product, &difference);
        ring->ops->mul(ring, &product, &product, &difference);
        if (memcmp(&product, ring->one, ring->size) != 0)
            return false;
    }
}

const field *field_over(pool *p, const field *base, size_t degree, const uint64_t *monic)
{
    return base->packed && degree <= NARROW_BINARY_DEGREE ? narrow_binary(p, degree, monic)
                                                          : wide_extension(p, base, degree, monic);
}

const field *field_extension(pool *p, mpz_srcptr prime, size_t degree, mpz_srcptr modulus)
{
    run *r = pool_run(p);
    if (degree == 0)
        run_fail(r, M5GB_INVALID, "the minimal polynomial is constant");
    wide_check_size(r, prime, degree);
    const field *base = field_prime(p, prime);
    uint64_t *monic = monic_modulus(p, prime, base->prime_words, degree, modulus);

    const field *f = base;
    if (degree > 1) {
        /* The tables of a narrow binary field can only be built for a true field. */
        bool is_wide_binary = base->packed && degree > NARROW_BINARY_DEGREE;
        if (is_wide_binary)
            f = field_over(p, base, degree, monic);
        bool is_field = is_wide_binary ? is_binary_field(r, f)
                        : mpz_fits_ulong_p(prime)
                            ? is_irreducible_in_word(mpz_get_ui(prime), degree, monic)
                            : is_irreducible(prime, degree, modulus);
        release_flint_caches();
        if (!is_field)
            run_fail(r, M5GB_UNSUPPORTED,
                     "the minimal polynomial is reducible: the coefficients are not a field");
        if (!is_wide_binary)
            f = field_over(p, base, degree, monic);
    }
    pool_free(p, monic);
    return f;
}

const field *field_at_least(pool *p, uint64_t prime, unsigned bits)
{
    /* In characteristic 2 all fields of up to a word take the same time. */
    size_t degree = (size_t)ceil((prime == 2 && bits < 64 ? 64 : bits) / log2((double)prime));
    const field *base = field_word_prime(p, prime);
    if (degree <= 1)
        return base;
    uint64_t *monic = pool_alloc(p, degree + 1, sizeof *monic), state = 0;
    monic[degree] = 1;
    do {
        for (size_t i = 0; i < degree; i++)
            monic[i] = (arbitrary_word(&state) >> 8) % prime;
        run_spend(pool_run(p), 2000 + 200 * degree * degree);
    } while (!is_irreducible_in_word(prime, degree, monic));
    return field_over(p, base, degree, monic);
}
