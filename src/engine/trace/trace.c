#include "engine/trace/trace.h"

trace *trace_new(pool *p)
{
    trace *t = pool_zalloc(p, 1, sizeof *t);
    t->pool = p;
    return t;
}

void trace_restart(trace *t, bool dense)
{
    pool_free(t->pool, t->slots);
    pool_free(t->pool, t->blocks.at);
    *t = (trace){.pool = t->pool, .avoids_signatures = t->avoids_signatures, .dense = dense};
}

static uint64_t *find(const trace *t, uint64_t key)
{
    for (size_t i = key >> 8;; i++) {
        uint64_t *slot = &t->slots[i & (t->size - 1)];
        if (!*slot || *slot == key)
            return slot;
    }
}

void trace_add(trace *t, uint64_t fingerprint)
{
    if (2 * t->count >= t->size) {
        trace larger = *t;
        larger.size = t->size ? 4 * t->size : 64;
        larger.slots = pool_zalloc(t->pool, larger.size, sizeof *larger.slots);
        for (size_t i = 0; i < t->size; i++)
            if (t->slots[i])
                *find(&larger, t->slots[i]) = t->slots[i];
        pool_free(t->pool, t->slots);
        *t = larger;
    }
    *find(t, fingerprint | 1) = fingerprint | 1;
    t->count++;
}

bool trace_has(const trace *t, uint64_t fingerprint)
{
    return t->count && *find(t, fingerprint | 1);
}
