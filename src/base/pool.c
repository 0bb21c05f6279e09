#include "base/pool.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

typedef struct header {
    _Alignas(16) struct header *next;
    struct header **link; /* the pointer that points here */
    size_t bytes;         /* with this header */
} header;

typedef struct deferred {
    struct deferred *next;
    void (*release)(void *object);
    void *object;
} deferred;

struct pool {
    run *run; /* NULL while detached */
    pool *next, **link;
    uint64_t number;
    header *blocks;
    deferred *deferred;
    size_t bytes;
};

static _Noreturn void out_of_memory(run *r, size_t bytes)
{
    run_fail(r, M5GB_NO_MEMORY,
             "out of memory at degree %" PRIu64
             ": %zu more bytes were not to be had, with %zu in use",
             r->degree, bytes, atomic_load(&r->ledger->bytes));
}

static void note_peak(run_ledger *ledger, size_t used)
{
    size_t peak = atomic_load_explicit(&ledger->peak_bytes, memory_order_relaxed);
    while (used > peak && !atomic_compare_exchange_weak(&ledger->peak_bytes, &peak, used))
        continue;
}

/* Tests the limit and books the bytes in one step, so that two threads cannot both take the last.
 */
static bool book(run *r, size_t bytes)
{
    uint64_t limit = r->options.max_memory ? r->options.max_memory : UINT64_MAX;
    size_t used = atomic_load_explicit(&r->ledger->bytes, memory_order_relaxed);
    do {
        if (bytes > limit || used > limit - bytes)
            return false;
    } while (!atomic_compare_exchange_weak(&r->ledger->bytes, &used, used + bytes));
    return true;
}

static void unbook(pool *p, size_t bytes)
{
    if (p->run)
        atomic_fetch_sub_explicit(&p->run->ledger->bytes, bytes, memory_order_relaxed);
}

static bool failure_is_due(run *r)
{
    atomic_long *left = &r->ledger->allocations_until_failure;
    return atomic_load_explicit(left, memory_order_relaxed) > 0 && atomic_fetch_sub(left, 1) == 1;
}

static bool reclaim(run *r)
{
    for (reclaimer *next = r->reclaimers; next; next = next->outer)
        if (next->reclaim(next->context))
            return true;
    return false;
}

static void book_or_fail(run *r, size_t bytes)
{
    if (failure_is_due(r))
        out_of_memory(r, bytes);
    if (!book(r, bytes) && !(reclaim(r) && book(r, bytes)))
        run_fail(r, M5GB_MEMORY_LIMIT,
                 "the memory limit of %" PRIu64 " bytes was reached at degree %" PRIu64,
                 r->options.max_memory, r->degree);
}

pool *pool_open(run *r)
{
    pool *p = failure_is_due(r) ? NULL : calloc(1, sizeof *p);
    if (!p)
        out_of_memory(r, sizeof *p);
    pool_attach(p, r);
    return p;
}

void pool_attach(pool *p, run *r)
{
    p->run = r;
    p->number = ++r->pools_opened;
    p->next = r->pools;
    p->link = &r->pools;
    if (p->next)
        p->next->link = &p->next;
    r->pools = p;
    note_peak(r->ledger, atomic_fetch_add(&r->ledger->bytes, p->bytes) + p->bytes);
}

void pool_detach(pool *p)
{
    if (!p->run)
        return;
    *p->link = p->next;
    if (p->next)
        p->next->link = p->link;
    unbook(p, p->bytes);
    p->run = NULL;
}

void pool_close(pool *p)
{
    if (!p)
        return;
    pool_detach(p);
    for (deferred *d = p->deferred, *next; d; d = next) {
        next = d->next;
        d->release(d->object);
        free(d);
    }
    for (header *block = p->blocks, *next; block; block = next) {
        next = block->next;
        free(block);
    }
    free(p);
}

void pool_close_since(run *r, uint64_t opened)
{
    while (r->pools && r->pools->number > opened) {
        pool *p = r->pools;
        pool_detach(p);
        r->pools = p->next;
        pool_close(p);
    }
}

run *pool_run(const pool *p)
{
    return p->run;
}

void *pool_resize(pool *p, void *block, size_t count, size_t size)
{
    size_t bytes;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > SIZE_MAX / 2)
        out_of_memory(p->run, SIZE_MAX);
    bytes += sizeof(header);
    header *old = block ? (header *)block - 1 : NULL;
    size_t old_bytes = old ? old->bytes : 0;
    size_t growth = bytes > old_bytes ? bytes - old_bytes : 0;
    if (growth)
        book_or_fail(p->run, growth);
    header *h = old ? realloc(old, bytes) : malloc(bytes);
    if (!h && reclaim(p->run))
        h = realloc(old, bytes);
    if (!h) {
        unbook(p, growth);
        out_of_memory(p->run, bytes);
    }
    if (!block) {
        h->next = p->blocks;
        h->link = &p->blocks;
    }
    *h->link = h;
    if (h->next)
        h->next->link = &h->next;
    h->bytes = bytes;
    p->bytes += bytes - old_bytes;
    if (growth)
        note_peak(p->run->ledger,
                  atomic_load_explicit(&p->run->ledger->bytes, memory_order_relaxed));
    else
        unbook(p, old_bytes - bytes);
    return h + 1;
}

void *pool_alloc(pool *p, size_t count, size_t size)
{
    return pool_resize(p, NULL, count, size);
}

void *pool_zalloc(pool *p, size_t count, size_t size)
{
    void *block = pool_alloc(p, count, size);
    return memset(block, 0, count * size);
}

void pool_free(pool *p, void *block)
{
    if (!block)
        return;
    header *h = (header *)block - 1;
    *h->link = h->next;
    if (h->next)
        h->next->link = h->link;
    p->bytes -= h->bytes;
    unbook(p, h->bytes);
    free(h);
}

void *pool_grow(pool *p, void *block, size_t *capacity, size_t wanted, size_t size)
{
    size_t room = *capacity < 16 ? 16 : *capacity + *capacity / 2;
    if (room < wanted)
        room = wanted;
    block = pool_resize(p, block, room, size);
    *capacity = room;
    return block;
}

void pool_defer(pool *p, void (*release)(void *object), void *object)
{
    deferred *d = failure_is_due(p->run) ? NULL : malloc(sizeof *d);
    if (!d) {
        release(object);
        out_of_memory(p->run, sizeof *d);
    }
    *d = (deferred){p->deferred, release, object};
    p->deferred = d;
}

static void remove_reclaimer(void *object)
{
    reclaimer *removed = object;
    removed->run->reclaimers = removed->outer;
}

void pool_add_reclaimer(pool *p, reclaimer *added)
{
    added->run = p->run;
    added->outer = p->run->reclaimers;
    p->run->reclaimers = added;
    pool_defer(p, remove_reclaimer, added);
}

void pool_require(pool *p, size_t bytes)
{
    book_or_fail(p->run, bytes);
    unbook(p, bytes);
    /* Volatile, or the compiler removes the pair and assumes success. */
    void *volatile probe = malloc(bytes + 1);
    if (!probe)
        out_of_memory(p->run, bytes);
    free(probe);
}
