#include "algebra/operations/interreduce.h"

#include "algebra/operations/normaliser.h"
#include "algebra/operations/quotient_ring.h"
#include "algebra/structure/leads.h"
#include "engine/engine.h"

/* Appends those with a minimal lead to `kept`, one for each such lead, and the others to `rest`. */
static void separate(polys *kept, polys *rest, polys *all)
{
    polys_sort(all);
    LIST(term) leads = {0};
    for (size_t i = 0; i < all->count; i++) {
        bool is_minimal = !leads_divide(pool_run(all->pool), all->table, leads.at, leads.count,
                                        all->at[i].terms[0]);
        polys_append_from(is_minimal ? kept : rest, all, i, 1);
        if (is_minimal)
            LIST_PUSH(all->pool, leads, all->at[i].terms[0]);
    }
}

static void append_nonzero(polys *list, const polys *from)
{
    for (size_t i = 0; i < from->count; i++)
        if (from->at[i].length)
            polys_append_from(list, from, i, 1);
}

static const polys *forms_by(pool *p, presentation reducers, const polys *targets)
{
    normaliser *n = normaliser_open(pool_run(p), reducers, targets->table->order->module.rank);
    const polys *forms = normaliser_forms(p, n, targets);
    normaliser_close(n);
    return forms;
}

polys *interreduce(pool *p, presentation m)
{
    run *r = pool_run(p);
    const order *o = m.generators->table->order;
    pool *work = pool_open(r), *latest = pool_open(r);
    const polys *relations = quotient_relations(work, m, o);
    polys *all = polys_empty(latest, m.generators, o);
    append_nonzero(all, m.generators);
    if (relations->count) {
        const polys *forms = forms_by(latest, (presentation){relations, NULL}, all);
        append_nonzero(all = polys_empty(latest, forms, o), forms);
    }
    for (;;) {
        pool *next = pool_open(r);
        polys *kept = polys_empty(next, all, o), *rest = polys_empty(next, all, o);
        separate(kept, rest, all);
        pool_close(latest);
        latest = next;
        polys *reducers = polys_copy(next, relations, o);
        polys_append_from(reducers, kept, 0, kept->count);
        if (!rest->count) {
            engine *e = engine_keep(r, reducers);
            all = engine_reduce_tails(p, e, kept);
            engine_discard(e);
            break;
        }
        /* The first step has Horner's rule, and in the second they also reduce each other. */
        polys *forms = polys_empty(next, kept, o);
        append_nonzero(forms, forms_by(next, (presentation){reducers, NULL}, rest));
        append_nonzero(all = kept, forms->count ? engine_remainders(next, reducers, forms) : forms);
    }
    pool_close(latest);
    pool_close(work);
    return all;
}
