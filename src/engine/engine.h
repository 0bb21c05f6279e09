/* What the rest of the library asks of the engine. Fields are finite. Results live in the given
 * pool; nothing else outlasts a call, and inputs are only read, so threads may share them. */
#ifndef M5GB_ENGINE_ENGINE_H
#define M5GB_ENGINE_ENGINE_H

#include "engine/goal.h"
#include "poly/polys.h"

/* The reduced basis under the input's order: monic, by increasing leading term. `goal` may be
 * NULL. Any global order is computed as it stands, but only graded ones use signatures or are
 * reliably fast. Strategy and limits come from the run's options, except degree_bound. */
polys *engine_basis(pool *p, const polys *input, engine_goal *goal);

/* The reduced basis from a Groebner basis that is not reduced. */
polys *engine_interreduce(pool *p, const polys *basis);

/* The normal forms of terms, through the reductor cache, as rows over `staircase`. Both arrays hold
 * terms of the basis's table; the staircase increases and has every term that the forms need.
 * rows[i] comes in zeroed, with row_bytes(field, width) bytes. */
void engine_term_forms(run *r, const polys *basis, const term *targets, size_t count,
                       const term *staircase, size_t width, void *const *rows);

#endif
