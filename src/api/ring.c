#include "api/handles.h"

#include <string.h>

typedef struct {
    m5gb_ring **result;
    const m5gb_field *field;
    size_t variables;
    const char *const *names;
    const m5gb_order_block *blocks;
    size_t block_count;
} ring_request;

static char *copy_name(pool *p, const char *const *names, size_t variable)
{
    char numbered[24] = "x";
    if (!names) {
        /* snprintf would be a good part of a small computation's time. */
        size_t end = 2;
        for (size_t rest = variable; rest >= 10; rest /= 10)
            end++;
        for (size_t rest = variable; end > 1; rest /= 10)
            numbered[--end] = (char)('0' + rest % 10);
    } else if (!names[variable]) {
        run_fail(pool_run(p), M5GB_INVALID, "variable number %zu has no name", variable + 1);
    }
    const char *name = names ? names[variable] : numbered;
    size_t size = strlen(name) + 1;
    return memcpy(pool_alloc(p, size, 1), name, size);
}

static void make_ring(run *r, void *context)
{
    const ring_request *request = context;
    if (!request->result || !request->field || (request->block_count && !request->blocks))
        run_fail(r, M5GB_INVALID, "m5gb_ring_new was given a null pointer");
    if (request->variables > M5GB_MAX_VARIABLES)
        run_fail(r, M5GB_UNSUPPORTED, "the ring has %zu variables, and the limit is %d",
                 request->variables, M5GB_MAX_VARIABLES);
    pool *p = pool_open(r);
    m5gb_ring *ring = pool_alloc(p, 1, sizeof *ring);
    ring->pool = p;
    atomic_init(&ring->references, 1);
    ring->order = order_new(p, request->variables, request->blocks, request->block_count);
    ring->names = pool_alloc(p, request->variables, sizeof *ring->names);
    for (size_t i = 0; i < request->variables; i++)
        ring->names[i] = copy_name(p, request->names, i);
    ring->field = (m5gb_field *)request->field;
    atomic_fetch_add(&ring->field->references, 1);
    pool_detach(p);
    *request->result = ring;
}

m5gb_status m5gb_ring_new(m5gb_ring **ring, const m5gb_field *field, size_t variables,
                          const char *const *names, const m5gb_order_block *blocks,
                          size_t block_count, m5gb_error *error)
{
    if (ring)
        *ring = NULL;
    return run_plain(error, make_ring,
                     &(ring_request){ring, field, variables, names, blocks, block_count});
}

void m5gb_ring_free(m5gb_ring *ring)
{
    if (ring && atomic_fetch_sub(&ring->references, 1) == 1) {
        m5gb_field_free(ring->field);
        pool_close(ring->pool);
    }
}

const m5gb_field *m5gb_ring_field(const m5gb_ring *ring)
{
    return ring->field;
}

size_t m5gb_ring_variables(const m5gb_ring *ring)
{
    return ring->order->variables;
}

const char *m5gb_ring_name(const m5gb_ring *ring, size_t variable)
{
    return variable < ring->order->variables ? ring->names[variable] : NULL;
}
