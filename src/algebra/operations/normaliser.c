#include "algebra/operations/normaliser.h"

#include "algebra/operations/quotient.h"
#include "engine/engine.h"
#include "poly/module_order.h"
#include "poly/sums.h"
#include "poly/vectors.h"

struct normaliser {
    pool *pool;
    const order *order;
    size_t rank;
    engine *engine;
};

normaliser *normaliser_open(run *r, presentation basis, size_t rank)
{
    pool *p = pool_open(r);
    normaliser *n = pool_alloc(p, 1, sizeof *n);
    const order *own = basis.generators->table->order;
    /* A dummy lead needs a variable, which a module brings if the ring has none. */
    size_t least_rank = rank || own->variables ? rank : 1;
    *n = (normaliser){p, own->module.rank ? own : order_of_module(p, own, least_rank), rank, NULL};
    if (n->order == own && !basis.quotient) {
        n->engine = engine_keep(r, basis.generators);
        return n;
    }
    pool *work = pool_open(r);
    polys *all = quotient_relations(work, basis, n->order);
    if (own->module.rank)
        polys_append_from(all, basis.generators, 0, basis.generators->count);
    else
        vectors_append_scalars(all, basis.generators);
    n->engine = engine_keep(r, all);
    pool_close(work);
    return n;
}

size_t normaliser_rank(const normaliser *n)
{
    return n->rank;
}

polys *normaliser_forms(pool *p, normaliser *n, const polys *targets)
{
    pool *work = pool_open(pool_run(p));
    bool keeps_order = targets->table->order == n->order;
    polys *with_leads =
        keeps_order ? polys_new_like(work, targets) : polys_empty(work, targets, n->order);
    for (size_t i = 0; i < targets->count; i++) {
        if (keeps_order)
            polys_append_alike(with_leads, &targets->at[i]);
        else
            vectors_append(with_leads, targets, i, 1, 0);
        polys_add_dummy_lead(with_leads);
    }
    polys *forms = engine_reduce_tails(keeps_order ? p : work, n->engine, with_leads);
    polys_drop_dummy_leads(forms);
    if (!keeps_order)
        forms = vectors_copy(p, forms, targets->table->order, 0);
    pool_close(work);
    return forms;
}

void normaliser_suspend(normaliser *n)
{
    engine_suspend(n->engine);
    pool_detach(n->pool);
}

void normaliser_resume(normaliser *n, run *r)
{
    pool_attach(n->pool, r);
    engine_resume(n->engine, r);
}

void normaliser_close(normaliser *n)
{
    if (n) {
        engine_discard(n->engine);
        pool_close(n->pool);
    }
}
