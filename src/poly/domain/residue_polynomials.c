/* GF(p)[t], for rational functions over GF(p). */
#include "poly/domain/rings.h"

#include <flint/mpoly.h>
#include <flint/nmod_mpoly.h>
#include <string.h>

static void init(const void *context, void *a)
{
    nmod_mpoly_init(a, context);
}

static void clear(const void *context, void *a)
{
    nmod_mpoly_clear(a, context);
}

static void set_one(const void *context, void *a)
{
    nmod_mpoly_one(a, context);
}

static void negate(const void *context, void *a)
{
    nmod_mpoly_neg(a, a, context);
}

static void sub(const void *context, void *a, const void *b)
{
    nmod_mpoly_sub(a, a, b, context);
}

static void mul(const void *context, void *product, const void *a, const void *b)
{
    nmod_mpoly_mul(product, a, b, context);
}

static bool divide(const void *context, void *quotient, const void *a, const void *b)
{
    return nmod_mpoly_divides(quotient, a, b, context);
}

static bool gcd(const void *context, void *divisor, const void *a, const void *b)
{
    if (!nmod_mpoly_gcd(divisor, a, b, context))
        return false;
    nmod_mpoly_scalar_mul_ui(divisor, divisor, ((const nmod_mpoly_struct *)a)->coeffs[0], context);
    return true;
}

static bool is_one(const void *context, const void *a)
{
    return nmod_mpoly_is_one(a, context);
}

static size_t length(const void *context, const void *a)
{
    return (size_t)nmod_mpoly_length(a, context);
}

static packed_exponents_view exponents(const void *context, const void *a)
{
    const nmod_mpoly_struct *f = a;
    return (packed_exponents_view){f->exps, f->bits,
                                   ((const nmod_mpoly_ctx_struct *)context)->minfo};
}

static exact_sizes sizes(const void *context, const void *a)
{
    packed_exponents_view e = exponents(context, a);
    return (exact_sizes){.terms = length(context, a),
                         .exponent_words = (size_t)mpoly_words_per_exp(e.bits, e.layout)};
}

static uint64_t residue(const void *a, size_t i, uint64_t prime)
{
    (void)prime;
    return ((const nmod_mpoly_struct *)a)->coeffs[i];
}

static void part(const void *context, void *to, const void *a, size_t first, size_t count)
{
    nmod_mpoly_struct view = *(const nmod_mpoly_struct *)a;
    view.coeffs += first;
    view.exps += first * sizes(context, a).exponent_words;
    view.length = (slong)count;
    nmod_mpoly_set(to, &view, context);
}

static void import(const void *context, pool *p, void *above, void *below, const parameter_poly *f)
{
    (void)p;
    size_t n = (size_t)nmod_mpoly_ctx_nvars(context);
    ulong words[MOST_PARAMETERS], value;
    nmod_mpoly_zero(above, context);
    nmod_mpoly_one(below, context);
    for (size_t i = 0; i < f->length; i++) {
        exponents_to_words(words, f->exponents + i * n, n);
        if (rational_modulo(&value, f->values + i, nmod_mpoly_ctx_modulus(context)))
            nmod_mpoly_push_term_ui_ui(above, value, words, context);
        else
            nmod_mpoly_zero(below, context);
    }
    nmod_mpoly_sort_terms(above, context);
    nmod_mpoly_combine_like_terms(above, context);
}

static void export(const void *context, pool *p, parameter_poly *to, const void *a)
{
    const nmod_mpoly_struct *f = a;
    size_t n = (size_t)nmod_mpoly_ctx_nvars(context);
    ulong words[MOST_PARAMETERS];
    for (size_t i = 0; i < to->length; i++) {
        memset(words, 0xff, n * sizeof *words);
        if (nmod_mpoly_term_exp_fits_ui(f, (slong)i, context))
            nmod_mpoly_get_term_exp_ui(words, f, (slong)i, context);
        exponents_from_words(to->exponents + i * n, words, n);
        to->values[i] = rational_from_word(p, f->coeffs[i]);
    }
}

static void clear_context(void *context)
{
    nmod_mpoly_ctx_clear(context);
}

void use_residue_polynomials(pool *p, domain *d)
{
    static const exact_ops ops = {
        .bytes = sizeof(nmod_mpoly_t),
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
    d->context = pool_alloc(p, 1, sizeof(nmod_mpoly_ctx_t));
    nmod_mpoly_ctx_init(d->context, (slong)d->parameters, ORD_LEX, d->characteristic);
    pool_defer(p, clear_context, d->context);
}
