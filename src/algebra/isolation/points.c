#include "algebra/isolation/points.h"

#include "algebra/isolation/aberth.h"
#include "algebra/isolation/descartes.h"
#include "algebra/isolation/factors.h"
#include "base/phase.h"
#include "base/sort.h"

#define DEFAULT_PRECISION 64
#define SPARE_BITS 32

/* A factor of the eliminant, without its rational roots. */
typedef struct {
    evaluator *f;
    /* By variable, once needed: the part of f at whose roots the variable is not zero. */
    const fmpz_poly_struct **nonzero_parts;
} factor;

/* A point that is not real stands for its conjugate too. */
typedef struct {
    point found;
    factor *factor; /* NULL for a rational point */
    size_t root;
} solution;

typedef struct {
    pool *pool;
    run *run;
    const representation *rur;
    isolated_roots roots;
    LIST(solution) solutions;
    acb_ptr denominator, scratch;
} solver;

static bool is_surely_zero(solver *s, factor *own, size_t v, const acb_t root, slong bits)
{
    if (!own->nonzero_parts[v])
        own->nonzero_parts[v] = part_prime_to(s->pool, own->f->f, s->rur->numerators + v);
    evaluate_on_ball(s->run, s->scratch, own->nonzero_parts[v], 1, root, bits);
    return !acb_contains_zero(s->scratch);
}

/* Returns the least accuracy of a coordinate. */
static slong evaluate_coordinates(solver *s, solution *x, const acb_t root, slong bits)
{
    const representation *rur = s->rur;
    acb_ptr values = x->found.enclosures;
    evaluate_on_ball(s->run, s->denominator, rur->derivative, 1, root, bits);
    slong least = FLINT_MIN(acb_rel_accuracy_bits(s->denominator), bits);
    if (least < SPARE_BITS / 2)
        return FLINT_MIN(least, 0);
    evaluate_on_ball(s->run, values, rur->numerators, rur->variables, root, bits);
    for (size_t v = 0; v < rur->variables; v++) {
        if (acb_contains_zero(values + v) && is_surely_zero(s, x->factor, v, root, bits))
            acb_zero(values + v);
        slong kept = x->found.bits + GUARD_BITS + SPARE_BITS;
        book_balls(s->pool, 8, kept, kept);
        acb_div(values + v, values + v, s->denominator, kept);
        acb_div_fmpz(values + v, values + v, rur->scales + v, kept);
        least = FLINT_MIN(least, acb_rel_accuracy_bits(values + v));
    }
    return least;
}

static void enclose(solver *s, solution *x, slong bits)
{
    slong wanted = bits + GUARD_BITS;
    x->found.bits = bits;
    pool_charge(s->pool, s->rur->variables * (size_t)wanted / 4);
    for (size_t v = 0; x->found.exact && v < s->rur->variables; v++) {
        book_balls(s->pool, 4, wanted, wanted);
        acb_set_fmpq(x->found.enclosures + v, x->found.exact + v, wanted + SPARE_BITS);
    }
    if (x->found.exact)
        return;
    isolated_root *root = s->roots.at + x->root;
    root_refine(root, SPARE_BITS);
    for (slong lost = root->f->cancelled;;) {
        slong accuracy = wanted + lost + SPARE_BITS;
        root_refine(root, accuracy);
        slong reached = evaluate_coordinates(s, x, root->ball, accuracy + SPARE_BITS);
        if (reached >= wanted)
            return;
        lost += reached > 0 ? wanted - reached : lost / 2 + wanted;
    }
}

static solution *add_solution(solver *s, uint64_t multiplicity, bool is_real)
{
    LIST_PUSH(s->pool, s->solutions,
              (solution){.found = {multiplicity, is_real,
                                   .enclosures = complex_balls(s->pool, s->rur->variables)}});
    return s->solutions.at + s->solutions.count - 1;
}

static void value_at(pool *p, fmpq_t value, const fmpz_poly_t f, const fmpq_t root)
{
    size_t own = integer_limbs(fmpq_numref(root)) + integer_limbs(fmpq_denref(root)),
           limbs = integer_poly_limbs(f) +
                   (size_t)f->length * (fmpq_height_bits(root) + 1) / FLINT_BITS;
    book_integers(p,
                  (size_t)f->length * integer_product_work(limbs, own) +
                      3 * integer_gcd_work(limbs, limbs),
                  4 * limbs);
    fmpz_poly_evaluate_fmpq(value, f, root);
}

static const fmpq *exact_coordinates(solver *s, const fmpq_t root)
{
    const representation *rur = s->rur;
    fmpq *values = (fmpq *)integers_temporary(s->pool, 2 * rur->variables + 2),
         *denominator = values + rur->variables;
    value_at(s->pool, denominator, rur->derivative, root);
    for (size_t v = 0; v < rur->variables; v++) {
        value_at(s->pool, values + v, rur->numerators + v, root);
        fmpq_div(values + v, values + v, denominator);
        fmpq_div_fmpz(values + v, values + v, rur->scales + v);
    }
    return values;
}

