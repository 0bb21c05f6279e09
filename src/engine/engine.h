/* What the rest of the library asks of the engine. Fields are finite. Results live in the given
 * pool; nothing else outlasts a call, and inputs are only read, so threads may share them. */
#ifndef M5GB_ENGINE_ENGINE_H
#define M5GB_ENGINE_ENGINE_H

#include "poly/polys.h"

/* The reductions that gave zero in one computation. */
typedef struct trace trace;
trace *trace_new(pool *p);

typedef struct {
    uint64_t degree_bound; /* leave out S-pairs of higher order_degree(); 0: no bound */
    bool truncated;        /* set if any were left out */

    trace *learn;
    /* Skips the reductions that gave zero there, and starts over without skipping if that ends in
     * other leading terms. The result is monic, interreduced and in the ideal, but is its basis
     * only if its leading terms are those of the true basis: the caller has to know or check that.
     */
    const trace *replay;

    /* For homogeneous input whose Hilbert series is known. Called before each degree with the
     * minimal leading terms so far, it returns how many more that degree has, or -1 if the
     * basis is complete. */
    int64_t (*missing_leads)(void *context, const term_table *table, const term *leads,
                             size_t count, uint64_t degree);
    void *context;
} engine_goal;

/* The reduced basis under the input's order: monic, by increasing leading term. `goal` may be
 * NULL. Any global order is computed as it stands, but only graded ones use signatures or are
 * reliably fast. Strategy and limits come from the run's options, except degree_bound. */
polys *engine_basis(pool *p, const polys *input, engine_goal *goal);

/* The reduced basis from a Groebner basis that is not reduced. */
polys *engine_interreduce(pool *p, const polys *basis);

/* The normal forms of `targets` modulo a Groebner basis with the same order; zeros are kept. */
polys *engine_normal_forms(pool *p, const polys *basis, const polys *targets);

/* The normal forms of terms, through the reductor cache, as rows over `staircase`. Both arrays hold
 * terms of the basis's table; the staircase increases and has every term that the forms need.
 * rows[i] comes in zeroed, with row_bytes(field, width) bytes. */
void engine_term_forms(run *r, const polys *basis, const term *targets, size_t count,
                       const term *staircase, size_t width, void *const *rows);

#endif
