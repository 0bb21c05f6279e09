/* Appending the caller's polynomials to a system. */
#include "api/handles.h"
#include "poly/domain/fractions.h"
#include "poly/domain/ratio.h"
#include "poly/vectors.h"

#include <string.h>

typedef struct {
    m5gb_system *system;
    size_t terms;
    const uint32_t *exponents;
    const uint64_t *words;
    mpq_srcptr rationals;
    const m5gb_parameter_poly *numerators, *denominators;
    enum { WORDS, RATIONALS, FRACTIONS } form;
} addition;

static const parameter_poly *copy_part(pool *p, const domain *d, const m5gb_parameter_poly *part)
{
    run *r = pool_run(p);
    if (part->terms && (!part->exponents || !part->coefficients))
        run_fail(r, M5GB_INVALID, "m5gb_system_add was given a null pointer");
    parameter_poly *f = parameter_poly_new(p, d->parameters, part->terms);
    rationals_from_mpqs(p, f->values, part->coefficients, part->terms);
    exponent limit = d->minimal_polynomial ? MOST_ALGEBRAIC_DEGREE : M5GB_MAX_DEGREE;
    for (size_t i = 0; i < part->terms * d->parameters; i++)
        if ((f->exponents[i] = part->exponents[i]) > limit)
            run_fail(r, M5GB_OVERFLOW, "a parameter has the exponent %u, and the limit is %u",
                     f->exponents[i], limit);
    return f;
}

static void copy_fractions(polys *list, fraction *to, const addition *add)
{
    pool *work = pool_open(pool_run(list->pool));
    exact_context *c = pool_alloc(work, 1, sizeof *c);
    exact_context_init(c, work, list->domain);
    c->is_unpolled = true;
    ratio *values = ratios_new(c, 2);
    for (size_t i = 0; i < add->terms; i++) {
        fraction given = {copy_part(work, list->domain, add->numerators + i), NULL};
        if (add->denominators)
            given.denominator = copy_part(work, list->domain, add->denominators + i);
        /* Nothing can interrupt this call, so a long gcd is left to the computation. */
        if (!ratio_import_within(c, values, given, values + 1, LEAST_CALL_LIMIT))
            run_fail(pool_run(work), M5GB_INVALID, "a coefficient has the denominator 0");
        to[i] = ratio_export(c, list->pool, values);
    }
    pool_close(work);
}

static term vector_term(run *r, term_table *table, const uint32_t *e)
{
    const module_layout *m = &table->order->module;
    if (e[m->first] >= m->rank)
        run_fail(r, M5GB_INVALID, "there is no component %u in a module of rank %zu", e[m->first],
                 m->rank);
    memcpy(table->buffer, e, m->first * sizeof *e);
    vectors_set_component(table->order, table->buffer, e[m->first]);
    return terms_intern(table, table->buffer);
}

static void append(run *r, void *context)
{
    const addition *add = context;
    system_expand(add->system);
    polys *list = add->system->polys;
    bool is_vector = list->table->order->module.rank;
    size_t stride = order_ring_variables(list->table->order) + is_vector;
    poly *f = polys_append(list, add->terms);
    for (size_t i = 0; i < add->terms; i++)
        f->terms[i] = is_vector ? vector_term(r, list->table, add->exponents + i * stride)
                      : stride  ? terms_intern(list->table, add->exponents + i * stride)
                                : TERM_ONE;
    if (list->field)
        list->field->ops->from_words(list->field, f->coefficients, add->words, add->terms);
    else if (add->form == FRACTIONS)
        copy_fractions(list, f->coefficients, add);
    else
        rationals_from_mpqs(list->pool, f->coefficients, add->rationals, add->terms);
    polys_normalise(list, f);
}

static void append_or_keep(run *r, void *context)
{
    const addition *add = context;
    if (!add->system || (add->terms && ((!add->exponents && add->system->polys->table->variables) ||
                                        (!add->words && !add->rationals && !add->numerators))))
        run_fail(r, M5GB_INVALID, "m5gb_system_add was given a null pointer");
    polys *list = add->system->polys;
    if (add->form != (list->field ? WORDS : list->domain->parameters ? FRACTIONS : RATIONALS))
        run_fail(r, M5GB_INVALID,
                 "use m5gb_system_add_mpq over Q, m5gb_system_add_fractions with parameters, and "
                 "m5gb_system_add elsewhere");
    if (add->terms > UINT32_MAX)
        run_fail(r, M5GB_UNSUPPORTED, "a polynomial has 2^32 terms or more");
    size_t count = list->count;
    pool_attach(list->pool, r);
    m5gb_status status = run_try(r, append, context);
    pool_detach(list->pool);
    if (status != M5GB_OK) {
        list->count = count;
        run_fail_again(r);
    }
}

m5gb_status m5gb_system_add(m5gb_system *system, size_t terms, const uint32_t *exponents,
                            const uint64_t *coefficients, m5gb_error *error)
{
    return run_plain(error, append_or_keep,
                     &(addition){system, terms, exponents, coefficients, .form = WORDS});
}

m5gb_status m5gb_system_add_mpq(m5gb_system *system, size_t terms, const uint32_t *exponents,
                                mpq_srcptr coefficients, m5gb_error *error)
{
    return run_plain(error, append_or_keep,
                     &(addition){system, terms, exponents, NULL, coefficients, .form = RATIONALS});
}

m5gb_status m5gb_system_add_fractions(m5gb_system *system, size_t terms, const uint32_t *exponents,
                                      const m5gb_parameter_poly *numerators,
                                      const m5gb_parameter_poly *denominators, m5gb_error *error)
{
    return run_plain(
        error, append_or_keep,
        &(addition){system, terms, exponents, NULL, NULL, numerators, denominators, FRACTIONS});
}
