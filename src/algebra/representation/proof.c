/* Substitution shows that the roots of the eliminant give solutions, and that the form takes those
 * values there, so that they differ. A proved basis shows that there are no more. The images are
 * those of that basis, so the witness has the image of the true characteristic polynomial, whose
 * factors then have the multiplicities that it shows. */
#include "algebra/representation/proof.h"

#include "algebra/operations/invariants.h"
#include "algebra/operations/proved.h"
#include "algebra/operations/zero_dimensional.h"

static void multiply(pool *p, fmpz_poly_t product, const fmpz_poly_t factor)
{
    book_integer_polys(p, product, factor);
    fmpz_poly_mul(product, product, factor);
}

static bool is_multiple(pool *p, const fmpz_poly_t f, const fmpz_poly_t eliminant)
{
    fmpz_poly_struct *quotient = integer_polys_temporary(p, 1);
    book_integer_polys(p, f, eliminant);
    return fmpz_poly_divides(quotient, f, eliminant);
}

/* The numerators of the variables over one denominator, which comes last. */
static const fmpz_poly_struct *homogeneous_point(pool *p, const representation *rur)
{
    size_t n = rur->variables;
    fmpz_poly_struct *point = integer_polys_temporary(p, n + 1);
    fmpz *common = integers_temporary(p, 2), *factor = common + 1;
    fmpz_one(common);
    for (size_t v = 0; v < n; v++)
        fmpz_lcm(common, common, rur->scales + v);
    for (size_t v = 0; v <= n; v++) {
        fmpz_set(factor, common);
        if (v < n)
            fmpz_divexact(factor, common, rur->scales + v);
        fmpz_poly_set_fmpz(point + v, factor);
        multiply(p, point + v, v < n ? rur->numerators + v : rur->derivative);
        integer_poly_charge(p, point + v);
    }
    return point;
}

static bool vanishes(run *r, const representation *rur, const fmpz_poly_struct *point,
                     const polys *system, const poly *f)
{
    pool *p = pool_open(r);
    size_t n = rur->variables;
    fmpz_poly_struct *sum = integer_polys_temporary(p, 2), *product = sum + 1;
    fmpz *common = integers_temporary(p, 2), *coefficient = common + 1;
    integers_common_denominator(p, common, f->coefficients, f->length);
    uint64_t degree = 0;
    for (size_t i = 0; i < f->length; i++)
        if (system->table->total_degree[f->terms[i]] > degree)
            degree = system->table->total_degree[f->terms[i]];
    for (size_t i = 0; i < f->length; i++) {
        const exponent *e = terms_exponents(system->table, f->terms[i]);
        integer_over_denominator(p, coefficient, (const rational *)f->coefficients + i, common);
        fmpz_poly_set_fmpz(product, coefficient);
        for (size_t v = 0; v <= n; v++)
            for (uint64_t k = v < n ? e[v] : degree - system->table->total_degree[f->terms[i]];
                 k--;)
                multiply(p, product, point + v);
        fmpz_poly_add(sum, sum, product);
    }
    bool result = is_multiple(p, sum, rur->eliminant);
    pool_close(p);
    return result;
}

static bool form_is_parameter(pool *p, const representation *rur, const fmpz_poly_struct *point)
{
    fmpz_poly_struct *difference = integer_polys_temporary(p, 1);
    fmpz *coefficient = integers_temporary(p, 1);
    book_integer_polys(p, point + rur->variables, rur->eliminant);
    fmpz_poly_shift_left(difference, point + rur->variables, 1);
    for (size_t v = 0; v < rur->variables; v++) {
        fmpz_set_si(coefficient, rur->form[v]);
        fmpz_poly_scalar_submul_fmpz(difference, point + v, coefficient);
    }
    return is_multiple(p, difference, rur->eliminant);
}

/* Whether the basis has no more distinct solutions than the eliminant has roots. */
static bool has_all_solutions(pool *p, const representation *rur, const polys *basis)
{
    mpz_srcptr count;
    if (rur->factor_count > 1 || (rur->factor_count && *rur->multiplicities > 1))
        basis = radical(p, (presentation){basis, NULL});
    return dimension_of_leads(p, basis, &count) <= 0 &&
           mpz_cmp_si(count, fmpz_poly_degree(rur->eliminant)) == 0;
}

const representation *proved_representation(pool *p, const polys *system)
{
    run *r = pool_run(p);
    pool *work = pool_open(r);
    const polys *basis = proved_basis(
        work, polys_copy(work, system, order_new(work, system->table->variables, NULL, 0)),
        &(basis_goal){0});
    const representation *rur = representation_of(p, basis);
    const fmpz_poly_struct *point = homogeneous_point(work, rur);
    bool holds = has_all_solutions(work, rur, basis) && form_is_parameter(work, rur, point);
    for (size_t i = 0; holds && rur->factor_count && i < system->count; i++)
        holds = vanishes(r, rur, point, system, system->at + i);
    if (!holds)
        run_fail(r, M5GB_INTERNAL, "the representation failed its verification");
    pool_close(work);
    return rur;
}
