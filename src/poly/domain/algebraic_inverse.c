/* If s a + t m is the resultant r of a and the modulus m, the inverse is s / r. */
#include "poly/domain/algebraic_inverse.h"

#include "poly/domain/integers.h"

#include <flint/fmpq_poly.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_vec.h>
#include <flint/nmod_poly.h>
#include <flint/ulong_extras.h>

#define INVERSE "an inverse of an algebraic number"

static size_t norm_bits(const fmpq_poly_t f)
{
    return (size_t)FLINT_ABS(_fmpz_vec_max_bits(f->coeffs, f->length)) +
           (FLINT_BIT_COUNT((ulong)f->length) + 1) / 2;
}

/* Hadamard's bound on r and on the values of s, which are minors of Sylvester's matrix. */
static size_t minor_bits(const fmpq_poly_t a, const fmpq_poly_t modulus)
{
    return (size_t)(modulus->length - 1) * norm_bits(a) +
           (size_t)(a->length - 1) * norm_bits(modulus);
}

static void invert_by_flint(fmpq_poly_t inverse, const fmpq_poly_t a, const fmpq_poly_t modulus)
{
    fmpq_poly_t one, other;
    fmpq_poly_init(one);
    fmpq_poly_init(other);
    fmpq_poly_xgcd(one, inverse, other, a, modulus);
    fmpq_poly_clear(one);
    fmpq_poly_clear(other);
}

/* Returns false if the prime divides the leading coefficient. */
static bool reduce_numerator(nmod_poly_t to, const fmpq_poly_t f)
{
    for (slong i = f->length; i-- > 0;)
        nmod_poly_set_coeff_ui(to, i, fmpz_fdiv_ui(f->coeffs + i, to->mod.n));
    return to->length == f->length;
}

/* Extends the values of s, and after them r, from the product of the primes so far to one more. */
static void add_prime(fmpz *values, fmpz_t product, ulong prime, const fmpq_poly_t a,
                      const fmpq_poly_t modulus)
{
    slong degree = modulus->length - 1;
    nmod_poly_t element, divisor, image;
    nmod_poly_init(element, prime);
    nmod_poly_init(divisor, prime);
    nmod_poly_init(image, prime);
    ulong resultant = reduce_numerator(element, a) && reduce_numerator(divisor, modulus)
                          ? nmod_poly_resultant(divisor, element)
                          : 0;
    if (resultant) {
        nmod_poly_invmod(image, element, divisor);
        nmod_poly_set_coeff_ui(image, degree, 1);
        nmod_poly_scalar_mul_nmod(image, image, resultant);
        _fmpz_poly_CRT_ui(values, values, degree + 1, product, image->coeffs, degree + 1, prime,
                          image->mod.ninv, true);
        fmpz_mul_ui(product, product, prime);
    }
    nmod_poly_clear(element);
    nmod_poly_clear(divisor);
    nmod_poly_clear(image);
}

/* As FLINT does it, but with a poll after each prime. */
static void invert_by_primes(exact_context *c, exact *inverse, const fmpq_poly_t a, size_t bits)
{
    const fmpq_poly_struct *modulus = c->domain->context;
    size_t degree = domain_degree(c->domain), limbs = bits / FLINT_BITS + 1;
    const call_cost cancelling = {(double)integer_gcd_work(limbs, limbs),
                                  algebraic_inverse_cost(degree, limbs).bytes};
    exact_context_require(c, cancelling, INVERSE);
    pool *p = pool_open(pool_run(c->pool));
    fmpz *values = integers_temporary(p, degree + 2), *product = values + degree + 1;
    fmpz_one(product);
    for (ulong prime = UWORD(1) << (FLINT_BITS - 2); fmpz_bits(product) <= bits + 1;) {
        run_spend(pool_run(p), inverse_image_work(degree, 2 * integer_limbs(product)));
        prime = n_nextprime(prime, false);
        add_prime(values, product, prime, a, modulus);
    }
    for (size_t i = 0; i < degree; i++) {
        book_product(p, values + i, a->den);
        fmpz_mul(values + i, values + i, a->den);
    }
    exact_context_book(c, cancelling, INVERSE);
    fmpq_poly_struct *result = exact_target(c, inverse);
    fmpq_poly_fit_length(result, (slong)degree);
    _fmpz_vec_swap(result->coeffs, values, (slong)degree);
    _fmpq_poly_set_length(result, (slong)degree);
    fmpz_swap(result->den, values + degree);
    fmpq_poly_canonicalise(result);
    pool_close(p);
}

void algebraic_invert(exact_context *c, exact *inverse, exact a)
{
    const fmpq_poly_struct *f = (const void *)a->value, *modulus = c->domain->context;
    size_t bits = minor_bits(f, modulus);
    call_cost cost = algebraic_inverse_cost(domain_degree(c->domain), bits / FLINT_BITS + 1);
    if (f->length == 1) {
        exact_context_book(c, sum_cost(&a->sizes, &a->sizes), INVERSE);
        fmpq_poly_inv(exact_target(c, inverse), f);
    } else if (is_short_call(cost)) {
        exact_context_book(c, cost, INVERSE);
        invert_by_flint(exact_target(c, inverse), f, modulus);
    } else {
        if (c->is_unpolled)
            exact_context_require(c, cost, INVERSE);
        invert_by_primes(c, inverse, f, bits);
    }
    exact_changed(c, inverse);
}
