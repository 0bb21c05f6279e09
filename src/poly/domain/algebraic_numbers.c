/* A number field, as polynomials over Q modulo the context, its minimal polynomial. */
#include "poly/domain/integers.h"
#include "poly/domain/rings.h"

#include <flint/fmpq.h>
#include <flint/fmpq_poly.h>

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

static bool divide(const void *context, void *a, const void *b)
{
    fmpq_poly_t one, inverse, other;
    fmpq_poly_init(one);
    fmpq_poly_init(inverse);
    fmpq_poly_init(other);
    fmpq_poly_xgcd(one, inverse, other, b, context);
    mul(context, a, a, inverse);
    fmpq_poly_clear(one);
    fmpq_poly_clear(inverse);
    fmpq_poly_clear(other);
    return true;
}

static bool is_one(const void *context, const void *a)
{
    (void)context;
    return fmpq_poly_is_one(a);
}

/* Every result is put in lowest terms, by a gcd that costs as much as several products. */
static size_t size(const void *context, const void *a)
{
    (void)context;
    const fmpq_poly_struct *f = a;
    return f->length ? (size_t)(f->length + 1) *
                           (integer_limbs(f->coeffs + f->length - 1) + integer_limbs(f->den))
                     : 0;
}

static void set_value(fmpq_poly_t to, const rational *value)
{
    fmpq_t number;
    fmpq_init(number);
    integer_from_rational(fmpq_numref(number), value, false);
    integer_from_rational(fmpq_denref(number), value, true);
    fmpq_poly_set_fmpq(to, number);
    fmpq_clear(number);
}

static void set_polynomial(fmpq_poly_t to, const parameter_poly *f)
{
    fmpq_poly_t part;
    fmpq_poly_init(part);
    fmpq_poly_zero(to);
    for (size_t i = 0; i < f->length; i++) {
        set_value(part, f->values + i);
        fmpq_poly_shift_left(part, part, (slong)f->exponents[i]);
        fmpq_poly_add(to, to, part);
    }
    fmpq_poly_clear(part);
}

static void import(const void *context, void *above, void *below, const parameter_poly *f)
{
    set_polynomial(above, f);
    fmpq_poly_rem(above, above, context);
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
    static const exact_ops ops = {sizeof(fmpq_poly_t),
                                  init,
                                  clear,
                                  set_one,
                                  negate,
                                  sub,
                                  mul,
                                  divide,
                                  NULL,
                                  is_one,
                                  size,
                                  import,
                                  length,
                                  export};
    d->exact = &ops;
    d->context = pool_alloc(p, 1, sizeof(fmpq_poly_t));
    fmpq_poly_init(d->context);
    pool_defer(p, clear_context, d->context);
    set_polynomial(d->context, d->minimal_polynomial);
    fmpq_poly_primitive_part(d->context, d->context);
    parameter_poly *primitive = parameter_poly_new(p, 1, length(NULL, d->context));
    export(NULL, p, primitive, d->context);
    d->minimal_polynomial = primitive;
}
