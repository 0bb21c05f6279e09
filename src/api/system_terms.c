/* The terms of a system. A file with many variables would grow thousandfold if each of its terms
 * had an exponent for each. So its system keeps them sparse, and a call expands them within its own
 * limits on memory and time. */
#include "api/handles.h"

#include <stdlib.h>

typedef struct unexpanded_terms {
    const sparse_terms *terms;
    /* What m5gb_system_exponents() has handed out, from malloc: threads share a system. */
    _Atomic(exponent *) exponents[];
} unexpanded_terms;

static void free_exponents(void *object)
{
    unexpanded_terms *own = object;
    for (size_t t = 0; t < own->terms->terms.count; t++)
        free(atomic_load(&own->exponents[t]));
}

m5gb_system *system_adopt_sparse(const m5gb_ring *ring, polys *list, sparse_terms *terms,
                                 uint64_t most_bytes)
{
    size_t count = terms->terms.count;
    if (count * ring->order->variables * sizeof(exponent) <= most_bytes) {
        list->table = sparse_terms_expand(list->pool, terms, ring->order);
        pool_free(list->pool, terms->terms.at);
        pool_free(list->pool, terms->factors.at);
        pool_free(list->pool, terms->slots);
        return system_adopt(ring, list);
    }
    unexpanded_terms *own =
        pool_zalloc(list->pool, 1, sizeof *own + count * sizeof *own->exponents);
    own->terms = terms;
    pool_defer(list->pool, free_exponents, own);
    m5gb_system *system = system_adopt(ring, list);
    system->unexpanded = own;
    return system;
}

const polys *system_polys(run *r, const m5gb_system *system)
{
    if (!system->unexpanded)
        return system->polys;
    pool *p = pool_open(r);
    polys *list = pool_alloc(p, 1, sizeof *list);
    *list = *system->polys;
    list->table = sparse_terms_expand(p, system->unexpanded->terms, system->ring->order);
    return list;
}

void system_expand(m5gb_system *system)
{
    if (system->unexpanded)
        system->polys->table =
            sparse_terms_expand(system->pool, system->unexpanded->terms, system->ring->order);
    system->unexpanded = NULL;
}

const exponent *system_exponents(const m5gb_system *system, term t, exponent *room)
{
    if (!system->unexpanded)
        return terms_exponents(system->polys->table, t);
    sparse_terms_exponents(system->unexpanded->terms, t, room, system->ring->order->variables);
    return room;
}

size_t m5gb_system_monomial_count(const m5gb_system *system)
{
    return system->unexpanded ? system->unexpanded->terms->terms.count
                              : system->polys->table->count;
}

const uint32_t *m5gb_system_exponents(const m5gb_system *system, uint32_t monomial)
{
    if (!system->unexpanded)
        return system_exponents(system, monomial, NULL);
    _Atomic(exponent *) *place = &system->unexpanded->exponents[monomial];
    exponent *known = atomic_load(place);
    exponent *fresh = known ? NULL : malloc(system->ring->order->variables * sizeof *fresh);
    if (!fresh)
        return known;
    system_exponents(system, monomial, fresh);
    if (atomic_compare_exchange_strong(place, &known, fresh))
        return fresh;
    free(fresh);
    return known;
}
