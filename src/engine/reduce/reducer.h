/* A way to do Algorithm 3, Reduce. A reducer only ever subtracts reductors that are regular at the
 * signature of what it reduces, and leaves no term that has one. */
#ifndef M5GB_ENGINE_REDUCE_REDUCER_H
#define M5GB_ENGINE_REDUCE_REDUCER_H

#include "engine/pairs/block.h"

/* lead + tail, where the lead may be TERM_NONE and the tail NULL. */
typedef struct {
    term lead;
    row *tail;
} lead_and_tail;

/* Polynomials to reduce by a finished basis. */
typedef struct normal_form_task normal_form_task;
struct normal_form_task {
    size_t count;
    /* The tail may be evicted by the next allocation, unless the reducer holds it. */
    lead_and_tail (*target)(engine *e, normal_form_task *task, size_t i);
    /* Receives the results in order. `new_columns` is false if they are those of the last call. */
    void (*deliver)(engine *e, normal_form_task *task, size_t i, const layout *columns,
                    bool new_columns, const void *entries);
    /* The targets are terms of increasing degree, and those of a degree help with the next. */
    bool by_degree;
};

/* Each function does at least one item, stops where it sees fit, and returns how many it did. */
typedef struct {
    /* Reduces the block's first pairs, each also by the results before it, and passes each to
     * block_add_zero() or block_add_element(). It leaves the last one's signature as the current.
     */
    size_t (*reduce_pairs)(engine *e, block *b);
    size_t (*normal_forms)(engine *e, normal_form_task *task, size_t first);
} reducer;

#endif
