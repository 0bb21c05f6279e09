#include "algebra/routes/linear.h"

#include "algebra/routes/routes.h"
#include "algebra/structure/leads.h"
#include "engine/engine.h"

#include <string.h>

/* Appends the polynomials of `from`, whose variable sources[i] becomes variable targets[i]. NULL
 * stands for 0, 1, 2, ... Other variables must not occur, and the order of the terms must stay. */
static void append_renamed(polys *to, const polys *from, const uint32_t *sources,
                           const uint32_t *targets, size_t count)
{
    exponent *e = pool_zalloc(to->pool, to->table->variables, sizeof *e);
    for (const poly *f = from->at; f < from->at + from->count; f++) {
        poly *copy = polys_append(to, f->length);
        for (size_t j = 0; j < f->length; j++) {
            const exponent *own = terms_exponents(from->table, f->terms[j]);
            for (size_t i = 0; i < count; i++)
                e[targets ? targets[i] : i] = own[sources ? sources[i] : i];
            copy->terms[j] = terms_intern(to->table, e);
        }
        memcpy(copy->coefficients, f->coefficients, f->length * from->field->size);
        run_spend(pool_run(to->pool), f->length * (30 + 2 * (count + to->table->variables)));
    }
}

/* Lists the variables that are no lead of the linear basis, and returns their number. */
static size_t list_free_variables(uint32_t *free_variables, const polys *linear)
{
    size_t count = 0;
    for (uint32_t v = 0; v < linear->table->variables; v++) {
        bool is_lead = false;
        for (size_t i = 0; i < linear->count && !is_lead; i++)
            is_lead = leads_exponents(linear, i)[v];
        if (!is_lead)
            free_variables[count++] = v;
    }
    return count;
}

polys *basis_by_substituting(pool *p, const polys *input, basis_goal *goal)
{
    pool *work = pool_open(pool_run(p));
    polys *linear = polys_new(work, input->field, input->table->order),
          *others = polys_new(work, input->field, input->table->order);
    for (size_t i = 0; i < input->count; i++)
        polys_append_from(is_linear(input, i) ? linear : others, input, i, 1);
    linear = engine_basis(work, linear, NULL);

    uint32_t *free_variables = pool_alloc(work, input->table->variables, sizeof *free_variables);
    size_t count = list_free_variables(free_variables, linear);
    polys *smaller = polys_new(work, input->field, order_new(work, count, NULL, 0));
    append_renamed(smaller, engine_remainders(work, linear, others), free_variables, NULL, count);
    smaller = route_follow(work, (route_request){.input = smaller, .goal = goal}, ROUTE_DIRECT);

    /* The leads of the two parts are coprime, so together they are a Groebner basis. */
    append_renamed(linear, smaller, NULL, free_variables, count);
    polys *basis = engine_interreduce(p, linear);
    pool_close(work);
    return basis;
}