static void solve_factor(solver *s, const fmpz_poly_t whole, uint64_t multiplicity)
{
    m5gb_root_kind kind = s->run->options.roots;
    fmpz_poly_struct *f = integer_polys_temporary(s->pool, 1);
    integer_poly_charge(s->pool, whole);
    fmpz_poly_set(f, whole);
    const rational_list rationals = remove_rational_roots(s->pool, f);
    for (size_t i = 0; i < rationals.count; i++) {
        const fmpq *exact = exact_coordinates(s, rationals.at[i]);
        add_solution(s, multiplicity, true)->found.exact = exact;
    }
    if (kind == M5GB_RATIONAL_ROOTS || f->length == 1)
        return;
    factor *own = pool_alloc(s->pool, 1, sizeof *own);
    *own = (factor){evaluator_new(s->pool, f),
                    pool_zalloc(s->pool, s->rur->variables, sizeof(const fmpz_poly_struct *))};
    size_t first = s->roots.count;
    isolate_real_roots(&s->roots, own->f);
    if (kind == M5GB_COMPLEX_ROOTS)
        isolate_complex_roots(&s->roots, first, own->f);
    for (size_t i = first; i < s->roots.count; i++) {
        solution *x = add_solution(s, multiplicity, s->roots.at[i].is_real);
        x->factor = own;
        x->root = i;
    }
}

/* Whether they might be equal once rounded, with the second conjugated or not. */
static bool are_close(solver *s, const point *a, const point *b, bool conjugates)
{
    slong bits = FLINT_MIN(a->bits, b->bits);
    for (size_t v = 0; v < s->rur->variables; v++) {
        acb_srcptr x = a->enclosures + v, y = b->enclosures + v;
        run_spend(s->run, 100 + (uint64_t)bits / FLINT_BITS);
        arb_sub(acb_realref(s->scratch), acb_realref(x), acb_realref(y), SPARE_BITS);
        (conjugates ? arb_add : arb_sub)(acb_imagref(s->scratch), acb_imagref(x), acb_imagref(y),
                                         SPARE_BITS);
        slong size = FLINT_MAX(complex_magnitude(x), complex_magnitude(y));
        if (!acb_contains_zero(s->scratch) &&
            complex_magnitude(s->scratch) > size - FLINT_MAX(bits - GUARD_BITS, 0))
            return false;
    }
    return true;
}

static void separate(solver *s, solution *a, solution *b, bool conjugates)
{
    while (are_close(s, &a->found, &b->found, conjugates)) {
        solution *coarser = a->found.bits <= b->found.bits ? a : b;
        enclose(s, coarser, 2 * coarser->found.bits);
    }
}

typedef struct {
    const point *at;
    size_t variables;
} sorted_points;

static int compare_points(const void *context, uint32_t i, uint32_t j)
{
    const sorted_points *list = context;
    const point *a = list->at + i, *b = list->at + j;
    int sign = b->is_real - a->is_real;
    for (size_t k = 0; !sign && k < 2 * list->variables; k++) {
        arb_srcptr x = (arb_srcptr)a->enclosures + k, y = (arb_srcptr)b->enclosures + k;
        sign = a->exact && b->exact ? fmpq_cmp(a->exact + k / 2, b->exact + k / 2)
                                    : arb_gt(x, y) - arb_lt(x, y);
    }
    return sign;
}

static point_list with_conjugates_in_order(solver *s)
{
    size_t n = s->rur->variables;
    point_list all = {0}, sorted = {0};
    for (const solution *x = s->solutions.at; x < s->solutions.at + s->solutions.count; x++) {
        LIST_PUSH(s->pool, all, x->found);
        if (x->found.is_real)
            continue;
        point conjugate = x->found;
        conjugate.enclosures = complex_balls(s->pool, n);
        for (size_t v = 0; v < n; v++)
            acb_conj(conjugate.enclosures + v, x->found.enclosures + v);
        LIST_PUSH(s->pool, all, conjugate);
    }
    const uint32_t *places =
        sorted_indices(s->pool, all.count, compare_points, &(sorted_points){all.at, n});
    for (size_t i = 0; i < all.count; i++)
        LIST_PUSH(s->pool, sorted, all.at[places[i]]);
    return sorted;
}

point_list points_of(pool *p, const representation *rur)
{
    run *r = pool_run(p);
    phase_enter(p, PHASE_ROOTS);
    acb_ptr scratch = complex_balls(p, 2);
    solver s = {p, r, rur, .denominator = scratch, .scratch = scratch + 1};
    for (size_t i = 0; r->options.roots != M5GB_NO_ROOTS && i < rur->factor_count; i++)
        solve_factor(&s, rur->factors + i, rur->multiplicities[i]);
    solution *all = s.solutions.at;
    for (size_t i = 0; i < s.solutions.count; i++) {
        enclose(&s, all + i,
                r->options.precision ? (slong)r->options.precision : DEFAULT_PRECISION);
        for (size_t j = 0; j <= i; j++) {
            if (j < i && !(all[i].found.exact && all[j].found.exact))
                separate(&s, all + i, all + j, false);
            if (!all[i].found.is_real && !all[j].found.is_real)
                separate(&s, all + i, all + j, true);
        }
        phase_advance(r, i + 1, s.solutions.count);
    }
    return with_conjugates_in_order(&s);
}
