#include "base/sort.h"

#include <string.h>

#define INSERTION_LIMIT 12
#define LEAST_FOR_RADIX 1000

typedef struct {
    sort_compare *compare;
    const void *context;
    uint32_t *spare;
    run *run;
} sorter;

static void insertion_sort(const sorter *s, uint32_t *ids, size_t count)
{
    for (size_t i = 1; i < count; i++) {
        uint32_t id = ids[i];
        size_t j = i;
        for (; j > 0 && s->compare(s->context, ids[j - 1], id) > 0; j--)
            ids[j] = ids[j - 1];
        ids[j] = id;
    }
}

static void merge_sort(const sorter *s, uint32_t *ids, size_t count)
{
    if (count <= INSERTION_LIMIT) {
        insertion_sort(s, ids, count);
        return;
    }
    size_t half = count / 2;
    merge_sort(s, ids, half);
    merge_sort(s, ids + half, count - half);
    if (s->compare(s->context, ids[half - 1], ids[half]) <= 0)
        return;
    run_spend(s->run, 5 * count);
    memcpy(s->spare, ids, half * sizeof *ids);
    for (size_t left = 0, right = half, to = 0; left < half; to++) {
        if (right < count && s->compare(s->context, s->spare[left], ids[right]) > 0)
            ids[to] = ids[right++];
        else
            ids[to] = s->spare[left++];
    }
}

void sort_ids(pool *p, uint32_t *ids, size_t count, sort_compare *compare, const void *context)
{
    uint32_t small[128];
    bool fits = count / 2 <= sizeof small / sizeof *small;
    sorter s = {compare, context, fits ? small : pool_alloc(p, count / 2, sizeof *ids),
                pool_run(p)};
    merge_sort(&s, ids, count);
    if (!fits)
        pool_free(p, s.spare);
}

typedef struct {
    uint64_t *keys;
    uint32_t *ids;
} keyed_ids;

/* One pass of a radix sort: by the byte of the keys that starts at bit `shift`. */
static void deal_by_byte(keyed_ids to, keyed_ids from, size_t count, unsigned shift)
{
    size_t places[256] = {0};
    for (size_t i = 0; i < count; i++)
        places[from.keys[i] >> shift & 255]++;
    for (size_t value = 256, end = count; value-- > 0;)
        end = places[value] = end - places[value];
    for (size_t i = 0; i < count; i++) {
        size_t place = places[from.keys[i] >> shift & 255]++;
        to.keys[place] = from.keys[i];
        to.ids[place] = from.ids[i];
    }
}

static void radix_sort(pool *p, uint32_t *ids, size_t count, sort_key *key, const void *context)
{
    uint64_t *keys = pool_alloc(p, count, 2 * sizeof *keys + sizeof *ids), varying = 0;
    keyed_ids from = {keys, ids}, to = {keys + count, (uint32_t *)(keys + 2 * count)};
    bool is_sorted = true;
    for (size_t i = 0; i < count; i++) {
        keys[i] = key(context, ids[i]);
        varying |= keys[i] ^ keys[0];
        is_sorted &= !i || keys[i - 1] <= keys[i];
    }
    while (varying && !is_sorted) {
        unsigned shift = (unsigned)__builtin_ctzll(varying);
        varying &= ~(UINT64_C(255) << shift);
        run_spend(pool_run(p), 5 * count);
        deal_by_byte(to, from, count, shift);
        keyed_ids dealt = to;
        to = from;
        from = dealt;
    }
    memmove(ids, from.ids, count * sizeof *ids);
    pool_free(p, keys);
}

void sort_keyed_ids(pool *p, uint32_t *ids, size_t count, sort_key *key, sort_compare *compare,
                    const void *context)
{
    if (count >= LEAST_FOR_RADIX)
        radix_sort(p, ids, count, key, context);
    /* After that only ids with equal keys can be out of order, so this has little to do. */
    sort_ids(p, ids, count, compare, context);
}

uint32_t *sorted_indices(pool *p, size_t count, sort_compare *compare, const void *context)
{
    uint32_t *indices = pool_alloc(p, count, sizeof *indices);
    for (size_t i = 0; i < count; i++)
        indices[i] = (uint32_t)i;
    sort_ids(p, indices, count, compare, context);
    return indices;
}

void permute(pool *p, void *items, size_t count, size_t size, const uint32_t *order)
{
    if (count < 2)
        return;
    char *old = memcpy(pool_alloc(p, count, size), items, count * size);
    for (size_t i = 0; i < count; i++)
        memcpy((char *)items + i * size, old + order[i] * size, size);
    pool_free(p, old);
}
