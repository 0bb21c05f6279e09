#include "api/operation.h"

static void operate(run *r, void *context)
{
    operation *call = context;
    if (!call->takes_bound)
        refuse_degree_bound(r);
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

m5gb_status call_operation(operation call, const char *missing, const m5gb_options *options,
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
