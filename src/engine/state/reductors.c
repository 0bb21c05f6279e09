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

/* The total degrees, modulo 64, of the entries that have reduced since this round. */
static uint64_t degrees_in_use(const engine *e, uint32_t round)
{
    uint64_t degrees = 0;
    for (size_t t = 0; t < e->terms.count; t++)
        if (e->terms.at[t].cached.tail && e->terms.at[t].cached.round >= round)
            degrees |= UINT64_C(1) << e->table->total_degree[t] % 64;
    return degrees;
}

/* An entry that others started from will be wanted for that again only if the computation still
 * meets terms of its degree. On homogeneous input, or Cyclic's, it has left that degree behind. */
bool reductors_evict(engine *e, uint32_t round)
{
    size_t before = e->cache_rows;
    uint64_t in_use = degrees_in_use(e, round);
    for (size_t t = 0; t < e->terms.count && e->cache_rows; t++) {
        term_state *state = &e->terms.at[t];
        reductor *m = &state->cached;
        bool is_start = state->chained && in_use >> e->table->total_degree[t] % 64 & 1;
        state->chained = false;
        if (m->tail && m->tail->references == 1 && m->round < round && !is_start)
            drop(e, m);
    }
    e->counters[M5GB_EVICTIONS] += before - e->cache_rows;
    return e->cache_rows < before;
}

void reductors_drop_all(engine *e)
{
    e->counters[M5GB_EVICTIONS] += e->cache_rows;
    reductors_clear(e);
}

void reductors_clear(engine *e)
{
    for (size_t t = 0; t < e->terms.count && e->cache_rows; t++)
        drop(e, &e->terms.at[t].cached);
}
