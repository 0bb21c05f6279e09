/* Filling a plan and working it off, again with less if memory runs short. */
#ifndef M5GB_ENGINE_REDUCE_MATRIX_SOLVE_H
#define M5GB_ENGINE_REDUCE_MATRIX_SOLVE_H

#include "engine/reduce/matrix/plan.h"

/* Adds at most `limit` targets to the empty plan. Returns how many more are to come that will need
 * much the same reductors. */
typedef size_t plan_filler(engine *e, void *context, size_t limit);

typedef enum {
    MATRIX_DIRECT,
    MATRIX_COMBINED, /* directly, and the results are those of the plan's combinations */
    MATRIX_CACHED,
    MATRIX_GIVEN_UP /* the strategy has turned to another reducer, and there is no result */
} matrix_outcome;

/* Puts the normal forms of the targets, up to the current signature, into the plan's result. It may
 * call `fill` several times. */
matrix_outcome solve_matrix(engine *e, plan_filler *fill, void *context, size_t limit);

#endif
