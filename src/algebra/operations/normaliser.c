#include "algebra/operations/normaliser.h"

#include "algebra/operations/horner.h"
#include "algebra/operations/quotient_ring.h"
#include "poly/module_order.h"
#include "poly/vectors.h"

struct normaliser {
    pool *pool;
    const order *order;
    size_t rank;
    const polys *basis;
    engine *engine;
};

normaliser *normaliser_open(run *r, presentation basis, size_t rank)
{
    pool *p = pool_open(r);
    normaliser *n = pool_alloc(p, 1, sizeof *n);
    const order *own = basis.generators->table->order;
    /* A dummy lead needs a variable, which a module brings if the ring has none. */
    size_t least_rank = rank || own->variables ? rank : 1;
    *n = (normaliser){p, own->module.rank ? own : order_of_module(p, own, least_rank), rank,
                      .basis = basis.generators};
    if (n->order == own && !basis.quotient) {
        n->engine = engine_keep(r, basis.generators);
        return n;
    }
    polys *all = quotient_relations(p, basis, n->order);
    if (own->module.rank)
        polys_append_from(all, basis.generators, 0, basis.generators->count);
    else
        vectors_append_scalars(all, basis.generators);
    n->engine = engine_keep(r, n->basis = all);
    return n;
}

size_t normaliser_rank(const normaliser *n)
{
    return n->rank;
}

polys *normaliser_forms(pool *p, normaliser *n, const polys *targets)
{
    const order *own = targets->table->order;
    if (own == n->order)
        return normal_forms(p, n->engine, n->basis, targets);
    pool *work = pool_open(pool_run(p));
    polys *forms = vectors_copy(
        p, normal_forms(work, n->engine, n->basis, vectors_copy(work, targets, n->order, 0)), own,
        0);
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
