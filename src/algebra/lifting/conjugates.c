#include "algebra/lifting/conjugates.h"

#include "algebra/lifting/flat.h"
#include "base/try.h"
#include "field/row.h"
#include "poly/domain/costs.h"

#include <flint/nmod.h>
#include <flint/nmod_mat.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>
#include <flint/nmod_vec.h>
#include <stdlib.h>

/* Even without a budget the search takes this long: it is enough for degree 3, mostly. */
#define LEAST_SEARCH_WORK 400000

typedef struct {
    const field *field;
    nmod_t prime;
    size_t count;
    specialisation *specialisations;
    /* Takes the words of an element's images, one specialisation after the other, to its
     * coefficients. */
    ulong *inverse;
} conjugates;

typedef struct {
    nmod_poly_t minimal, other, power;
    nmod_poly_factor_t factors;
} modular_polynomial;

static void clear_polynomial(void *object)
{
    modular_polynomial *m = object;
    nmod_poly_clear(m->minimal);
    nmod_poly_clear(m->other);
    nmod_poly_clear(m->power);
    nmod_poly_factor_clear(m->factors);
}

static modular_polynomial *reduced_polynomial(pool *p, const domain *d, uint64_t prime)
{
    modular_polynomial *m = pool_alloc(p, 1, sizeof *m);
    nmod_poly_init(m->minimal, prime);
    nmod_poly_init(m->other, prime);
    nmod_poly_init(m->power, prime);
    nmod_poly_factor_init(m->factors);
    pool_defer(p, clear_polynomial, m);
    const parameter_poly *f = d->minimal_polynomial;
    for (size_t i = 0; i < f->length; i++) {
        uint64_t residue = 0;
        run_spend(pool_run(p), (uint64_t)abs(f->values[i].numerator_size));
        rational_modulo(&residue, f->values + i, prime);
        nmod_poly_set_coeff_ui(m->minimal, f->exponents[i], residue);
    }
    return m;
}

static bool splits(modular_polynomial *m)
{
    nmod_poly_set_coeff_ui(m->other, 1, 1);
    nmod_poly_rem(m->other, m->other, m->minimal);
    nmod_poly_powmod_ui_binexp(m->power, m->other, m->minimal->mod.n, m->minimal);
    return nmod_poly_equal(m->power, m->other);
}

static specialisation specialise_at_factor(pool *p, const field *base, const nmod_poly_t factor)
{
    size_t degree = (size_t)nmod_poly_degree(factor);
    uint64_t *words = pool_zalloc(p, degree + 1, sizeof *words);
    for (size_t i = 0; i <= degree; i++)
        words[i] = factor->coeffs[i];
    const field *f = degree > 1 ? field_over(p, base, degree, words) : base;
    memset(words, 0, degree * sizeof *words);
    words[degree > 1] = degree > 1 ? 1 : nmod_neg(factor->coeffs[0], factor->mod);
    void *generator = pool_alloc(p, 1, f->size);
    f->ops->from_words(f, generator, words, 1);
    return (specialisation){f, generator};
}

static void invert_images(conjugates *c, size_t degree)
{
    nmod_mat_t images;
    nmod_mat_init(images, (slong)degree, (slong)degree, c->prime.n);
    for (size_t i = 0, row = 0; i < c->count; row += c->specialisations[i++].field->degree) {
        const field *f = c->specialisations[i].field;
        uint64_t words[FIELD_MAX_SIZE];
        scalar power;
        scalar_copy(f, &power, f->one);
        for (size_t j = 0; j < degree; j++) {
            f->ops->to_words(f, words, &power, 1);
            for (size_t w = 0; w < f->degree; w++)
                nmod_mat_entry(images, row + w, j) = words[w];
            f->ops->mul(f, &power, &power, c->specialisations[i].point);
        }
    }
    nmod_mat_inv(images, images);
    for (size_t i = 0; i < degree * degree; i++)
        c->inverse[i] = nmod_mat_entry(images, i / degree, i % degree);
    nmod_mat_clear(images);
}

