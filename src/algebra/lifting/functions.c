#include "algebra/lifting/functions.h"

#include "algebra/lifting/flat.h"
#include "algebra/lifting/zippel.h"
#include "base/chance.h"
#include "base/reports.h"
#include "base/tuning.h"
#include "engine/linear/row_operations.h"

/* In a field of 31 bits, MOST_ATTEMPTS failures in a row are the prime's fault. */
#define MOST_ATTEMPTS 4
/* No interpolation that could finish needs a larger field. */
#define MOST_POINT_BITS 128

typedef struct {
    const polys *input;
    basis_goal *goal;
    const field *prime_field, *for_points, *for_witness;
    uint64_t state;
} task;

/* Returns false if the scalar lies outside the prime field. */
static bool to_residue(const field *f, uint64_t *residue, const void *value)
{
    uint64_t words[FIELD_MAX_SIZE], others = 0;
    f->ops->to_words(f, words, value, 1);
    for (size_t w = 1; w < f->words; w++)
        others |= words[w];
    *residue = words[0];
    return !others && words[0] < f->characteristic[0];
}

/* With a monic denominator. Returns false if it cannot be the element. */
static bool flatten_element(flattener *flat, sampler *s, size_t element, const expansion *found)
{
    const field *f = s->field;
    const poly *model = &s->source.support->at[element];
    size_t first = 0, length = 0;
    while (first < found->count && scalar_is_zero(f, found->rows[first]))
        first++;
    if (first == found->count)
        return false;
    scalar lead;
    scalar_copy(f, &lead, found->rows[first]);
    term *terms = pool_alloc(s->pool, found->count, sizeof *terms);
    for (size_t m = 0; m < found->count; m++) {
        row_divide(&s->multiplier, found->rows[m], model->length, &lead);
        terms[m] = flattener_parameter_term(flat, found->exponents + m * s->parameters);
        length += row_weight(f, found->rows[m], model->length);
    }
    poly *out = polys_append(flat->list, length);
    out->length = 0;
    for (size_t j = 0; j < model->length; j++) {
        for (size_t m = 0; m < found->count; m++) {
            uint64_t residue;
            if (!to_residue(f, &residue, scalar_at(f, found->rows[m], j)))
                return false;
            flattener_put(flat, out, model->terms[j], terms[m], residue);
        }
    }
    return true;
}

/* By term of the flat table, its parameters' part at the place. */
static const void *values_of_terms(pool *p, const flattener *flat, specialisation at)
{
    const field *f = at.field;
    const term_table *table = flat->list->table;
    void *values = pool_alloc(p, table->count, f->size);
    for (term t = 0; t < table->count; t++) {
        scalar_copy(f, scalar_at(f, values, t), f->one);
        for (size_t v = 0; v < flat->parameters; v++)
            scalar_mul_power(f, scalar_at(f, values, t), scalar_at(f, at.point, v),
                             terms_exponents(table, t)[flat->variables + v]);
        run_spend(pool_run(p), flat->parameters * (30 + 4 * f->size));
    }
    return values;
}

static bool witness_agrees(pool *p, const flattener *flat, const polys *witness, specialisation at)
{
    const field *f = at.field, *own = flat->list->field;
    const void *values = values_of_terms(p, flat, at);
    for (size_t i = 0; i < witness->count; i++) {
        const poly *model = &witness->at[i], *g = &flat->list->at[i];
        scalar denominator, sum, product;
        for (size_t j = 0, next = 0; j < model->length; j++) {
            memset(&sum, 0, f->size);
            for (; next < g->length && !memcmp(terms_exponents(flat->list->table, g->terms[next]),
                                               terms_exponents(witness->table, model->terms[j]),
                                               flat->variables * sizeof(exponent));
                 next++) {
                uint64_t residue;
                own->ops->to_words(own, &residue, scalar_at(own, g->coefficients, next), 1);
                image_of_residue(f, &product, residue);
                f->ops->mul(f, &product, &product, scalar_at(f, values, g->terms[next]));
                f->ops->add(f, &sum, &sum, &product);
            }
            if (!j)
                scalar_copy(f, &denominator, &sum);
            f->ops->mul(f, &product, &denominator, scalar_at(f, model->coefficients, j));
            if (scalar_is_zero(f, &sum) || memcmp(&sum, &product, f->size) != 0)
                return false;
        }
        run_spend(pool_run(p), g->length * (30 + 2 * f->size));
    }
    return true;
}

/* NULL after bad luck. */
static const polys *attempt(pool *p, task *t)
{
    run *r = pool_run(p);
    pool *work = pool_open(r);
    size_t parameters = t->input->domain->parameters;
    const specialisation at = {t->for_witness,
                               random_scalars(work, t->for_witness, parameters, &t->state)};
    basis_goal goal = goal_for_witness(t->goal);
    const polys *witness = basis_specialised(work, t->input, &at, &goal), *basis = NULL;
    count_point(r, witness);
    goal_take_findings(t->goal, &goal);
    if (witness) {
        sampler *s = sampler_new(
            work, t->for_points,
            (image_source){r, t->input, basis_specialised, goal, .support = witness}, &t->state);
        const expansion *found = zippel_interpolate(s);
        pool_close(s->source.traces.pool);
        flattener flat = flattener_new(p, t->prime_field, witness, parameters);
        for (size_t i = 0; found && i < witness->count; i++)
            found = flatten_element(&flat, s, i, found + i) ? found : NULL;
        basis = found && witness_agrees(work, &flat, witness, at) ? flat.list : NULL;
    }
    pool_close(work);
    return basis;
}

const polys *function_basis(pool *p, const polys *input, basis_goal *goal)
{
    run *r = pool_run(p);
    uint64_t prime = input->domain->characteristic;
    task t = {input, goal, field_word_prime(p, prime),
              .state = chance_start(r, r->stats.counters[M5GB_POINTS])};
    const polys *basis = NULL;
    for (unsigned bits = FIRST_POINT_BITS; !basis; bits += bits < MOST_POINT_BITS ? bits / 2 : 0) {
        t.for_points = field_at_least(p, prime, bits);
        t.for_witness =
            field_at_least(p, prime, bits > WITNESS_POINT_BITS ? bits : WITNESS_POINT_BITS);
        basis = attempt(p, &t);
    }
    run_report(r, &(m5gb_progress){.stage = M5GB_STAGE_POINT, .degree = r->degree});
    return basis;
}

const polys *function_basis_modulo(pool *p, const polys *input, const field *prime_field,
                                   basis_goal *goal)
{
    task t = {input,       goal,        prime_field,
              prime_field, prime_field, chance_start(pool_run(p), prime_field->characteristic[0])};
    const polys *basis = NULL;
    for (unsigned attempts = 0; !basis && attempts < MOST_ATTEMPTS; attempts++)
        basis = attempt(p, &t);
    return basis;
}
