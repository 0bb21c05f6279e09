#include "algebra/operations/extended.h"

#include "algebra/structure/shifts.h"
#include "engine/engine.h"
#include "poly/module_order.h"
#include "poly/sums.h"
#include "poly/vectors.h"

#include <string.h>

size_t presentation_rank(presentation m)
{
    size_t rank = m.generators->table->order->module.rank;
    return rank ? rank : 1;
}

size_t presentation_cofactors(presentation m)
{
    return m.generators->count ? m.generators->count : 1;
}

/* e(i) has the degree of generator i, so that a homogeneous system stays so. */
static const uint64_t *shifts_with_cofactors(pool *p, presentation m, const polys *others)
{
    const term_table *table = m.generators->table;
    const order_form degree = {0, (uint32_t)order_ring_variables(table->order), 1, NULL};
    size_t rank = presentation_rank(m);
    uint64_t *shifts = pool_zalloc(p, rank + presentation_cofactors(m), sizeof *shifts);
    const polys *all = m.generators;
    if (others && rank > 1) {
        polys *both = polys_copy(p, m.generators, table->order);
        vectors_append(both, others, 0, others->count, 0);
        all = both;
    }
    const uint64_t *own = rank > 1 ? shifts_find(p, all, NULL) : NULL;
    if (own)
        memcpy(shifts, own, rank * sizeof *shifts);
    for (size_t i = 0; i < m.generators->count; i++) {
        const poly *f = &m.generators->at[i];
        for (const term *t = f->terms; t < f->terms + f->length; t++) {
            uint64_t shifted = (uint64_t)order_form_value(&degree, terms_exponents(table, *t)) +
                               (own ? own[terms_component(table, *t)] : 0);
            shifts[rank + i] = shifted > shifts[rank + i] ? shifted : shifts[rank + i];
        }
    }
    return shifts;
}

/* The generators' components begin at `offset`, and the cofactors at `first_cofactor`. */
static polys *extend_all(pool *p, presentation m, const polys *others, const order *o,
                         size_t offset, size_t first_cofactor)
{
    polys *list = polys_empty(p, m.generators, o);
    if (m.quotient)
        vectors_append_scalars(list, m.quotient);
    if (others)
        vectors_append(list, others, 0, others->count, (int64_t)offset);
    for (size_t i = 0; i < presentation_cofactors(m); i++) {
        if (m.generators->count)
            vectors_append(list, m.generators, i, 1, (int64_t)offset);
        else
            polys_append(list, 0);
        polys_append_term(list, vectors_unit(list->table, (uint32_t)(first_cofactor + i)));
        polys_negate_last(list);
        polys_add_last_two(list);
    }
    return list;
}

polys *extended_generators(pool *p, presentation m, const polys *others)
{
    size_t rank = presentation_rank(m), n = order_ring_variables(m.generators->table->order);
    const order *o = order_with_cofactors(p, n, rank + presentation_cofactors(m), rank, NULL,
                                          shifts_with_cofactors(p, m, others));
    return extend_all(p, m, others, o, 0, rank);
}

/* With the e(i) as leads, reducing a combination substitutes the generators into it. */
void check_combinations(run *r, presentation m, const polys *others, const polys *combinations,
                        const polys *sums)
{
    pool *p = pool_open(r);
    size_t count = presentation_cofactors(m), all = count + presentation_rank(m);
    const order *o = order_with_cofactors(p, order_ring_variables(m.generators->table->order), all,
                                          count, NULL, pool_zalloc(p, all, sizeof(uint64_t)));
    polys *list = extend_all(p, m, others, o, count, 0);
    for (size_t i = 0; i < combinations->count; i++) {
        vectors_append(list, combinations, i, 1, 0);
        if (sums) {
            vectors_append(list, sums, i, 1, (int64_t)count);
            polys_negate_last(list);
            polys_add_last_two(list);
        }
        polys_add_dummy_lead(list);
    }
    engine_goal goal = {.use.targets = combinations->count};
    const polys *rest = combinations->count ? engine_basis(p, list, &goal) : combinations;
    for (size_t i = 0; i < rest->count; i++)
        if (rest->at[i].length > 1)
            run_fail(r, M5GB_INTERNAL, "the cofactors failed their verification");
    pool_close(p);
}
