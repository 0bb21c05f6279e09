#include "algebra/isolation/factors.h"

#include "algebra/lifting/image.h"
#include "algebra/lifting/primes.h"
#include "algebra/roots/univariate.h"
#include "poly/dense/euclid.h"
#include "poly/dense/squarefree.h"

#include <flint/ulong_extras.h>

static dense image_of(dense_ring *ring, const fmpz_poly_t f)
{
    dense a = dense_new(ring, (size_t)f->length);
    for (size_t i = 0; i < a.length; i++) {
        run_spend(pool_run(ring->pool), 20 + integer_limbs(f->coeffs + i));
        image_of_residue(ring->field, dense_at(ring, a, i),
                         fmpz_fdiv_ui(f->coeffs + i, ring->field->characteristic[0]));
    }
    return dense_trimmed(ring, a);
}

/* Modulo the next prime that does not divide the leading coefficient. */
static dense_ring *next_ring(pool *p, uint64_t *prime, const fmpz_poly_t f)
{
    do
        *prime = next_lifting_prime(*prime);
    while (!fmpz_fdiv_ui(fmpz_poly_lead(f), *prime));
    return dense_ring_new(p, field_word_prime(p, *prime));
}

/* Modulo a prime at which they are all simple. */
static const root_list *modular_roots(pool *home, uint64_t *prime, const fmpz_poly_t f)
{
    pool *p = pool_open(pool_run(home));
    dense_ring *ring;
    dense a;
    do {
        ring = next_ring(p, prime, f);
        a = image_of(ring, f);
    } while (dense_gcd(ring, a, dense_derivative(ring, a)).length > 1);
    const field *k = ring->field;
    univariate g = {0, pool_alloc(p, a.length, sizeof(exponent)), pool_alloc(p, a.length, k->size)};
    for (size_t i = a.length; i-- > 0;) {
        g.exponents[g.length] = (exponent)i;
        scalar_copy(k, scalar_at(k, g.coefficients, g.length), dense_at(ring, a, i));
        g.length += !scalar_is_zero(k, dense_at(ring, a, i));
    }
    root_list *roots = roots_new(home, k, 1);
    univariate_roots(roots, k, g);
    pool_close(p);
    return roots;
}

/* Of several primes, the one with the fewest. It tries more while that is cheaper than lifting. */
static const root_list *fewest_modular_roots(pool *p, uint64_t *chosen, const fmpz_poly_t f)
{
    run *r = pool_run(p);
    size_t limbs = integer_poly_limbs(f);
    uint64_t start = r->work, prime = 0,
             lifting = 4 * (size_t)f->length * integer_division_work(2 * limbs, limbs);
    const root_list *fewest = NULL;
    do {
        const root_list *roots = modular_roots(p, &prime, f);
        if (!fewest || roots->count < fewest->count) {
            fewest = roots;
            *chosen = prime;
        }
    } while (2 * (r->work - start) < fewest->count * lifting);
    return fewest;
}

/* Returns false and changes nothing if the fraction is no root. */
static bool divide_by_root(pool *p, fmpz_poly_t f, const fmpq_t root)
{
    const fmpz *above = fmpq_numref(root), *below = fmpq_denref(root);
    if (fmpz_is_zero(above) ? !fmpz_is_zero(f->coeffs) : !fmpz_divisible(f->coeffs, above))
        return false;
    pool *work = pool_open(pool_run(p));
    fmpz_poly_struct *quotient = integer_polys_temporary(work, 1);
    fmpz *carry = integers_temporary(work, 2), *rest = carry + 1;
    integer_poly_charge(work, f);
    for (slong i = f->length - 1; fmpz_is_zero(rest); i--) {
        book_product(p, carry, above);
        fmpz_mul(carry, carry, above);
        fmpz_add(carry, carry, f->coeffs + i);
        if (i == 0)
            break;
        book_product(p, carry, below);
        fmpz_fdiv_qr(carry, rest, carry, below);
        fmpz_poly_set_coeff_fmpz(quotient, i - 1, carry);
    }
    bool divides = fmpz_is_zero(rest) && fmpz_is_zero(carry);
    if (divides)
        fmpz_poly_swap(f, quotient);
    pool_close(work);
    return divides;
}

static void newton_step(pool *p, fmpz_t root, const fmpz_poly_t f, const fmpz_t modulus)
{
    fmpz *value = integers_temporary(p, 2), *slope = value + 1;
    size_t limbs = integer_limbs(modulus);
    for (slong i = f->length; i-- > 0;) {
        size_t own = 2 * limbs + integer_limbs(f->coeffs + i);
        book_integers(p, 3 * integer_division_work(own, limbs), own);
        fmpz_mul(slope, slope, root);
        fmpz_add(slope, slope, value);
        fmpz_mod(slope, slope, modulus);
        fmpz_mul(value, value, root);
        fmpz_add(value, value, f->coeffs + i);
        fmpz_mod(value, value, modulus);
    }
    book_integers(p, 3 * integer_gcd_work(limbs, limbs), 2 * limbs);
    fmpz_invmod(slope, slope, modulus);
    fmpz_submul(root, value, slope);
    fmpz_mod(root, root, modulus);
}

