/* A trace is a set of fingerprints of pairs. It is only a hint, so a collision does no harm that
 * the caller's check would not find. */
#include "engine/trace.h"

struct trace {
    pool *pool;
    uint64_t *slots; /* 0 is free */
    size_t count, size;
    uint64_t leads; /* a fingerprint of the minimal leads that the computation ended with */
};

trace *trace_new(pool *p)
{
    trace *t = pool_zalloc(p, 1, sizeof *t);
    t->pool = p;
    return t;
}

static uint64_t mix(uint64_t seed, uint64_t value)
{
    seed = (seed ^ value) * UINT64_C(0x9e3779b97f4a7c15);
    return seed ^ seed >> 32;
}

/* A term's hash depends on its exponents alone, so it is the same in the next computation. */
static uint64_t fingerprint(const engine *e, const pair *p)
{
    const term_info *info = e->table->info;
    if (e->with_signatures)
        return mix(mix(1, info[p->signature.term].hash), p->signature.index) | 1;
    return mix(mix(mix(2, p->element), p->partner), info[p->lead].hash) | 1;
}

static uint64_t *find(const trace *t, uint64_t key)
{
    for (size_t i = key >> 8;; i++) {
        uint64_t *slot = &t->slots[i & (t->size - 1)];
        if (!*slot || *slot == key)
            return slot;
    }
}

void trace_add(trace *t, const engine *e, const pair *zero)
{
    if (2 * t->count >= t->size) {
        trace larger = {t->pool, NULL, t->count, t->size ? 4 * t->size : 64, 0};
        larger.slots = pool_zalloc(t->pool, larger.size, sizeof *larger.slots);
        for (size_t i = 0; i < t->size; i++)
            if (t->slots[i])
                *find(&larger, t->slots[i]) = t->slots[i];
        pool_free(t->pool, t->slots);
        *t = larger;
    }
    uint64_t key = fingerprint(e, zero);
    *find(t, key) = key;
    t->count++;
}

bool trace_has(const trace *t, const engine *e, const pair *p)
{
    return t->count && *find(t, fingerprint(e, p));
}

static uint64_t leads_fingerprint(const engine *e)
{
    uint64_t sum = 0;
    for (size_t i = 0; i < e->minimal.count; i++)
        sum += mix(mix(3, e->table->info[e->basis.at[e->minimal.at[i].id].lead].hash), 0);
    return sum;
}

void trace_finish(trace *t, const engine *e)
{
    t->leads = leads_fingerprint(e);
}

bool trace_ends_alike(const trace *t, const engine *e)
{
    return t->leads == leads_fingerprint(e);
}
