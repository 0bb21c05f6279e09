/* Choosing between the reducers, again and again, by what they report. */
#ifndef M5GB_ENGINE_STRATEGY_GEARS_H
#define M5GB_ENGINE_STRATEGY_GEARS_H

#include "engine/pairs/block.h"
#include "engine/strategy/costs.h"

typedef enum {
    APPROACH_FREE,     /* whatever suits the input */
    APPROACH_SPARSE,   /* the same, but it starts in the sparse gear */
    APPROACH_DENSE,    /* the same, but it starts with matrices */
    APPROACH_MATRICES, /* matrices throughout */
    /* For a computation whose result depends on its path: every decision is a fixed one. */
    APPROACH_FIXED
} engine_approach;

void gears_start(engine *e, const polys *inputs, engine_approach approach);
/* Lets the engine ask to start over: with APPROACH_DENSE, or over Q by way of primes. */
void gears_allow_start_over(engine *e);

/* Before a block is selected in a replay, and after one is reduced in a computation that is traced.
 */
void gears_follow(engine *e, const trace *replay);
void gears_record(const engine *e, const block *b, gear used);

/* The sparse reducer reports each term that it meets, and then the whole reduction. */
static inline void gears_note_term(engine *e, uint32_t hash, bool reducible)
{
    stint *s = &e->strategy.gearbox.stint;
    sketch_add(&s->terms, hash);
    if (reducible)
        sketch_add(&s->reduced_terms, hash);
}
void gears_note_sparse(engine *e, const packed_poly *result, uint64_t steps, uint64_t products,
                       uint64_t work);

/* The matrix reducer may spend this much on a plan. It reports that it went past it, or else the
 * matrix and all the work on it. */
uint64_t gears_plan_budget(const engine *e);
void gears_give_up_matrix(engine *e);
void gears_note_matrix(engine *e, const block_shape *shape, uint64_t work);

#endif