/* Hensel lifting. A small fraction shows early. Any rational root times the leading coefficient is
 * an integer, and at most twice the largest coefficient. */
static bool lift_root(pool *p, fmpq_t found, fmpz_poly_t f, uint64_t residue, uint64_t prime)
{
    fmpz *root = integers_temporary(p, 2), *modulus = root + 1;
    fmpz_set_ui(root, residue);
    fmpz_set_ui(modulus, prime);
    ulong needed = (ulong)FLINT_ABS(fmpz_poly_max_bits(f)) + 3;
    for (ulong power = 1; fmpz_bits(modulus) < needed;) {
        if (fmpq_reconstruct_fmpz(found, root, modulus) && divide_by_root(p, f, found))
            return true;
        power = FLINT_MIN(2 * power, needed / (FLINT_BIT_COUNT(prime) - 1) + 1);
        fmpz_set_ui(modulus, prime);
        fmpz_pow_ui(modulus, modulus, power);
        newton_step(p, root, f, modulus);
    }
    fmpz_mul(root, root, fmpz_poly_lead(f));
    fmpz_smod(root, root, modulus);
    fmpq_set_fmpz_frac(found, root, fmpz_poly_lead(f));
    return divide_by_root(p, f, found);
}

rational_list remove_rational_roots(pool *p, fmpz_poly_t f)
{
    pool *work = pool_open(pool_run(p));
    uint64_t prime = 0;
    const root_list *candidates = fewest_modular_roots(work, &prime, f);
    rational_list roots = {0};
    for (size_t i = 0; i < candidates->count; i++) {
        fmpq *root = (fmpq *)integers_temporary(p, 2);
        if (lift_root(work, root, f, *roots_at(candidates, i), prime))
            LIST_PUSH(p, roots, root);
    }
    pool_close(work);
    return roots;
}

/* The primitive multiple of the monic polynomial with these residues, if fractions are found. */
static bool reconstruct(pool *p, fmpz_poly_t h, const fmpz_poly_t residues, const fmpz_t modulus)
{
    fmpz *scaled = integers_temporary(p, 3);
    fmpq *fraction = (fmpq *)(scaled + 1);
    size_t limbs = integer_limbs(modulus);
    fmpz_poly_zero(h);
    fmpz_poly_set_coeff_ui(h, residues->length - 1, 1);
    for (slong i = residues->length - 1; i-- > 0;) {
        book_integers(p, 2 * integer_gcd_work(limbs, limbs), 2 * limbs);
        fmpz_mul(scaled, residues->coeffs + i, fmpz_poly_lead(h));
        fmpz_mod(scaled, scaled, modulus);
        if (!fmpq_reconstruct_fmpz(fraction, scaled, modulus) ||
            fmpz_bits(fmpz_poly_lead(h)) > fmpz_bits(modulus))
            return false;
        fmpz_poly_scalar_mul_fmpz(h, h, fmpq_denref(fraction));
        fmpz_poly_set_coeff_fmpz(h, i, fmpq_numref(fraction));
    }
    return true;
}

static bool divides(pool *p, fmpz_poly_t quotient, const fmpz_poly_t f, const fmpz_poly_t h)
{
    book_integer_polys(p, f, h);
    return fmpz_poly_divides(quotient, f, h);
}

/* The divisor is mostly far shorter than the leading coefficients, by whose gcd FLINT would scale
 * it. No image has a lower degree than it, so a common divisor of an image's degree is it. */
const fmpz_poly_struct *part_prime_to(pool *p, const fmpz_poly_t f, const fmpz_poly_t g)
{
    fmpz_poly_struct *part = integer_polys_temporary(p, 1);
    fmpz_poly_one(part);
    pool *work = pool_open(pool_run(p));
    fmpz_poly_struct *residues = integer_polys_temporary(work, 2), *h = residues + 1;
    fmpz *modulus = integers_temporary(work, 1);
    for (uint64_t prime = 0, count = 0; g->length;) {
        pool *own = pool_open(pool_run(p));
        dense_ring *ring = next_ring(own, &prime, f);
        dense a = dense_gcd(ring, image_of(ring, f), image_of(ring, g));
        if (!count || a.length < (size_t)residues->length) {
            count = 0;
            fmpz_one(modulus);
            fmpz_poly_zero(residues);
            fmpz_poly_set_coeff_ui(residues, (slong)a.length - 1, 1);
        }
        bool fits = a.length == (size_t)residues->length;
        for (size_t i = 0; fits && i + 1 < a.length; i++) {
            uint64_t word;
            ring->field->ops->to_words(ring->field, &word, dense_at(ring, a, i), 1);
            run_spend(pool_run(p), 200 + 4 * count);
            if (count)
                fmpz_CRT_ui(residues->coeffs + i, residues->coeffs + i, modulus, word, prime, 0);
            else
                fmpz_set_ui(residues->coeffs + i, word);
        }
        fmpz_mul_ui(modulus, modulus, fits ? prime : 1);
        count += fits;
        bool is_found = fits && !(count & (count - 1)) && reconstruct(own, h, residues, modulus) &&
                        divides(own, part, g, h) && divides(own, part, f, h);
        pool_close(own);
        if (is_found)
            break;
    }
    integer_poly_charge(p, part);
    pool_close(work);
    return part;
}
