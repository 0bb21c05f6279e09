#include "algebra/routes/model.h"

#include "algebra/model/basis.h"
#include "algebra/model/find.h"
#include "algebra/shape/shape.h"
#include "base/tuning.h"

static bool may_have_many_solutions(const polys *input)
{
    uint64_t product = 1;
    for (const poly *f = input->at; f < input->at + input->count; f++) {
        uint64_t degree = 1;
        for (size_t i = 0; i < f->length; i++)
            if (input->table->total_degree[f->terms[i]] > degree)
                degree = input->table->total_degree[f->terms[i]];
        if ((product *= degree) >= LEAST_MODEL_BEZOUT)
            return true;
    }
    return false;
}

const char *obstacle_to_model(const polys *input)
{
    size_t n = input->table->variables;
    return input->table->order->module.rank  ? "it is for ideals only"
           : n > MOST_MODEL_VARIABLES        ? "there are too many variables to search for a model"
           : input->count < n                ? "there are fewer equations than variables"
           : !may_have_many_solutions(input) ? "the degrees are too low for a model to pay"
                                             : NULL;
}

/* Surplus equations help the engine, and not the model. */
outlook outlook_of_model(const model *m)
{
    return m->constraints->count > m->free_count ? OUTLOOK_LIKELY : OUTLOOK_SURE;
}

polys *basis_by_model(pool *p, const polys *input, basis_goal *goal)
{
    run *r = pool_run(p);
    pool *work = pool_open(r);
    const order *o = input->table->order;
    size_t smallest = order_smallest_variable(o);
    const model *m = shape_suits_order(work, o, smallest, M5GB_MAX_DEGREE)
                         ? model_find(work, input, smallest, goal->start)
                         : NULL;
    if (m && goal->start)
        run_expect(r, outlook_of_model(m));
    polys *basis = m ? model_basis(p, m, o, smallest) : NULL;
    pool_close(work);
    return basis;
}
