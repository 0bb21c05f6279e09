/* A way to do Algorithm 3, Reduce. A reducer only ever subtracts reductors that are regular at the
 * signature of what it reduces, and leaves no term that has one. */
#ifndef M5GB_ENGINE_REDUCE_REDUCER_H
#define M5GB_ENGINE_REDUCE_REDUCER_H

#include "engine/pairs/block.h"

/* Each function stops where it sees fit, and returns how many items it did. It does none only if it
 * has made the engine turn to another reducer. */
typedef struct {
    /* Reduces the block's first pairs, each also by the results before it, and passes each to
     * block_add_zero() or block_add_element(), or puts it back as a new input. It leaves the last
     * one's signature as the current.
     */
    size_t (*reduce_pairs)(engine *e, block *b);
    /* Appends these of G or of the inputs to the list, with their tails reduced by G. */
    size_t (*export_reduced)(engine *e, element *elements, const uint32_t *ids, size_t count,
                             polys *list);
} reducer;

#endif
