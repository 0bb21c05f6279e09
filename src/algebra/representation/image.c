/* A form other than the last variable becomes a new last variable. Under degrevlex, multiplying by
 * that takes most of the staircase into itself, which keeps the change of order cheap. If its
 * powers span the quotient ring, or that of the radical, then it separates the points. */
#include "algebra/representation/image.h"

#include "algebra/basis.h"
#include "algebra/fglm/characteristic.h"
#include "algebra/fglm/fglm.h"
#include "algebra/fglm/shape.h"
#include "algebra/lifting/image.h"
#include "algebra/operations/invariants.h"
#include "algebra/operations/zero_dimensional.h"
#include "algebra/planner/planner.h"
#include "algebra/structure/leads.h"
#include "base/chance.h"
#include "base/phase.h"
#include "poly/dense/divide.h"
#include "poly/dense/euclid.h"
#include "poly/dense/squarefree.h"
#include "poly/sums.h"
#include "poly/vectors.h"

#include <inttypes.h>

/* After so many forms that fail, it is worth asking whether the ideal is radical. */
#define FORMS_BEFORE_RADICAL 8
/* Coefficients stay below the lifting primes. */
#define LARGEST_BOUND (INT64_C(1) << 26)
#define SYMMETRIC_FORM 3
#define MOST_SYMMETRIC_VARIABLES 14

/* Where a system is symmetric, a point that has only two different coordinates is told from its
 * permutations just if subsets of the coefficients with the same size have different sums. Powers
 * of two do that, and so does any shift of them. */
static void set_symmetric_form(int64_t *form, size_t variables)
{
    for (size_t v = 0; v < variables; v++)
        form[v] = (INT64_C(1) << v) / 2 - (INT64_C(1) << variables) / 2 / (int64_t)variables;
}

/* Each bit of the coefficients adds a bit for each root to the result. So their bound doubles only
 * with every other form. They differ from each other, as a symmetric system needs. */
int64_t *linear_form(pool *p, size_t variables, uint32_t number)
{
    int64_t *form = pool_zalloc(p, variables, sizeof *form), bound = (int64_t)variables / 2 + 1;
    if (number == 1 && variables)
        form[variables - 1] = 1;
    if (number == SYMMETRIC_FORM && variables <= MOST_SYMMETRIC_VARIABLES) {
        set_symmetric_form(form, variables);
        return form;
    }
    for (uint32_t i = 2; i < number && bound < LARGEST_BOUND; i++)
        bound += (2 * bound + 4) / 5;
    uint64_t state = number;
    for (size_t v = 0; number > 1 && v < variables;) {
        form[v] = (int64_t)(chance_word(&state) % (uint64_t)(2 * bound + 1)) - bound;
        size_t same = 0;
        while (form[same] != form[v])
            same++;
        run_spend(pool_run(p), 10 + same);
        v += same == v;
    }
    return form;
}

static const polys *with_form(pool *p, const polys *input, uint32_t number)
{
    size_t n = input->table->variables;
    if (number == 1 && n)
        return input;
    const field *k = input->field;
    const int64_t *form = linear_form(p, n, number);
    polys *all = vectors_copy(p, input, order_new(p, n + 1, NULL, 0), 0);
    poly *f = polys_append(all, n + 1);
    for (size_t v = 0; v <= n; v++) {
        int64_t c = v < n ? form[v] : -1;
        f->terms[v] = terms_variable(all->table, v);
        void *value = scalar_at(k, f->coefficients, v);
        image_of_residue(k, value, (uint64_t)(c < 0 ? -c : c));
        if (c < 0)
            k->ops->neg(k, value, value);
    }
    polys_normalise(all, f);
    return all;
}

static quotient_space *space_of(pool *p, const polys *basis)
{
    quotient_space *space = quotient_space_new(p, basis, UINT64_MAX, FGLM_MAX_DIMENSION);
    if (!space)
        run_fail(pool_run(p), M5GB_OVERFLOW, "there are more solutions than the limit of %d",
                 FGLM_MAX_DIMENSION);
    return space;
}

/* `powers` has those of T from 0 on, times a power of M. */
static void append_dense(polys *list, const dense_ring *ring, dense a, const term *powers)
{
    poly *f = polys_append(list, a.length);
    f->length = 0;
    for (size_t i = a.length; i-- > 0;) {
        if (scalar_is_zero(ring->field, dense_at(ring, a, i)))
            continue;
        scalar_copy(ring->field, scalar_at(ring->field, f->coefficients, f->length),
                    dense_at(ring, a, i));
        f->terms[f->length++] = powers[i];
    }
    run_spend(pool_run(ring->pool), 6 * a.length);
}

