/* A number field, as polynomials over Q modulo the context, its minimal polynomial. */
#include "poly/domain/integers.h"
#include "poly/domain/rings.h"

#include <flint/fmpq_poly.h>
#include <flint/fmpz_vec.h>

static void init(const void *context, void *a)
{
    (void)context;
    fmpq_poly_init(a);
}

static void clear(const void *context, void *a)
{
    (void)context;
    fmpq_poly_clear(a);
}

static void set_one(const void *context, void *a)
{
    (void)context;
    fmpq_poly_one(a);
}

static void negate(const void *context, void *a)
{
    (void)context;
    fmpq_poly_neg(a, a);
}

static void sub(const void *context, void *a, const void *b)
{
    (void)context;
    fmpq_poly_sub(a, a, b);
}

static void mul(const void *context, void *product, const void *a, const void *b)
{
    fmpq_poly_mul(product, a, b);
    if (fmpq_poly_length(product) >= fmpq_poly_length(context))
        fmpq_poly_rem(product, product, context);
}

static bool is_one(const void *context, const void *a)
{
    (void)context;
    return fmpq_poly_is_one(a);
}

static exact_sizes sizes(const void *context, const void *a)
{
    (void)context;
    const fmpq_poly_struct *f = a;
    exact_sizes s = integers_sizes(f->coeffs, (size_t)f->length);
    s.exponent_words = 1;
    s.denominator = fmpz_is_one(f->den) ? 0 : integer_limbs(f->den);
    s.large += COEFF_IS_MPZ(*f->den);
    return s;
}

/* The pool must clear `to`. */
static void set_polynomial(pool *p, fmpq_poly_t to, const parameter_poly *f)
{
    slong count = 0;
    for (size_t i = 0; i < f->length; i++)
        count = f->exponents[i] < count ? count : (slong)f->exponents[i] + 1;
    fmpq_poly_zero(to);
    /* Each value is formed past the last, where it is cleared with the rest. */
    fmpq_poly_fit_length(to, count + 1);
    _fmpq_poly_set_length(to, count + 1);
    _fmpz_vec_zero(to->coeffs, count + 1);
    integers_common_denominator(p, to->den, f->values, f->length);
    for (size_t i = 0; i < f->length; i++) {
        fmpz *sum = to->coeffs + f->exponents[i];
        integer_over_denominator(p, to->coeffs + count, f->values + i, to->den);
        fmpz_add(sum, sum, to->coeffs + count);
    }
    fmpz_zero(to->coeffs + count);
    exact_sizes s = sizes(NULL, to);
    book_call(p, algebraic_sum_cost(&s, &s), "a sum of algebraic numbers");
    fmpq_poly_canonicalise(to);
}

/* The caller has seen to it that the powers are below the field's degree. */
static void import(const void *context, pool *p, void *above, void *below, const parameter_poly *f)
{
    (void)context;
    set_polynomial(p, above, f);
    fmpq_poly_one(below);
}

static size_t length(const void *context, const void *a)
{
    (void)context;
    const fmpq_poly_struct *f = a;
    size_t count = 0;
    for (slong i = 0; i < f->length; i++)
        count += !fmpz_is_zero(f->coeffs + i);
    return count;
}

static void export(const void *context, pool *p, parameter_poly *to, const void *a)
{
    (void)context;
    const fmpq_poly_struct *f = a;
    pool *work = pool_open(pool_run(p));
    mpq_ptr value = rational_temporary(work);
    for (slong power = f->length, i = 0; power-- > 0;) {
        if (fmpz_is_zero(f->coeffs + power))
            continue;
        size_t above = integer_limbs(f->coeffs + power), below = integer_limbs(f->den);
        book_integers(p, integer_gcd_work(above, below), above + below);
        fmpz_get_mpz(mpq_numref(value), f->coeffs + power);
        fmpz_get_mpz(mpq_denref(value), f->den);
        mpq_canonicalize(value);
        to->exponents[i] = (exponent)power;
        to->values[i++] = rational_from_mpq(p, value);
    }
    pool_close(work);
}

static void clear_context(void *context)
{
    fmpq_poly_clear(context);
    release_flint_caches();
}

void use_algebraic_numbers(pool *p, domain *d)
{
    static const exact_ops ops = {
        .bytes = sizeof(fmpq_poly_t),
        .init = init,
        .clear = clear,
        .set_one = set_one,
        .negate = negate,
        .sub = sub,
        .mul = mul,
        .is_one = is_one,
        .sizes = sizes,
        .import = import,
        .length = length,
        .export = export,
    };
    d->exact = &ops;
    d->context = pool_alloc(p, 1, sizeof(fmpq_poly_t));
    fmpq_poly_init(d->context);
    pool_defer(p, clear_context, d->context);
    set_polynomial(p, d->context, d->minimal_polynomial);
    size_t longest = sizes(NULL, d->context).longest;
    book_integers(p, integer_gcd_work(longest, longest), longest);
    fmpq_poly_primitive_part(d->context, d->context);
    parameter_poly *primitive = parameter_poly_new(p, 1, length(NULL, d->context));
    export(NULL, p, primitive, d->context);
    d->minimal_polynomial = primitive;
}
