#include "algebra/operations/normaliser.h"
#include "api/handles.h"

struct m5gb_normaliser {
    pool *pool;
    m5gb_system *basis, *quotient;
    normaliser *kept; /* suspended, or NULL */
};

typedef struct {
    m5gb_normaliser **result;
    const m5gb_system *basis, *quotient;
} normaliser_request;

static void free_system(void *system)
{
    m5gb_system_free(system);
}

static m5gb_system *own_copy(pool *owner, const m5gb_system *system)
{
    const polys *given = system_polys(pool_run(owner), system);
    polys *list = polys_new_like(pool_open(pool_run(owner)), given);
    for (size_t i = 0; i < given->count; i++)
        polys_append_alike(list, &given->at[i]);
    m5gb_system *copy = system_adopt(system->ring, list);
    pool_defer(owner, free_system, copy);
    return copy;
}

static void make_normaliser(run *r, void *context)
{
    const normaliser_request *request = context;
    if (!request->result || !request->basis)
        run_fail(r, M5GB_INVALID, "m5gb_normaliser_new was given a null pointer");
    if (request->quotient)
        require_match(r, request->basis, request->quotient, 0, "quotient");
    pool *p = pool_open(r);
    m5gb_normaliser *n = pool_zalloc(p, 1, sizeof *n);
    n->pool = p;
    n->basis = own_copy(p, request->basis);
    n->quotient = request->quotient ? own_copy(p, request->quotient) : NULL;
    pool_detach(p);
    *request->result = n;
}

m5gb_status m5gb_normaliser_new(m5gb_normaliser **handle, const m5gb_system *basis,
                                const m5gb_system *quotient, m5gb_error *error)
{
    if (handle)
        *handle = NULL;
    return run_plain(error, make_normaliser, &(normaliser_request){handle, basis, quotient});
}

void m5gb_normaliser_free(m5gb_normaliser *handle)
{
    if (handle) {
        normaliser_close(handle->kept);
        pool_close(handle->pool);
    }
}

typedef struct {
    m5gb_system **result;
    m5gb_normaliser *handle;
    const m5gb_system *targets;
} forms_request;

/* The handle lets go of the reductors meanwhile, since a failure frees them. */
static void compute_forms(run *r, void *context)
{
    const forms_request *request = context;
    m5gb_normaliser *handle = request->handle;
    if (!request->result || !handle || !request->targets)
        run_fail(r, M5GB_INVALID, "m5gb_normal_forms was given a null pointer");
    refuse_degree_bound(r);
    size_t own = m5gb_ring_rank(handle->basis->ring), rank = m5gb_ring_rank(request->targets->ring);
    require_match(r, handle->basis, request->targets, own ? own : rank, "targets");
    normaliser *n = handle->kept;
    handle->kept = NULL;
    if (n && normaliser_rank(n) == rank) {
        normaliser_resume(n, r);
    } else {
        normaliser_close(n);
        const polys *quotient = handle->quotient ? handle->quotient->polys : NULL;
        n = normaliser_open(r, (presentation){handle->basis->polys, quotient}, rank);
    }
    polys *forms = normaliser_forms(pool_open(r), n, system_polys(r, request->targets));
    *request->result = system_adopt(request->targets->ring, forms);
    normaliser_suspend(n);
    handle->kept = n;
}

m5gb_status m5gb_normal_forms(m5gb_system **forms, m5gb_normaliser *handle,
                              const m5gb_system *targets, const m5gb_options *options,
                              m5gb_error *error)
{
    if (forms)
        *forms = NULL;
    return run_call(options, error, compute_forms, &(forms_request){forms, handle, targets});
}