static const conjugates *conjugates_of(pool *p, modular_polynomial *m, size_t degree)
{
    run_spend(pool_run(p), modular_factoring_work(degree) + 2 * degree * degree * degree);
    nmod_poly_factor(m->factors, m->minimal);
    conjugates *c = pool_alloc(p, 1, sizeof *c);
    *c = (conjugates){field_word_prime(p, m->minimal->mod.n), m->minimal->mod,
                      (size_t)m->factors->num, pool_alloc(p, degree, sizeof(specialisation)),
                      pool_alloc(p, degree * degree, sizeof(ulong))};
    for (size_t i = 0; i < c->count; i++)
        c->specialisations[i] = specialise_at_factor(p, c->field, m->factors->p + i);
    invert_images(c, degree);
    return c;
}

const void *conjugates_next(pool *p, const domain *d, prime_stream *primes, uint64_t budget)
{
    run *r = pool_run(p);
    size_t degree = domain_degree(d);
    const conjugates *found = NULL;
    for (uint64_t end = r->work + budget + LEAST_SEARCH_WORK; !found;) {
        pool *work = pool_open(r);
        modular_polynomial *m = reduced_polynomial(work, d, prime_stream_next(primes));
        run_spend(r, 15000 + 400 * degree * degree);
        if (nmod_poly_degree(m->minimal) == (slong)degree && nmod_poly_is_squarefree(m->minimal) &&
            (r->work > end || splits(m)))
            found = conjugates_of(p, m, degree);
        pool_close(work);
    }
    return found;
}

specialisation conjugates_first(pool *p, const domain *d, const void *modulus)
{
    (void)p;
    (void)d;
    return ((const conjugates *)modulus)->specialisations[0];
}

typedef struct {
    pool *pool;
    const polys *input, *basis;
    const specialisation *at;
    basis_goal goal;
} further_image;

static void compute_further(run *r, void *context)
{
    (void)r;
    further_image *next = context;
    next->basis = basis_specialised(next->pool, next->input, next->at, &next->goal);
}

/* The words of each coefficient's images, side by side. NULL if the specialisations disagree. */
static const ulong *gather_images(pool *p, const polys *input, const conjugates *c,
                                  const polys *support, basis_goal *goal)
{
    size_t degree = domain_degree(input->domain), terms = image_tail_terms(support);
    ulong *images = pool_alloc(p, terms, degree * sizeof *images);
    uint64_t *residues = pool_alloc(p, terms, degree * sizeof *residues);
    for (size_t i = 0, column = 0; images && i < c->count;
         column += c->specialisations[i++].field->degree) {
        further_image next = {pool_open(pool_run(p)), input, support, c->specialisations + i,
                              .goal = goal_for_image(goal)};
        next.goal.replay = goal->learn ? goal->learn : goal->replay;
        if (i)
            run_silently(pool_run(p), compute_further, &next);
        goal->replay_failed |= next.goal.replay_failed;
        if (!next.basis || !image_residues(p, residues, next.basis, support))
            images = NULL;
        size_t words = c->specialisations[i].field->degree;
        for (size_t j = 0; images && j < terms * words; j++)
            images[j / words * degree + column + j % words] = residues[j];
        pool_close(next.pool);
    }
    return images;
}

const polys *conjugates_basis(pool *p, const polys *input, const void *modulus, basis_goal *goal)
{
    const conjugates *c = modulus;
    const polys *support = basis_specialised(p, input, c->specialisations, goal);
    const ulong *images = support ? gather_images(p, input, c, support, goal) : NULL;
    if (!images)
        return NULL;
    exponent degree = (exponent)domain_degree(input->domain);
    flattener flat = flattener_new(p, c->field, support, 1);
    term *powers = pool_alloc(p, degree, sizeof *powers);
    for (exponent j = 0; j < degree; j++)
        powers[j] = flattener_parameter_term(&flat, &j);
    for (const poly *f = support->at; f < support->at + support->count; f++) {
        poly *out = polys_append(flat.list, f->length * degree);
        out->length = 0;
        flattener_put(&flat, out, f->terms[0], TERM_ONE, 1);
        for (size_t i = 1; i < f->length; i++, images += degree) {
            run_spend(pool_run(p), 2 * (uint64_t)degree * degree);
            for (size_t j = degree; j-- > 0;) {
                ulong sum = 0;
                for (size_t w = 0; w < degree; w++)
                    sum = nmod_add(sum, nmod_mul(c->inverse[j * degree + w], images[w], c->prime),
                                   c->prime);
                flattener_put(&flat, out, f->terms[i], powers[j], sum);
            }
        }
    }
    return flat.list;
}
