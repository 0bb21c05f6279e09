#include "engine/state/reductors.h"

static void drop(engine *e, reductor *m)
{
    if (!m->tail)
        return;
    e->cache_rows--;
    e->cache_bytes -= sizeof(row) + row_bytes(e->field, m->tail->room);
    row_release(e->pool, m->tail);
    m->tail = NULL;
}

void update_m(engine *e, term t, reductor m)
{
    reductor *entry = &state_of(e, t)->cached;
    row_hold(m.tail);
    e->counters[M5GB_REDUCTORS_BUILT] += !entry->tail;
    drop(e, entry);
    *entry = m;
    entry->round = e->round;
    if (e->table->total_degree[t] > e->highest_cached_degree)
        e->highest_cached_degree = e->table->total_degree[t];
    e->cache_rows++;
    e->cache_bytes += sizeof(row) + row_bytes(e->field, m.tail->room);
    if (e->cache_rows > e->counters[M5GB_CACHE_ROWS])
        e->counters[M5GB_CACHE_ROWS] = e->cache_rows;
    if (e->cache_bytes > e->counters[M5GB_CACHE_BYTES])
        e->counters[M5GB_CACHE_BYTES] = e->cache_bytes;
}

bool reductors_evict(engine *e, uint32_t round)
{
    size_t before = e->cache_rows;
    for (size_t t = 0; t < e->terms.count && e->cache_rows; t++) {
        reductor *m = &e->terms.at[t].cached;
        if (m->tail && m->tail->references == 1 && m->round < round)
            drop(e, m);
    }
    e->counters[M5GB_EVICTIONS] += before - e->cache_rows;
    return e->cache_rows < before;
}

void reductors_clear(engine *e)
{
    for (size_t t = 0; t < e->terms.count && e->cache_rows; t++)
        drop(e, &e->terms.at[t].cached);
}
