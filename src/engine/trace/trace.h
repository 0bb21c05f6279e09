/* A trace records which pairs reduced to zero in one computation, so that a computation on similar
 * input can skip them. It holds only fingerprints. It is just a hint, so a collision does no harm
 * that the check of the result would not find. */
#ifndef M5GB_ENGINE_TRACE_TRACE_H
#define M5GB_ENGINE_TRACE_TRACE_H

#include "base/pool.h"

typedef struct {
    uint32_t size;  /* the most pairs to select */
    uint32_t taken; /* so many of them were reduced */
    uint32_t reducer;
} traced_block;

typedef struct {
    pool *pool;
    uint64_t *slots; /* a hash table, in which 0 is free */
    size_t count, size;
    /* Set by the owner. Without signatures the first computation costs more, and a replay less. */
    bool avoids_signatures;
    uint64_t leads; /* the fingerprint of the minimal leads that the computation ended with */
    /* A replay has to make the same blocks, though it sees less work. Otherwise the elements would
     * get other numbers, and their pairs other fingerprints. */
    bool dense;
    LIST(traced_block) blocks;
} trace;

trace *trace_new(pool *p);
/* Empties it, for a computation that starts with matrices or not. */
void trace_restart(trace *t, bool dense);
void trace_add(trace *t, uint64_t fingerprint);
bool trace_has(const trace *t, uint64_t fingerprint);

/* Takes one more value into a fingerprint. */
static inline uint64_t trace_mix(uint64_t fingerprint, uint64_t value)
{
    fingerprint = (fingerprint ^ value) * UINT64_C(0x9e3779b97f4a7c15);
    return fingerprint ^ fingerprint >> 32;
}

#endif
