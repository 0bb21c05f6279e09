#include "io/parsed_system.h"

#include <string.h>

static void free_ring(void *ring)
{
    m5gb_ring_free(ring);
}

parsed_system parsed_system_new(source *s, const m5gb_field *f, size_t variables,
                                const names *known)
{
    const char **texts = known ? pool_alloc(s->pool, variables, sizeof *texts) : NULL;
    for (size_t i = 0; known && i < variables; i++) {
        span name = known->list.at[i];
        texts[i] = memcpy(pool_zalloc(s->pool, name.length + 1, 1), name.at, name.length);
    }
    run *r = pool_run(s->pool);
    m5gb_ring *ring;
    m5gb_error error;
    if (m5gb_ring_new(&ring, f, variables, texts, NULL, 0, &error) != M5GB_OK)
        run_fail(r, error.status, "%s", error.message);
    pool_defer(s->pool, free_ring, ring);
    pool *p = pool_open(r);
    return (parsed_system){ring, polys_new_over(p, f->field, f->domain, ring->order),
                           sparse_terms_new(p)};
}
