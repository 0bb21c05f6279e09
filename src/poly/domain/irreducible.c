#include "poly/domain/irreducible.h"

#include "poly/domain/integers.h"

#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>
#include <flint/ulong_extras.h>
#include <string.h>

/* FLINT factors a polynomial whose degree times the bits of its longest value is at most this. */
#define MOST_FACTORED_BITS (1 << 19)
/* Most irreducible polynomials show it modulo three or four primes. */
#define PRIMES_TRIED 24
#define FIRST_PRIME 1000

static void clear_polynomial(void *f)
{
    fmpz_poly_clear(f);
}

/* A factor over Q has a degree that is a sum of degrees of factors modulo the prime. */
static void rule_out_degrees(bool *is_possible, const fmpz_poly_t f, ulong prime)
{
    nmod_poly_t image;
    nmod_poly_init(image, prime);
    fmpz_poly_get_nmod_poly(image, f);
    if (image->length == f->length) {
        bool is_sum[MOST_FIELD_DEGREE + 1] = {true};
        nmod_poly_factor_t factors;
        nmod_poly_factor_init(factors);
        nmod_poly_factor(factors, image);
        for (slong i = 0; i < factors->num; i++)
            for (slong k = 0, own = nmod_poly_degree(factors->p + i); k < factors->exp[i]; k++)
                for (slong degree = f->length - 1; degree >= own; degree--)
                    is_sum[degree] |= is_sum[degree - own];
        for (slong degree = 0; degree < f->length; degree++)
            is_possible[degree] &= is_sum[degree];
        nmod_poly_factor_clear(factors);
    }
    nmod_poly_clear(image);
}

/* Musser's test. */
static bool degrees_show_irreducible(run *r, const fmpz_poly_t f, size_t bits)
{
    size_t degree = (size_t)fmpz_poly_degree(f);
    bool is_possible[MOST_FIELD_DEGREE + 1];
    memset(is_possible, true, sizeof is_possible);
    ulong prime = FIRST_PRIME;
    for (unsigned i = 0; i < PRIMES_TRIED; i++) {
        run_spend(r, modular_factoring_work(degree) + degree * bits / FLINT_BITS);
        prime = n_nextprime(prime, false);
        rule_out_degrees(is_possible, f, prime);
        if (!memchr(is_possible + 1, true, degree - 1))
            return true;
    }
    return false;
}

static bool has_one_factor(const fmpz_poly_t f)
{
    fmpz_poly_factor_t factors;
    fmpz_poly_factor_init(factors);
    fmpz_poly_factor(factors, f);
    bool irreducible = factors->num == 1 && factors->exp[0] == 1;
    fmpz_poly_factor_clear(factors);
    return irreducible;
}

bool is_irreducible_over_rationals(pool *p, const parameter_poly *f)
{
    run *r = pool_run(p);
    pool *work = pool_open(r);
    fmpz_poly_struct *dense = pool_alloc(work, 1, sizeof *dense);
    fmpz_poly_init(dense);
    pool_defer(work, clear_polynomial, dense);
    fmpz *value = integers_temporary(work, 1);
    for (size_t i = 0; i < f->length; i++) {
        integer_from_rational(value, f->values + i, false);
        fmpz_poly_set_coeff_fmpz(dense, f->exponents[i], value);
    }
    size_t degree = f->exponents[0], bits = (size_t)FLINT_ABS(fmpz_poly_max_bits(dense));
    bool may_factor = degree * bits <= MOST_FACTORED_BITS;
    if (!may_factor && !degrees_show_irreducible(r, dense, bits))
        run_fail(
            r, M5GB_UNSUPPORTED,
            "the minimal polynomial factors modulo each prime that was tried, and is too large "
            "to factor over Q: its degree times its bits is %zu, and the limit is %d",
            degree * bits, MOST_FACTORED_BITS);
    bool irreducible = !may_factor || has_one_factor(dense);
    pool_close(work);
    release_flint_caches();
    return irreducible;
}
