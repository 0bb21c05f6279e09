#include "algebra/routes/homogeneous.h"

#include "algebra/hilbert/driver.h"
#include "algebra/structure/leads.h"
#include "engine/engine.h"
#include "poly/vectors.h"

#include <string.h>

polys *change_variables(pool *p, const polys *from, const order *o, const grading *by)
{
    const int64_t *weights = by ? by->weights : NULL;
    const term_table *table = from->table;
    size_t common = weights ? table->variables : o->variables;
    polys *list = polys_empty(p, from, o);
    exponent *e = pool_alloc(p, common + 1, sizeof *e);
    for (size_t i = 0; i < from->count; i++) {
        const poly *f = &from->at[i];
        uint64_t top = 0;
        for (size_t j = 0; weights && j < f->length; j++) {
            uint64_t degree =
                grading_degree(weights, table, f->terms[j]) + grading_shift(by, table, f->terms[j]);
            top = degree > top ? degree : top;
        }
        poly *copy = polys_append(list, f->length);
        for (size_t j = 0; j < f->length; j++) {
            memcpy(e, terms_exponents(table, f->terms[j]), common * sizeof *e);
            if (weights)
                e[common] = (exponent)(top - grading_degree(weights, table, f->terms[j]));
            copy->terms[j] = terms_intern(list->table, e);
            run_spend(pool_run(p), 30 + 4 * common);
        }
        if (f->length)
            memcpy(copy->coefficients, f->coefficients, f->length * polys_coefficient_size(from));
        polys_normalise(list, copy);
    }
    return list;
}

/* A scalar stands for its multiples in every component. The Hilbert series, which goes by the leads
 * of each component, would miss those. */
static bool has_scalars(const polys *list)
{
    for (size_t i = 0; i < list->count; i++)
        if (vectors_is_scalar(list, i))
            return true;
    return false;
}

polys *basis_by_homogenising(pool *p, const polys *generators, const order *target, grading degrees,
                             const polys *guide, engine_goal *goal)
{
    pool *scratch = pool_open(pool_run(p));
    const order *graded =
        order_homogenised(scratch, target, degrees.plain ? NULL : degrees.weights);
    const polys *input = change_variables(scratch, generators, graded, &degrees);
    if (guide && !has_scalars(generators) && target->variables < HILBERT_MAX_VARIABLES) {
        goal->missing_leads = hilbert_missing_leads;
        goal->context = hilbert_driver_new(scratch, guide->table, leads_of(scratch, guide),
                                           guide->count, &degrees, graded);
    }
    const polys *homogeneous = engine_basis(scratch, input, goal);

    /* Setting the new variable to 1 leaves a Groebner basis, which is reduced if it evened out
     * nothing. A truncated one would lose elements if it were interreduced. */
    polys *basis;
    if (degrees.homogeneous || goal->truncated) {
        basis = change_variables(p, homogeneous, target, NULL);
        polys_sort(basis);
    } else {
        basis = engine_interreduce(p, change_variables(scratch, homogeneous, target, NULL));
    }
    pool_close(scratch);
    return basis;
}
