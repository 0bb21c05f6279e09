/* Z[t], for rational functions over Q. */
#include "poly/domain/integers.h"
#include "poly/domain/rings.h"

#include <flint/fmpz_mpoly.h>
#include <flint/mpoly.h>
#include <string.h>

static void init(const void *context, void *a)
{
    fmpz_mpoly_init(a, context);
}

static void clear(const void *context, void *a)
{
    fmpz_mpoly_clear(a, context);
}

static void set_one(const void *context, void *a)
{
    fmpz_mpoly_one(a, context);
}

static void negate(const void *context, void *a)
{
    fmpz_mpoly_neg(a, a, context);
}

static void sub(const void *context, void *a, const void *b)
{
    fmpz_mpoly_sub(a, a, b, context);
}

static void mul(const void *context, void *product, const void *a, const void *b)
{
    fmpz_mpoly_mul(product, a, b, context);
}

static bool divide(const void *context, void *quotient, const void *a, const void *b)
{
    return fmpz_mpoly_divides(quotient, a, b, context);
}

static bool gcd(const void *context, void *divisor, const void *a, const void *b)
{
    if (!fmpz_mpoly_gcd(divisor, a, b, context))
        return false;
    if (fmpz_sgn(((const fmpz_mpoly_struct *)a)->coeffs) < 0)
        negate(context, divisor);
    return true;
}

static bool is_one(const void *context, const void *a)
{
    return fmpz_mpoly_is_one(a, context);
}

static size_t length(const void *context, const void *a)
{
    return (size_t)fmpz_mpoly_length(a, context);
}

static exact_sizes sizes(const void *context, const void *a)
{
    const fmpz_mpoly_struct *f = a;
    const fmpz_mpoly_ctx_struct *ring = context;
    exact_sizes s = integers_sizes(f->coeffs, (size_t)f->length);
    s.exponent_words = (size_t)mpoly_words_per_exp(f->bits, ring->minfo);
    return s;
}

static packed_exponents_view exponents(const void *context, const void *a)
{
    const fmpz_mpoly_struct *f = a;
    return (packed_exponents_view){f->exps, f->bits,
                                   ((const fmpz_mpoly_ctx_struct *)context)->minfo};
}

static uint64_t residue(const void *a, size_t i, uint64_t prime)
{
    return fmpz_fdiv_ui(((const fmpz_mpoly_struct *)a)->coeffs + i, prime);
}

static void part(const void *context, void *to, const void *a, size_t first, size_t count)
{
    fmpz_mpoly_struct view = *(const fmpz_mpoly_struct *)a;
    view.coeffs += first;
    view.exps += first * (size_t)mpoly_words_per_exp(view.bits, exponents(context, a).layout);
    view.length = view.alloc = (slong)count;
    fmpz_mpoly_set(to, &view, context);
}

static void import(const void *context, pool *p, void *above, void *below, const parameter_poly *f)
{
    size_t n = (size_t)fmpz_mpoly_ctx_nvars(context);
    ulong words[MOST_PARAMETERS];
    /* The caller's pool clears both polynomials, so the integers are formed in them. */
    fmpz_mpoly_one(below, context);
    fmpz *common = ((fmpz_mpoly_struct *)below)->coeffs;
    integers_common_denominator(p, common, f->values, f->length);
    fmpz_mpoly_zero(above, context);
    for (size_t i = 0; i < f->length; i++) {
        exponents_to_words(words, f->exponents + i * n, n);
        fmpz_mpoly_push_term_ui_ui(above, 1, words, context);
        integer_over_denominator(p, ((fmpz_mpoly_struct *)above)->coeffs + i, f->values + i,
                                 common);
    }
    fmpz_mpoly_sort_terms(above, context);
    fmpz_mpoly_combine_like_terms(above, context);
}

static void export(const void *context, pool *p, parameter_poly *to, const void *a)
{
    const fmpz_mpoly_struct *f = a;
    size_t n = (size_t)fmpz_mpoly_ctx_nvars(context);
    ulong words[MOST_PARAMETERS];
    for (size_t i = 0; i < to->length; i++) {
        memset(words, 0xff, n * sizeof *words);
        if (fmpz_mpoly_term_exp_fits_ui(f, (slong)i, context))
            fmpz_mpoly_get_term_exp_ui(words, f, (slong)i, context);
        exponents_from_words(to->exponents + i * n, words, n);
        to->values[i] = rational_from_integers(p, f->coeffs + i, &(fmpz){1});
    }
}

static void clear_context(void *context)
{
    fmpz_mpoly_ctx_clear(context);
}

void use_integer_polynomials(pool *p, domain *d)
{
    static const exact_ops ops = {
        .bytes = sizeof(fmpz_mpoly_t),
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
        .divide = divide,
        .gcd = gcd,
        .exponents = exponents,
        .residue = residue,
        .part = part,
    };
    d->exact = &ops;
    d->context = pool_alloc(p, 1, sizeof(fmpz_mpoly_ctx_t));
    fmpz_mpoly_ctx_init(d->context, (slong)d->parameters, ORD_LEX);
    pool_defer(p, clear_context, d->context);
}
