#include "algebra/representation/representation.h"

#include "algebra/basis.h"
#include "algebra/representation/image.h"

/* Sets `to` to the terms from `first` on, times their common denominator. */
static void clear_denominators(pool *p, fmpz_poly_t to, fmpz_t common, const polys *list,
                               const poly *f, size_t first)
{
    const rational *values = f->coefficients;
    integers_common_denominator(p, common, values + first, f->length - first);
    for (size_t i = first; i < f->length; i++) {
        exponent power = terms_exponents(list->table, f->terms[i])[VARIABLE_T];
        if (i == first) {
            pool_require(p, (power + 1) * sizeof(fmpz));
            fmpz_poly_set_coeff_ui(to, power, 1);
        }
        integer_over_denominator(p, to->coeffs + power, values + i, common);
    }
    integer_poly_charge(p, to);
}

static void read_factors(pool *p, representation *rur, const polys *lifted)
{
    fmpz *common = integers_temporary(p, 1);
    fmpz_poly_one(rur->eliminant);
    for (size_t i = 0; i < rur->factor_count; i++) {
        clear_denominators(p, rur->factors + i, common, lifted, lifted->at + i, 0);
        rur->multiplicities[i] = terms_exponents(lifted->table, *lifted->at[i].terms)[VARIABLE_M];
        book_integer_polys(p, rur->eliminant, rur->factors + i);
        fmpz_poly_mul(rur->eliminant, rur->eliminant, rur->factors + i);
    }
    integer_poly_charge(p, rur->eliminant);
    fmpz_poly_derivative(rur->derivative, rur->eliminant);
    integer_poly_charge(p, rur->derivative);
}

/* The lifted numerators go with the monic eliminant. */
static void read_numerators(pool *p, representation *rur, const polys *lifted)
{
    fmpz *shared = integers_temporary(p, 1);
    const fmpz *lead = fmpz_poly_lead(rur->eliminant);
    for (size_t v = 0; v < rur->variables; v++) {
        fmpz_poly_struct *g = rur->numerators + v;
        fmpz *scale = rur->scales + v;
        fmpz_one(scale);
        if (!rur->factor_count)
            continue;
        clear_denominators(p, g, scale, lifted, lifted->at + rur->factor_count + v, 1);
        book_integers(p, integer_gcd_work(integer_limbs(scale), integer_limbs(lead)),
                      integer_limbs(scale) + integer_limbs(lead));
        fmpz_gcd(shared, scale, lead);
        fmpz_divexact(scale, scale, shared);
        fmpz_divexact(shared, lead, shared);
        for (slong i = 0; i < g->length; i++) {
            book_product(p, g->coeffs + i, shared);
            fmpz_mul(g->coeffs + i, g->coeffs + i, shared);
        }
    }
}

const representation *representation_of(pool *p, const polys *system)
{
    pool *work = pool_open(pool_run(p));
    size_t n = system->table->variables;
    const derivation images = {representation_image, order_new(work, IMAGE_VARIABLES, NULL, 0),
                               .needs_images = true};
    basis_goal goal = {.derived = &images, .is_main = true};
    const polys *lifted = basis_by_planner(
        work, polys_copy(work, system, order_new(work, n, NULL, 0)), &goal, candidates_for_basis);

    size_t count = lifted->count ? lifted->count - n : 0;
    fmpz_poly_struct *all = integer_polys_temporary(p, 2 + count + n);
    representation *rur = pool_alloc(p, 1, sizeof *rur);
    *rur = (representation){.variables = n,
                            .form = linear_form(p, n, goal.form.number),
                            .eliminant = all,
                            .derivative = all + 1,
                            .factors = all + 2,
                            .multiplicities = pool_alloc(p, count, sizeof(uint64_t)),
                            .factor_count = count,
                            .numerators = all + 2 + count,
                            .scales = integers_temporary(p, n)};
    read_factors(p, rur, lifted);
    read_numerators(p, rur, lifted);
    pool_close(work);
    return rur;
}
