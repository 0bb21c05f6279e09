/* A supernode, as in sparse direct solvers, is some rows that have their terms in the same places,
 * so that they can be subtracted together as one dense product. Here it is steps of one group. */
#ifndef M5GB_ENGINE_REDUCE_MATRIX_SUPERNODES_H
#define M5GB_ENGINE_REDUCE_MATRIX_SUPERNODES_H

#include "engine/reduce/matrix/macaulay.h"

typedef struct {
    const uint32_t *steps; /* by decreasing term */
    uint32_t count, group;
    uint32_t length; /* of the longest source */
} supernode;
typedef LIST(supernode) supernode_list;

/* Orders the steps in few supernodes, so that each comes after all whose sources have its term.
 * Those with an empty source are left out. */
supernode_list supernodes_find(engine *e, pool *work);

#endif
