/* FLINT cannot be cancelled, so it gets small polynomials to solve, and of large ones only one
 * product or gcd at a time: first to keep the linear factors, then to split them. */
#include "algebra/arbitrary.h"
#include "algebra/roots/univariate.h"

/* GCC 12 takes one member of FLINT's union of contexts for another. */
#if __GNUC__ >= 11 && !defined(__clang__)
#pragma GCC diagnostic ignored "-Wstringop-overread"
#endif

#include <flint/fmpz.h>
#include <flint/fmpz_mod.h>
#include <flint/fmpz_mod_poly.h>
#include <flint/fmpz_poly.h>
#include <flint/fq_default.h>
#include <flint/fq_default_poly.h>
#include <flint/fq_default_poly_factor.h>

/* FLINT solves a polynomial in some milliseconds while degree * (bits of the field)^2 is below. */
#define SMALL_PROBLEM (1 << 19)
/* The most that FLINT takes while it multiplies, in copies of the polynomial. */
#define COPIES 48

typedef struct {
    pool *pool;
    const field *field;
    root_list *roots;
    size_t bits; /* in an element */
    fq_default_ctx_t context;
    fmpz_t size, integer;
    fmpz_poly_t digits;
    fq_default_t element;
    fq_default_poly_t base, power, sum, factor, other;
    LIST(fq_default_poly_struct) pending; /* products of distinct linear factors */
    uint64_t *words;
    uint64_t seed;
} solver;

static bool holds_bits(const field *f)
{
    return f->prime_words == 1 && f->characteristic[0] == 2;
}

static void read_residue(fmpz_t value, const uint64_t *words, size_t count)
{
    mpz_t integer;
    mpz_init(integer);
    mpz_import(integer, count, -1, sizeof *words, 0, 0, words);
    fmpz_set_mpz(value, integer);
    mpz_clear(integer);
}

static void write_residue(uint64_t *words, const fmpz_t value)
{
    mpz_t integer;
    mpz_init(integer);
    fmpz_get_mpz(integer, value);
    mpz_export(words, NULL, -1, sizeof *words, 0, 0, integer);
    mpz_clear(integer);
}

static void read_element(solver *s, const uint64_t *words)
{
    const field *f = s->field;
    fq_default_zero(s->element, s->context);
    fmpz_poly_zero(s->digits);
    for (size_t i = f->degree; i-- > 0;) {
        if (holds_bits(f))
            fmpz_set_ui(s->integer, words[i / 64] >> i % 64 & 1);
        else
            read_residue(s->integer, words + i * f->prime_words, f->prime_words);
        fmpz_poly_set_coeff_fmpz(s->digits, (slong)i, s->integer);
    }
    if (f->degree == 1)
        fq_default_set_fmpz(s->element, s->integer, s->context);
    else
        fq_default_set_fmpz_poly(s->element, s->digits, s->context);
}

static void write_element(solver *s, uint64_t *words)
{
    const field *f = s->field;
    memset(words, 0, f->words * sizeof *words);
    for (size_t i = 0; i < f->degree; i++) {
        fq_default_get_coeff_fmpz(s->integer, s->element, (slong)i, s->context);
        if (holds_bits(f))
            words[i / 64] |= (uint64_t)fmpz_is_one(s->integer) << i % 64;
        else
            write_residue(words + i * f->prime_words, s->integer);
    }
}

/* The type is named because FLINT's own choice may be Zech logarithms, which take long to set up.
 */
static void init_context(solver *s)
{
    const field *f = s->field;
    read_residue(s->size, f->characteristic, f->prime_words);
    bool word = fmpz_abs_fits_ui(s->size);
    if (f->degree == 1) {
        fq_default_ctx_init_type(s->context, s->size, 1, "a",
                                 word ? FQ_DEFAULT_NMOD : FQ_DEFAULT_FMPZ_MOD);
        return;
    }
    fmpz_mod_ctx_t prime;
    fmpz_mod_poly_t modulus;
    fmpz_mod_ctx_init(prime, s->size);
    fmpz_mod_poly_init(modulus, prime);
    for (size_t i = 0; i <= f->degree; i++) {
        read_residue(s->integer, f->modulus + i * f->prime_words, f->prime_words);
        fmpz_mod_poly_set_coeff_fmpz(modulus, (slong)i, s->integer, prime);
    }
    fq_default_ctx_init_modulus_type(s->context, modulus, prime, "a",
                                     word ? FQ_DEFAULT_FQ_NMOD : FQ_DEFAULT_FQ);
    fmpz_mod_poly_clear(modulus, prime);
    fmpz_mod_ctx_clear(prime);
    fmpz_pow_ui(s->size, s->size, f->degree);
}

static void clear_solver(void *object)
{
    solver *s = object;
    for (size_t i = 0; i < s->pending.count; i++)
        fq_default_poly_clear(&s->pending.at[i], s->context);
    fq_default_poly_struct *all[] = {s->base, s->power, s->sum, s->factor, s->other};
    for (size_t i = 0; i < sizeof all / sizeof *all; i++)
        fq_default_poly_clear(all[i], s->context);
    fq_default_clear(s->element, s->context);
    fq_default_ctx_clear(s->context);
    fmpz_poly_clear(s->digits);
    fmpz_clear(s->integer);
    fmpz_clear(s->size);
}

static solver *solver_new(pool *p, const field *f, root_list *roots)
{
    solver *s = pool_alloc(p, 1, sizeof *s);
    *s = (solver){.pool = p, .field = f, .roots = roots};
    s->words = pool_alloc(p, f->words, sizeof *s->words);
    fmpz_init(s->size);
    fmpz_init(s->integer);
    fmpz_poly_init(s->digits);
    init_context(s);
    s->bits = fmpz_bits(s->size);
    fq_default_init(s->element, s->context);
    fq_default_poly_struct *all[] = {s->base, s->power, s->sum, s->factor, s->other};
    for (size_t i = 0; i < sizeof all / sizeof *all; i++)
        fq_default_poly_init(all[i], s->context);
    pool_defer(p, clear_solver, s);
    return s;
}

