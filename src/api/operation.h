/* What the functions that work on a system and a quotient have in common. */
#ifndef M5GB_API_OPERATION_H
#define M5GB_API_OPERATION_H

#include "algebra/operations/extended.h"
#include "api/handles.h"

typedef struct operation operation;
typedef void operation_body(run *r, operation *call, presentation m);

struct operation {
    operation_body *body;
    const m5gb_system *system, *quotient;
    const m5gb_system *targets; /* of the system's rank, or NULL */
    const void *context;
    /* The results, each NULL if it is not asked for. */
    m5gb_system **basis, **vectors;
    bool *answer;
    bool takes_bound;
};

/* Checks that the systems match, and refuses a degree bound unless the body takes one. `missing`
 * names an argument that is NULL, if there is one. */
m5gb_status call_operation(operation call, const char *missing, const m5gb_options *options,
                           m5gb_error *error);

#endif
