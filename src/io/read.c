/* Reads bytes in either format. */
#include "io/formats.h"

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
    return (parsed_system){ring, polys_new(pool_open(r), f->field, ring->order)};
}

typedef struct {
    m5gb_system **system;
    const void *bytes;
    size_t size;
    const char *name;
    uint64_t expansion_bytes;
} request;

static void read_either(run *r, void *context)
{
    const request *q = context;
    source s = source_open(pool_open(r), q->bytes, q->size, q->name ? q->name : "input");
    s.expansion_left = q->expansion_bytes + (uint64_t)64 * q->size;
    source_skip(&s);
    if (s.at == s.end)
        source_fail(&s, s.at, "the file is empty");
    parsed_system parsed = is_mq_challenge(s) ? read_mq_challenge(&s) : read_msolve(&s);
    *q->system = system_adopt(parsed.ring, parsed.polys);
}

m5gb_status read_bytes(m5gb_system **system, const void *bytes, size_t size, const char *name,
                       uint64_t expansion_bytes, m5gb_error *error)
{
    *system = NULL;
    return run_plain(error, read_either, &(request){system, bytes, size, name, expansion_bytes});
}

m5gb_status m5gb_read(m5gb_system **system, const void *bytes, size_t size, const char *name,
                      m5gb_error *error)
{
    return read_bytes(system, bytes, size, name, READ_EXPANSION_BYTES, error);
}
