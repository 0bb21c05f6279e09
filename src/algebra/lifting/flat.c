#include "algebra/lifting/flat.h"

#include "field/row.h"
#include "poly/domain/costs.h"

flattener flattener_new(pool *p, const field *f, const polys *support, size_t parameters)
{
    const term_table *support_table = support->table;
    flattener flat = {polys_new(p, f, order_extended(p, support_table->order, parameters)),
                      support_table->variables, parameters, support_table,
                      pool_alloc(p, support_table->count, sizeof(term))};
    term_table *table = flat.list->table;
    for (term t = 0; t < support_table->count; t++) {
        memcpy(table->buffer, terms_exponents(support_table, t), flat.variables * sizeof(exponent));
        flat.images[t] = terms_intern(table, table->buffer);
    }
    run_spend(pool_run(p), support_table->count * (40 + 4 * flat.variables));
    return flat;
}

term flattener_parameter_term(flattener *flat, const exponent *e)
{
    term_table *table = flat->list->table;
    memset(table->buffer, 0, flat->variables * sizeof *e);
    memcpy(table->buffer + flat->variables, e, flat->parameters * sizeof *e);
    return terms_intern(table, table->buffer);
}

void flattener_put(flattener *flat, poly *f, term of_support, term of_parameters, uint64_t residue)
{
    const field *k = flat->list->field;
    run_spend(pool_run(flat->list->pool), 20);
    if (!residue)
        return;
    f->terms[f->length] = terms_mul(flat->list->table, flat->images[of_support], of_parameters);
    k->ops->from_words(k, scalar_at(k, f->coefficients, f->length++), &residue, 1);
}

typedef struct {
    const polys *flat;
    polys *basis;
    mpq_ptr factor, value; /* the first makes a polynomial's coefficients integers */
} gathering;

static void find_factor(gathering *g, const poly *f)
{
    mpq_set_ui(g->factor, 1, 1);
    for (size_t i = 0;
         g->basis->domain->type == M5GB_FUNCTION_FIELD && !g->flat->field && i < f->length; i++) {
        mpq_t view;
        mpz_srcptr own = mpq_denref(rational_view(view, (const rational *)f->coefficients + i));
        size_t known = mpz_size(mpq_numref(g->factor));
        book_integers(g->basis->pool, integer_division_work(known, mpz_size(own)), known);
        if (mpz_divisible_p(mpq_numref(g->factor), own))
            continue;
        book_integers(g->basis->pool, integer_gcd_work(known, mpz_size(own)), known);
        mpz_lcm(mpq_numref(g->factor), mpq_numref(g->factor), own);
    }
}

static rational value_at(gathering *g, const poly *f, size_t i)
{
    const field *k = g->flat->field;
    uint64_t residue;
    mpq_t view;
    if (k) {
        k->ops->to_words(k, &residue, scalar_at(k, f->coefficients, i), 1);
        return rational_from_word(g->basis->pool, residue);
    }
    const rational *own = (const rational *)f->coefficients + i;
    if (mpq_cmp_ui(g->factor, 1, 1) == 0)
        return rational_from_mpq(g->basis->pool, rational_view(view, own));
    mpz_ptr above = mpq_numref(g->value);
    size_t limbs = mpz_size(mpq_numref(g->factor));
    book_integers(g->basis->pool, 2 * integer_division_work(limbs, (size_t)own->denominator_size),
                  limbs);
    mpz_divexact(above, mpq_numref(g->factor), mpq_denref(rational_view(view, own)));
    mpz_mul(above, above, mpq_numref(view));
    return rational_from_mpq(g->basis->pool, g->value);
}

/* Where the terms end that differ from the first in their parameters only. */
static size_t end_of_coefficient(const gathering *g, const poly *f, size_t first)
{
    const term_table *table = g->flat->table;
    size_t end = first + 1, bytes = g->basis->table->variables * sizeof(exponent);
    while (end < f->length && !memcmp(terms_exponents(table, f->terms[first]),
                                      terms_exponents(table, f->terms[end]), bytes))
        end++;
    return end;
}

static const parameter_poly *numerator_of(gathering *g, const poly *f, size_t first, size_t end)
{
    size_t n = g->basis->table->variables, k = g->basis->domain->parameters;
    parameter_poly *numerator = parameter_poly_new(g->basis->pool, k, end - first);
    for (size_t i = first; i < end; i++) {
        memcpy(numerator->exponents + (i - first) * k,
               terms_exponents(g->flat->table, f->terms[i]) + n, k * sizeof(exponent));
        numerator->values[i - first] = value_at(g, f, i);
    }
    run_spend(pool_run(g->basis->pool), 80 * (end - first));
    return numerator;
}

polys *flat_to_fractions(pool *p, const polys *flat, const polys *like)
{
    pool *work = pool_open(pool_run(p));
    gathering g = {flat, polys_empty(p, like, like->table->order), rational_temporary(work),
                   rational_temporary(work)};
    const parameter_poly *one = ((const fraction *)like->domain->one)->numerator;
    for (const poly *f = flat->at; f < flat->at + flat->count; f++) {
        size_t length = 0;
        for (size_t first = 0; first < f->length; first = end_of_coefficient(&g, f, first))
            length++;
        poly *out = polys_append(g.basis, length);
        fraction *values = out->coefficients;
        find_factor(&g, f);
        for (size_t first = 0, end, i = 0; first < f->length; first = end, i++) {
            end = end_of_coefficient(&g, f, first);
            out->terms[i] =
                terms_intern(g.basis->table, terms_exponents(flat->table, f->terms[first]));
            values[i].numerator = numerator_of(&g, f, first, end);
            values[i].denominator =
                i ? values->denominator
                : parameter_polys_equal(like->domain->parameters, values->numerator, one)
                    ? NULL
                    : values->numerator;
        }
    }
    pool_close(work);
    return g.basis;
}
