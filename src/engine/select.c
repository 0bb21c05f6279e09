#include "engine/select.h"

#include "engine/criteria.h"
#include "engine/pairs.h"
#include "engine/trace.h"

/* Small blocks find degree falls early, but each block updates the cache once more. */
static size_t usual_block_size(const engine *e)
{
    size_t size = e->cache_rows / (e->with_signatures ? 32 : 16);
    size_t least = e->with_signatures ? 512 : 256;
    return size < least ? least : size > 1024 ? 1024 : size;
}

static size_t block_size(const engine *e, int64_t missing)
{
    size_t size = e->run->options.block_size;
    if (!size)
        size = usual_block_size(e);
    /* Once the Hilbert series is met the other pairs are free, so take few more than it needs. */
    return (uint64_t)missing < size ? (size_t)missing + (size_t)missing / 4 + 4 : size;
}

static bool is_past_bound(const engine *e, engine_goal *goal, const pair *p)
{
    bool past = goal->degree_bound && p->partner != PAIR_INPUT &&
                terms_degree(e->table, p->lead) > goal->degree_bound;
    goal->truncated |= past;
    return past;
}

void select_block(engine *e, engine_goal *goal, int64_t missing, selection *block)
{
    const pair first = e->pairs.at[0];
    size_t size = block_size(e, missing), popped = 0, passed = 0;
    signature last = {TERM_NONE, 0};
    block->pairs.count = 0;
    for (; passed < size && e->pairs.count && pairs_same_round(e, &first, &e->pairs.at[0]);
         popped++) {
        pair p = pairs_pop(e, &e->pairs);
        if (e->with_signatures && signature_equal(p.signature, last)) {
            e->counters[M5GB_REWRITE_HITS]++;
            continue;
        }
        last = p.signature;
        if (!missing || criteria_discard(e, &p) || is_past_bound(e, goal, &p))
            continue;
        /* Skipped pairs count towards the size, so that a replay makes the same blocks. */
        passed++;
        if (!goal->replay || p.partner == PAIR_INPUT || !trace_has(goal->replay, e, &p))
            LIST_PUSH(e->pool, block->pairs, p);
        else if (e->with_signatures)
            criteria_add_syzygy(e, p.signature);
    }
    block->passed = passed;
    size_t queued = 0;
    for (size_t i = 0; passed >= size && size > 16 && i < e->pairs.count; i++)
        queued += e->pairs.at[i].degree == first.degree;
    block->waiting = queued * block->pairs.count / (popped + !popped);
}