static const term *powers_of_t(pool *p, term_table *table, size_t count, exponent of_m)
{
    term *powers = pool_alloc(p, count, sizeof *powers);
    for (size_t i = 0; i < count; i++) {
        powers[i] = terms_intern(table, (exponent[IMAGE_VARIABLES]){(exponent)i, of_m});
        run_spend(pool_run(p), 30);
    }
    return powers;
}

/* Appends the factors of each multiplicity, and returns their product. The prime is larger than any
 * multiplicity. */
static dense append_factors(polys *list, dense_ring *ring, dense characteristic, form_choice *form)
{
    dense repeated = form->has_simple_roots
                         ? dense_power_of_x(ring, 0)
                         : dense_gcd(ring, characteristic, dense_derivative(ring, characteristic));
    form->has_simple_roots = repeated.length == 1;
    const dense all = dense_quotient(ring, characteristic, repeated);
    dense left = dense_copy(ring, all);
    for (exponent m = 1; left.length > 1; m++) {
        dense higher = dense_gcd(ring, left, repeated), own = dense_quotient(ring, left, higher);
        if (own.length > 1)
            append_dense(list, ring, own, powers_of_t(ring->pool, list->table, own.length, m));
        dense_free(ring, own);
        dense_replace(ring, &repeated, dense_quotient(ring, repeated, higher));
        dense_replace(ring, &left, higher);
    }
    return all;
}

static void append_numerators(polys *list, const shape *s, dense f, size_t variables)
{
    dense_ring *ring = s->ring;
    const dense derivative = dense_derivative(ring, f), lead = dense_power_of_x(ring, f.length - 1);
    const term *powers = powers_of_t(ring->pool, list->table, f.length, 0);
    const dense_modulus modulus = modulus_new(ring, f);
    for (size_t v = 0; v < variables; v++) {
        dense value = dense_copy(ring, s->values[v]);
        modulus_divide(&modulus, &value, NULL);
        append_dense(list, ring, dense_add(ring, lead, modulus_mul(&modulus, value, derivative)),
                     powers);
    }
}

/* False if the last variable does not serve. */
static bool try_form(polys *list, quotient_space *space, size_t variables, form_choice *form)
{
    pool *p = space->pool;
    size_t last = space->basis->table->variables - 1;
    shape s;
    if (!fglm_find_shape(&s, form->needs_radical ? space_of(p, radical_of_space(p, space)) : space,
                         last))
        return false;
    const dense characteristic =
        form->needs_radical ? characteristic_polynomial(s.ring, space, last) : s.eliminant;
    append_numerators(list, &s, append_factors(list, s.ring, characteristic, form), variables);
    return true;
}

static bool is_unit(const polys *basis)
{
    return basis->count && basis->at->terms[0] == TERM_ONE;
}

static bool is_radical(quotient_space *space)
{
    return space_of(space->pool, radical_of_space(space->pool, space))->dimension ==
           space->dimension;
}

static void choose_form(polys *list, const polys *input, basis_goal *goal)
{
    run *r = pool_run(list->pool);
    for (uint32_t tried = 1;; tried++) {
        pool *work = pool_open(r);
        goal->form.number++;
        const polys *basis = basis_by_strategy(work, with_form(work, input, goal->form.number),
                                               tried == 1 ? goal : &(basis_goal){0});
        if (!leads_are_zero_dimensional(basis))
            run_fail(r, M5GB_POSITIVE_DIMENSION,
                     "the system has dimension %" PRId64
                     ", so infinitely many solutions: add equations to make it zero-dimensional",
                     dimension_of_leads(work, basis, &(mpz_srcptr){0}));
        if (tried == 1 && goal->start)
            planner_take_over(r, "another strategy finished its first basis sooner");
        quotient_space *space = is_unit(basis) ? NULL : space_of(work, basis);
        phase_count_solutions(r, space ? space->dimension : 0);
        phase_enter(work, PHASE_ORDER_CHANGE);
        bool is_done = !space || try_form(list, space, input->table->variables, &goal->form);
        if (!is_done && tried == FORMS_BEFORE_RADICAL && !is_radical(space))
            goal->form = (form_choice){.needs_radical = true};
        pool_close(work);
        if (is_done)
            return;
    }
}

polys *representation_image(pool *p, const polys *input, basis_goal *goal)
{
    polys *list = polys_empty(p, input, goal->derived->order);
    if (!goal->form.number) {
        choose_form(list, input, goal);
        return list;
    }
    pool *work = pool_open(pool_run(p));
    const polys *basis = basis_by_strategy(work, with_form(work, input, goal->form.number), goal);
    phase_enter(work, PHASE_ORDER_CHANGE);
    /* A list that fits no other tells the lifting that this prime or the first one is unlucky. */
    if (!is_unit(basis) &&
        (!leads_are_zero_dimensional(basis) ||
         !try_form(list, space_of(work, basis), input->table->variables, &goal->form)))
        polys_append_term(list, TERM_ONE);
    pool_close(work);
    return list;
}
