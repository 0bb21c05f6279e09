/* FLINT cannot be cancelled, so it gets small polynomials to solve, and of large ones only one
 * product or gcd at a time: first to keep the linear factors, then to split them. */
#include "algebra/roots/flint.h"

#include "algebra/roots/flint_field.h"
#include "base/arbitrary.h"
#include "field/row.h"

/* FLINT solves a polynomial in some milliseconds while degree * (bits of the field)^2 is below
 * this. */
#define SMALL_PROBLEM (1 << 19)
/* The most that FLINT takes while it multiplies, in copies of the polynomial. */
#define COPIES 48

typedef struct {
    pool *pool;
    const field *field;
    root_list *roots;
    size_t bits; /* in an element */
    flint_field *flint;
    fmpz_t half;              /* of the field's size */
    fq_default_poly_t factor; /* the polynomial in hand */
    fq_default_poly_t base, power, sum, other;
    LIST(fq_default_poly_struct) pending; /* products of distinct linear factors */
    uint64_t *words;
    uint64_t seed;
} solver;

static void clear_solver(void *object)
{
    solver *s = object;
    for (size_t i = 0; i < s->pending.count; i++)
        fq_default_poly_clear(&s->pending.at[i], s->flint->context);
    fq_default_poly_struct *all[] = {s->base, s->power, s->sum, s->factor, s->other};
    for (size_t i = 0; i < sizeof all / sizeof *all; i++)
        fq_default_poly_clear(all[i], s->flint->context);
    fmpz_clear(s->half);
}

static solver *solver_new(pool *p, const field *f, root_list *roots)
{
    solver *s = pool_alloc(p, 1, sizeof *s);
    *s = (solver){.pool = p, .field = f, .roots = roots};
    s->words = pool_alloc(p, f->words, sizeof *s->words);
    s->flint = flint_field_new(p, f);
    s->bits = fmpz_bits(s->flint->size);
    fmpz_init(s->half);
    fmpz_fdiv_q_2exp(s->half, s->flint->size, 1);
    fq_default_poly_struct *all[] = {s->base, s->power, s->sum, s->factor, s->other};
    for (size_t i = 0; i < sizeof all / sizeof *all; i++)
        fq_default_poly_init(all[i], s->flint->context);
    pool_defer(p, clear_solver, s);
    return s;
}

static size_t degree_of(const solver *s, const fq_default_poly_t g)
{
    return (size_t)fq_default_poly_degree(g, s->flint->context);
}

static bool is_small(const solver *s)
{
    size_t degree = degree_of(s, s->factor);
    return degree <= 1 || degree * s->bits * s->bits * s->field->degree <= SMALL_PROBLEM;
}

static void multiply_power(solver *s, const fq_default_poly_t by)
{
    fq_default_poly_mul(s->other, s->power, by, s->flint->context);
    fq_default_poly_rem(s->power, s->other, s->factor, s->flint->context);
    run_spend(pool_run(s->pool), 20 * degree_of(s, s->factor) * s->bits * s->field->degree);
}

/* power = base^e modulo factor */
static void raise_base(solver *s, const fmpz_t e)
{
    fq_default_poly_one(s->power, s->flint->context);
    for (size_t bit = fmpz_bits(e); bit-- > 0;) {
        multiply_power(s, s->power);
        if (fmpz_tstbit(e, bit))
            multiply_power(s, s->base);
    }
}

/* The gcd with x^q - x. */
static void keep_linear_factors(solver *s)
{
    fq_default_poly_gen(s->base, s->flint->context);
    raise_base(s, s->flint->size);
    fq_default_poly_sub(s->power, s->power, s->base, s->flint->context);
    fq_default_poly_gcd(s->other, s->power, s->factor, s->flint->context);
    fq_default_poly_swap(s->other, s->factor, s->flint->context);
}

/* Makes `sum` vanish at about half the roots: by a trace, or by a quadratic character. */
static void find_separator(solver *s)
{
    for (size_t i = 0; i < s->field->words; i++)
        s->words[i] = arbitrary_word(&s->seed);
    flint_field_read(s->flint, s->words);
    fq_default_poly_gen(s->base, s->flint->context);
    fq_default_poly_set_coeff(s->base, has_characteristic_two(s->field), s->flint->element,
                              s->flint->context);
    if (has_characteristic_two(s->field)) {
        fq_default_poly_set(s->power, s->base, s->flint->context);
        fq_default_poly_set(s->sum, s->base, s->flint->context);
        for (size_t i = 1; i < s->field->degree; i++) {
            multiply_power(s, s->power);
            fq_default_poly_add(s->sum, s->sum, s->power, s->flint->context);
        }
    } else {
        raise_base(s, s->half);
        fq_default_poly_one(s->sum, s->flint->context);
        fq_default_poly_sub(s->sum, s->power, s->sum, s->flint->context);
    }
}

/* Leaves one part in `factor`, and the other pending. */
static void split(solver *s)
{
    find_separator(s);
    fq_default_poly_gcd(s->other, s->sum, s->factor, s->flint->context);
    if (degree_of(s, s->other) == 0 || degree_of(s, s->other) == degree_of(s, s->factor))
        return;
    LIST_RESERVE(s->pool, s->pending, s->pending.count + 1);
    fq_default_poly_struct *rest = &s->pending.at[s->pending.count++];
    fq_default_poly_init(rest, s->flint->context);
    fq_default_poly_divrem(rest, s->sum, s->factor, s->other, s->flint->context);
    fq_default_poly_swap(s->other, s->factor, s->flint->context);
}

static void list_roots(solver *s)
{
    /* Room first: nothing may fail while FLINT's list is held. */
    size_t first = s->roots->count, degree = degree_of(s, s->factor);
    for (size_t i = 0; i < degree; i++)
        roots_append(s->roots);
    fq_default_poly_factor_t linear;
    flint_factors_init(s->flint, linear);
    fq_default_poly_roots(linear, s->factor, 0, s->flint->context);
    size_t count = (size_t)fq_default_poly_factor_length(linear, s->flint->context);
    for (size_t i = 0; i < count; i++) {
        fq_default_poly_factor_get_poly(s->other, linear, (slong)i, s->flint->context);
        fq_default_poly_get_coeff(s->flint->element, s->other, 0, s->flint->context);
        fq_default_neg(s->flint->element, s->flint->element, s->flint->context);
        flint_field_write(s->flint, roots_at(s->roots, first + i));
    }
    flint_factors_clear(s->flint, linear);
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
        flint_field_read(s->flint, s->words);
        fq_default_poly_set_coeff(s->factor, g.exponents[i], s->flint->element, s->flint->context);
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
        fq_default_poly_swap(next, s->factor, s->flint->context);
        fq_default_poly_clear(next, s->flint->context);
    }
    pool_close(p);
}
