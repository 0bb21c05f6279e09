/* The API functions that compute a basis, or something that takes one. */
#include "algebra/basis.h"
#include "algebra/operations/cofactors.h"
#include "algebra/operations/eliminate.h"
#include "algebra/operations/quotient.h"
#include "algebra/operations/syzygies.h"
#include "api/handles.h"

typedef struct operation operation;
typedef void operation_body(run *r, operation *call, presentation m);

struct operation {
    operation_body *body;
    const m5gb_system *system, *quotient, *targets;
    const size_t *variables;
    size_t count;
    /* The results, each NULL if it is not asked for. */
    m5gb_system **basis, **vectors;
    bool *answer;
};

static void operate(run *r, void *context)
{
    operation *call = context;
    if (call->quotient)
        require_match(r, call->system, call->quotient, 0, "quotient");
    if (call->targets)
        require_match(r, call->system, call->targets, m5gb_ring_rank(call->system->ring),
                      "targets");
    call->body(r, call,
               (presentation){system_polys(r, call->system),
                              call->quotient ? system_polys(r, call->quotient) : NULL});
}

static void clear_results(const operation *call)
{
    if (call->basis)
        *call->basis = NULL;
    if (call->vectors)
        *call->vectors = NULL;
    if (call->answer)
        *call->answer = false;
}

/* `missing` names an argument that is NULL, if there is one. */
static m5gb_status call_operation(operation call, const char *missing, const m5gb_options *options,
                                  m5gb_error *error)
{
    clear_results(&call);
    if (missing || !call.system)
        return error_set(error, M5GB_INVALID, "the %s is NULL", missing ? missing : "system");
    m5gb_status status = run_call(options, error, operate, &call);
    if (status != M5GB_OK) {
        m5gb_system_free(call.basis ? *call.basis : NULL);
        clear_results(&call);
    }
    return status;
}

static void compute_basis(run *r, operation *call, presentation m)
{
    basis_goal goal = {.degree_bound = r->options.degree_bound, .is_main = true};
    polys *basis = basis_in_quotient(pool_open(r), m, &goal);
    if (r->options.stats && !goal.truncated && !m.quotient)
        basis_count_solutions(r, basis);
    *call->basis = system_adopt(call->system->ring, basis);
    (*call->basis)->truncated = goal.truncated;
}

m5gb_status m5gb_basis(m5gb_system **basis, const m5gb_system *system, const m5gb_options *options,
                       m5gb_error *error)
{
    return call_operation((operation){compute_basis, system, .basis = basis},
                          basis ? NULL : "place for the basis", options, error);
}

m5gb_status m5gb_basis_in_quotient(m5gb_system **basis, const m5gb_system *system,
                                   const m5gb_system *quotient, const m5gb_options *options,
                                   m5gb_error *error)
{
    const char *missing = !quotient ? "quotient" : !basis ? "place for the basis" : NULL;
    return call_operation((operation){compute_basis, system, quotient, .basis = basis}, missing,
                          options, error);
}

static void compute_answer(run *r, operation *call, presentation m)
{
    refuse_degree_bound(r);
    *call->answer = is_basis_in_quotient(r, m);
}

m5gb_status m5gb_is_basis(bool *answer, const m5gb_system *system, const m5gb_system *quotient,
                          const m5gb_options *options, m5gb_error *error)
{
    return call_operation((operation){compute_answer, system, quotient, .answer = answer},
                          answer ? NULL : "place for the answer", options, error);
}

static void compute_elimination(run *r, operation *call, presentation m)
{
    refuse_degree_bound(r);
    *call->basis =
        system_adopt(call->system->ring, eliminate(pool_open(r), m, call->variables, call->count));
}

m5gb_status m5gb_eliminate(m5gb_system **basis, const m5gb_system *system,
                           const m5gb_system *quotient, const size_t *variables, size_t count,
                           const m5gb_options *options, m5gb_error *error)
{
    const char *missing = !basis                ? "place for the basis"
                          : count && !variables ? "list of variables"
                                                : NULL;
    return call_operation(
        (operation){compute_elimination, system, quotient, NULL, variables, count, .basis = basis},
        missing, options, error);
}

/* Cofactors if there are targets, and else syzygies. */
static void compute_vectors(run *r, operation *call, presentation m)
{
    refuse_degree_bound(r);
    m5gb_ring *module = ring_module(r, call->system->ring, presentation_cofactors(m));
    pool *p = pool_open(r);
    polys *vectors = call->targets
                         ? cofactors_of(p, m, system_polys(r, call->targets), module->order)
                         : syzygies_of(p, m, module->order);
    *call->vectors = system_adopt(module, vectors);
    pool_detach(module->pool);
    m5gb_ring_free(module);
}

m5gb_status m5gb_syzygies(m5gb_system **syzygies, const m5gb_system *system,
                          const m5gb_system *quotient, const m5gb_options *options,
                          m5gb_error *error)
{
    return call_operation((operation){compute_vectors, system, quotient, .vectors = syzygies},
                          syzygies ? NULL : "place for the syzygies", options, error);
}

m5gb_status m5gb_lift(m5gb_system **cofactors, const m5gb_system *system,
                      const m5gb_system *quotient, const m5gb_system *targets,
                      const m5gb_options *options, m5gb_error *error)
{
    const char *missing = !cofactors ? "place for the cofactors"
                          : !targets ? "list of targets"
                                     : NULL;
    return call_operation(
        (operation){compute_vectors, system, quotient, targets, .vectors = cofactors}, missing,
        options, error);
}

static void compute_basis_and_vectors(run *r, operation *call, presentation m)
{
    refuse_degree_bound(r);
    compute_basis(r, call, m);
    call->targets = *call->basis;
    compute_vectors(r, call, m);
}

m5gb_status m5gb_lift_basis(m5gb_system **basis, m5gb_system **cofactors, const m5gb_system *system,
                            const m5gb_system *quotient, const m5gb_options *options,
                            m5gb_error *error)
{
    return call_operation((operation){compute_basis_and_vectors, system, quotient, .basis = basis,
                                      .vectors = cofactors},
                          basis && cofactors ? NULL : "place for a result", options, error);
}
