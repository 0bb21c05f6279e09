#include "algebra/routes/linear.h"

#include "algebra/structure/leads.h"
#include "base/tuning.h"
#include "engine/engine.h"

bool has_many_linear_inputs(const polys *input)
{
    size_t linear = 0, n = input->table->variables;
    if (n < LEAST_VARIABLES_TO_SUBSTITUTE || !input->table->order->degrevlex)
        return false;
    for (size_t i = 0; i < input->count; i++)
        linear += is_linear(input, i);
    return linear * VARIABLES_PER_LINEAR_INPUT >= n && linear < input->count;
}

/* Numbers the variables that are no lead of the linear basis, lists them, and returns their count.
 */
static size_t list_free_variables(uint32_t *free_variables, uint32_t *places, const polys *linear)
{
    uint32_t count = 0;
    for (uint32_t v = 0; v < linear->table->variables; v++) {
        bool is_lead = false;
        for (size_t i = 0; i < linear->count && !is_lead; i++)
            is_lead = leads_exponents(linear, i)[v];
        places[v] = is_lead ? NO_PLACE : count;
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
    uint32_t *places = pool_alloc(work, input->table->variables, sizeof *places);
    size_t count = list_free_variables(free_variables, places, linear);
    polys *smaller = polys_new(work, input->field, order_new(work, count, NULL, 0));
    others = engine_remainders(work, linear, others);
    polys_append_renamed(smaller, others, 0, others->count, places);
    engine_goal stage = goal_of_last_stage(goal);
    smaller = engine_basis(work, smaller, &stage);
    goal_take_outcome(goal, &stage);

    /* The leads of the two parts are coprime, so together they are a Groebner basis. */
    polys_append_renamed(linear, smaller, 0, smaller->count, free_variables);
    polys *basis = engine_interreduce(p, linear);
    pool_close(work);
    return basis;
}
