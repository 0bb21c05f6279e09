/* The two ways to handle pairs: M5GB's, with signatures, and M4GB's, with Buchberger's criteria. */
#ifndef M5GB_ENGINE_PAIRS_SCHEME_H
#define M5GB_ENGINE_PAIRS_SCHEME_H

#include "base/heap.h"
#include "engine/state/state.h"

typedef struct pair_scheme {
    /* The order of P. Its context is the engine. */
    heap_precedes *precedes;
    /* Whether two pairs may share a block. */
    bool (*same_round)(const engine *e, const pair *a, const pair *b);
    /* Whether the criteria spare the pair its reduction, which it counts. `previous` is the pair
     * that was taken from P just before, or NULL. */
    bool (*discards)(engine *e, const pair *p, const pair *previous);
    /* One of these follows each reduction. The second gets an element with just its lead, its
     * polynomial and, if the reducer knows it, its sugar. */
    void (*add_zero)(engine *e, const pair *p);
    void (*add_element)(engine *e, const pair *p, element g);
    /* Algorithm 2, Update, for all new elements at once: it makes their pairs and closes them. */
    void (*update)(engine *e);
    /* Whether Update has to wait for the end of the round, and not just of the block. */
    bool updates_by_round;
    /* Names the pair in a trace, so it is the same in the next computation. */
    uint64_t (*fingerprint)(const engine *e, const pair *p);
} pair_scheme;

static inline void pairs_push(engine *e, pair_list *heap, pair p)
{
    HEAP_PUSH(e->pool, *heap, &p, e->scheme->precedes, e);
}

static inline pair pairs_pop(engine *e, pair_list *heap)
{
    pair first = heap->at[0];
    HEAP_POP(*heap, e->scheme->precedes, e);
    return first;
}

/* Adds a new S-pair to P. */
static inline void pairs_queue(engine *e, pair p)
{
    pairs_push(e, &e->pairs, p);
    e->counters[M5GB_PAIRS]++;
}

/* Adds the inputs from this one on to P. */
static inline void pairs_queue_inputs(engine *e, size_t first)
{
    for (uint32_t i = (uint32_t)first; i < e->inputs.count; i++) {
        const element *f = &e->inputs.at[i];
        uint64_t key = e->table->info[f->lead].key;
        pairs_push(e, &e->pairs,
                   (pair){.kind = PAIR_INPUT,
                          .lead = f->lead,
                          .element = i,
                          .degree = f->sugar,
                          .signature = {f->lead, i},
                          .keys = {key, key}});
    }
}

#endif