static size_t degree_of(const solver *s, const fq_default_poly_t g)
{
    return (size_t)fq_default_poly_degree(g, s->context);
}

static bool is_small(const solver *s)
{
    size_t degree = degree_of(s, s->factor);
    return degree <= 1 || degree * s->bits * s->bits * s->field->degree <= SMALL_PROBLEM;
}

static void multiply_power(solver *s, const fq_default_poly_t by)
{
    fq_default_poly_mul(s->other, s->power, by, s->context);
    fq_default_poly_rem(s->power, s->other, s->factor, s->context);
    run_spend(pool_run(s->pool), 20 * degree_of(s, s->factor) * s->bits * s->field->degree);
}

/* power = base^e modulo factor */
static void raise_base(solver *s, const fmpz_t e)
{
    fq_default_poly_one(s->power, s->context);
    for (size_t bit = fmpz_bits(e); bit-- > 0;) {
        multiply_power(s, s->power);
        if (fmpz_tstbit(e, bit))
            multiply_power(s, s->base);
    }
}

static void keep_linear_factors(solver *s)
{
    fq_default_poly_gen(s->base, s->context);
    raise_base(s, s->size);
    fq_default_poly_sub(s->power, s->power, s->base, s->context);
    fq_default_poly_gcd(s->other, s->power, s->factor, s->context);
    fq_default_poly_swap(s->other, s->factor, s->context);
}

/* Makes `sum` vanish at about half the roots: by a trace, or by a quadratic character. */
static void find_separator(solver *s)
{
    for (size_t i = 0; i < s->field->words; i++)
        s->words[i] = arbitrary_word(&s->seed);
    read_element(s, s->words);
    fq_default_poly_gen(s->base, s->context);
    fq_default_poly_set_coeff(s->base, holds_bits(s->field), s->element, s->context);
    if (holds_bits(s->field)) {
        fq_default_poly_set(s->power, s->base, s->context);
        fq_default_poly_set(s->sum, s->base, s->context);
        for (size_t i = 1; i < s->field->degree; i++) {
            multiply_power(s, s->power);
            fq_default_poly_add(s->sum, s->sum, s->power, s->context);
        }
    } else {
        fmpz_fdiv_q_2exp(s->integer, s->size, 1);
        raise_base(s, s->integer);
        fq_default_poly_one(s->sum, s->context);
        fq_default_poly_sub(s->sum, s->power, s->sum, s->context);
    }
}

/* Leaves one part in `factor`, and the other pending. */
static void split(solver *s)
{
    find_separator(s);
    fq_default_poly_gcd(s->other, s->sum, s->factor, s->context);
    if (degree_of(s, s->other) == 0 || degree_of(s, s->other) == degree_of(s, s->factor))
        return;
    LIST_RESERVE(s->pool, s->pending, s->pending.count + 1);
    fq_default_poly_struct *rest = &s->pending.at[s->pending.count++];
    fq_default_poly_init(rest, s->context);
    fq_default_poly_divrem(rest, s->sum, s->factor, s->other, s->context);
    fq_default_poly_swap(s->other, s->factor, s->context);
}

static void list_roots(solver *s)
{
    /* Room first: nothing may fail while FLINT's list is held. */
    size_t first = s->roots->count, degree = degree_of(s, s->factor);
    for (size_t i = 0; i < degree; i++)
        roots_append(s->roots);
    fq_default_poly_factor_t linear;
    fq_default_poly_factor_init(linear, s->context);
    fq_default_poly_roots(linear, s->factor, 0, s->context);
    size_t count = (size_t)fq_default_poly_factor_length(linear, s->context);
    for (size_t i = 0; i < count; i++) {
        fq_default_poly_factor_get_poly(s->other, linear, (slong)i, s->context);
        fq_default_poly_get_coeff(s->element, s->other, 0, s->context);
        fq_default_neg(s->element, s->element, s->context);
        write_element(s, roots_at(s->roots, first + i));
    }
    fq_default_poly_factor_clear(linear, s->context);
    s->roots->count = first + count;
    run_spend(pool_run(s->pool), 20 * degree * s->bits * s->bits * s->field->degree);
}

void univariate_roots_by_flint(root_list *roots, const field *f, univariate g)
{
    pool *p = pool_open(pool_run(roots->pool));
    size_t element_bytes =
        f->degree * (8 * f->prime_words + (f->prime_words > 1 ? 48 : 0)) + (f->degree > 1 ? 64 : 0);
    pool_require(p, ((size_t)g.exponents[0] + 1) * element_bytes * COPIES);
    solver *s = solver_new(p, f, roots);
    for (size_t i = 0; i < g.length; i++) {
        f->ops->to_words(f, s->words, scalar_at(f, g.coefficients, i), 1);
        read_element(s, s->words);
        fq_default_poly_set_coeff(s->factor, g.exponents[i], s->element, s->context);
        run_spend(pool_run(p), 200 * f->degree);
    }
    if (!is_small(s))
        keep_linear_factors(s);
    for (;;) {
        while (!is_small(s))
            split(s);
        list_roots(s);
        if (s->pending.count == 0)
            break;
        fq_default_poly_struct *next = &s->pending.at[--s->pending.count];
        fq_default_poly_swap(next, s->factor, s->context);
        fq_default_poly_clear(next, s->context);
    }
    pool_close(p);
}
