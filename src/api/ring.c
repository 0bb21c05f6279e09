#include "api/handles.h"
#include "poly/module_order.h"

typedef struct {
    m5gb_ring **result;
    const m5gb_field *field;
    size_t variables;
    const char *const *names;
    const m5gb_order_block *blocks;
    size_t block_count;
} ring_request;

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
    ring->base = NULL;
    atomic_init(&ring->references, 1);
    ring->order = order_new(p, request->variables, request->blocks, request->block_count);
    ring->names = copy_names(p, request->names, request->variables, 'x');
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

static void release_base(void *base)
{
    m5gb_ring_free(base);
}

m5gb_ring *ring_module(run *r, const m5gb_ring *ring, size_t rank)
{
    pool *p = pool_open(r);
    m5gb_ring *base = ring->base ? ring->base : (m5gb_ring *)ring;
    atomic_fetch_add(&base->references, 1);
    pool_defer(p, release_base, base);
    m5gb_ring *module = pool_alloc(p, 1, sizeof *module);
    *module =
        (m5gb_ring){p, 1, base->field, order_of_module(p, base->order, rank), base->names, base};
    return module;
}

typedef struct {
    m5gb_ring **result;
    const m5gb_ring *ring;
    size_t rank;
} module_request;

static void make_module(run *r, void *context)
{
    const module_request *request = context;
    if (!request->result || !request->ring)
        run_fail(r, M5GB_INVALID, "m5gb_ring_module was given a null pointer");
    if (!request->rank)
        run_fail(r, M5GB_INVALID, "a module must have a rank of 1 or more");
    *request->result = ring_module(r, request->ring, request->rank);
    pool_detach((*request->result)->pool);
}

m5gb_status m5gb_ring_module(m5gb_ring **module, const m5gb_ring *ring, size_t rank,
                             m5gb_error *error)
{
    if (module)
        *module = NULL;
    return run_plain(error, make_module, &(module_request){module, ring, rank});
}

void m5gb_ring_free(m5gb_ring *ring)
{
    if (ring && atomic_fetch_sub(&ring->references, 1) == 1) {
        if (!ring->base)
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
    return order_ring_variables(ring->order);
}

size_t m5gb_ring_rank(const m5gb_ring *ring)
{
    return ring->order->module.rank;
}

const char *m5gb_ring_name(const m5gb_ring *ring, size_t variable)
{
    return variable < m5gb_ring_variables(ring) ? ring->names[variable] : NULL;
}

static void free_field(void *field)
{
    m5gb_field_free(field);
}

static void free_ring(void *ring)
{
    m5gb_ring_free(ring);
}

const m5gb_ring *ring_over_rationals(run *r, const char *variable)
{
    pool *p = pool_open(r);
    m5gb_field *rationals;
    m5gb_ring *ring;
    if (m5gb_field_rationals(&rationals, &r->error) != M5GB_OK)
        run_fail_again(r);
    pool_defer(p, free_field, rationals);
    if (m5gb_ring_new(&ring, rationals, 1, &variable, NULL, 0, &r->error) != M5GB_OK)
        run_fail_again(r);
    pool_defer(p, free_ring, ring);
    return ring;
}
