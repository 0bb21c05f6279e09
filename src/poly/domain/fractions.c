#include "poly/domain/fractions.h"

#include "poly/domain/irreducible.h"
#include "poly/domain/ratio.h"
#include "poly/domain/rings.h"

#include <string.h>

static bool is_zero(const void *value)
{
    return !((const fraction *)value)->numerator;
}

static parameter_poly *copy_poly(const domain *d, pool *p, const parameter_poly *f)
{
    if (!f)
        return NULL;
    parameter_poly *copy = parameter_poly_new(p, d->parameters, f->length);
    memcpy(copy->exponents, f->exponents, f->length * d->parameters * sizeof(exponent));
    domain_rationals()->ops->copy(d, p, copy->values, f->values, f->length);
    run_spend(pool_run(p), 40 * f->length);
    return copy;
}

/* Neighbours that share a denominator go on sharing it. */
static void copy(const domain *d, pool *p, void *to, const void *from, size_t count)
{
    const parameter_poly *original = NULL, *shared = NULL;
    for (size_t i = 0; i < count; i++) {
        fraction value = ((const fraction *)from)[i];
        if (value.denominator != original)
            shared = copy_poly(d, p, original = value.denominator);
        ((fraction *)to)[i] = (fraction){
            value.numerator == original ? shared : copy_poly(d, p, value.numerator), shared};
    }
}

static void negate(const domain *d, pool *p, void *value)
{
    parameter_poly *f = copy_poly(d, p, ((fraction *)value)->numerator);
    for (size_t i = 0; f && i < f->length; i++) {
        if (d->characteristic)
            f->values[i] = rational_from_word(p, d->characteristic - f->values[i].limbs[0]);
        else
            f->values[i].numerator_size *= -1;
    }
    ((fraction *)value)->numerator = f;
}

static void add(const domain *d, pool *p, void *sum, const void *addend)
{
    pool *work = pool_open(pool_run(p));
    exact_context *c = pool_alloc(work, 1, sizeof *c);
    exact_context_init(c, work, d);
    ratio *values = ratios_new(c, 3);
    ratio_import(c, values, *(const fraction *)sum, values + 2);
    ratio_import(c, values + 1, *(const fraction *)addend, values + 2);
    ratio_add(c, values, values + 1);
    *(fraction *)sum = ratio_export(c, p, values);
    pool_close(work);
}

static domain *domain_new(pool *p, m5gb_field_type type, uint64_t characteristic, size_t parameters)
{
    static const domain_ops ops = {is_zero, copy, negate, add};
    parameter_poly *constant = parameter_poly_new(p, parameters, 1);
    memset(constant->exponents, 0, parameters * sizeof(exponent));
    constant->values[0] = rational_from_word(p, 1);
    fraction *one = pool_alloc(p, 1, sizeof *one);
    *one = (fraction){constant, NULL};
    domain *d = pool_alloc(p, 1, sizeof *d);
    *d = (domain){type, &ops, sizeof(fraction), one, characteristic, .parameters = parameters};
    return d;
}

const domain *domain_functions(pool *p, uint64_t characteristic, size_t parameters)
{
    if (!parameters || parameters > MOST_PARAMETERS)
        run_fail(pool_run(p), parameters ? M5GB_UNSUPPORTED : M5GB_INVALID,
                 "the field has %zu parameters, and may have 1 to %d", parameters, MOST_PARAMETERS);
    domain *d = domain_new(p, M5GB_FUNCTION_FIELD, characteristic, parameters);
    (characteristic ? use_residue_polynomials : use_integer_polynomials)(p, d);
    return d;
}

const domain *domain_numbers(pool *p, size_t degree, mpq_srcptr coefficients)
{
    run *r = pool_run(p);
    if (degree > MOST_FIELD_DEGREE)
        run_fail(r, M5GB_UNSUPPORTED, "the number field has degree %zu, and the limit is %d",
                 degree, MOST_FIELD_DEGREE);
    if (!degree || !mpq_sgn(coefficients + degree))
        run_fail(r, M5GB_INVALID, "the minimal polynomial %s",
                 degree ? "has the leading coefficient 0" : "is constant");
    parameter_poly *given = parameter_poly_new(p, 1, degree + 1);
    rationals_from_mpqs(p, given->values, coefficients, degree + 1);
    for (size_t i = 0; i <= degree; i++)
        given->exponents[i] = (exponent)i;
    domain *d = domain_new(p, M5GB_NUMBER_FIELD, 0, 1);
    d->minimal_polynomial = given;
    use_algebraic_numbers(p, d);
    if (!is_irreducible_over_rationals(p, d->minimal_polynomial))
        run_fail(r, M5GB_UNSUPPORTED,
                 "the minimal polynomial is reducible: the coefficients are not a field");
    return d;
}
