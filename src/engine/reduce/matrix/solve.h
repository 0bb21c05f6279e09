/* Building a Macaulay matrix and reducing it, again with less if memory runs short. */
#ifndef M5GB_ENGINE_REDUCE_MATRIX_SOLVE_H
#define M5GB_ENGINE_REDUCE_MATRIX_SOLVE_H

#include "engine/reduce/matrix/macaulay.h"

/* Adds at most `limit` targets to the empty matrix. Returns how many more are to come that will
 * need much the same reductors. */
typedef size_t macaulay_filler(engine *e, void *context, size_t limit);

typedef enum {
    MATRIX_DIRECT,
    MATRIX_COMBINED, /* directly, and the results are those of the matrix's combinations */
    MATRIX_CACHED,
    MATRIX_GIVEN_UP /* the engine has turned to another reducer, and there is no result */
} matrix_outcome;

/* Puts the normal forms of the targets, up to the current signature, into the matrix's result. It
 * may call `fill` several times. */
matrix_outcome solve_matrix(engine *e, macaulay_filler *fill, void *context, size_t limit);

#endif
