/* Sorting by keys first gives what comparing alone gives. */
#include "base/sort.h"
#include "../unit.h"

#include <string.h>

typedef struct {
    uint64_t key, rest;
} item;

static uint64_t key_of(const void *items, uint32_t id)
{
    return ((const item *)items)[id].key;
}

static int compare_items(const void *items, uint32_t a, uint32_t b)
{
    const item *x = (const item *)items + a, *y = (const item *)items + b;
    if (x->key != y->key)
        return x->key < y->key ? -1 : 1;
    return (x->rest > y->rest) - (x->rest < y->rest);
}

/* Keys vary in few bits or in many, anywhere in the word, so that ties are common or rare. */
static void check_random_items(run *r, void *context)
{
    (void)context;
    pool *p = pool_open(r);
    size_t count = random_below(4000);
    uint64_t fixed = random_word(), varying = UINT64_MAX;
    for (size_t thinnings = random_below(8); thinnings > 0; thinnings--)
        varying &= random_word();
    item *items = pool_alloc(p, count, sizeof *items);
    uint32_t *ids = pool_alloc(p, count, sizeof *ids);
    for (uint32_t i = 0; i < count; i++) {
        items[i] = (item){fixed ^ (random_word() & varying), random_below(3)};
        ids[i] = i;
    }
    const uint32_t *expected = sorted_indices(p, count, compare_items, items);
    /* The second time, the ids are sorted already. */
    for (int time = 0; time < 2; time++) {
        sort_keyed_ids(p, ids, count, key_of, compare_items, items);
        CU_ASSERT(memcmp(ids, expected, count * sizeof *ids) == 0);
    }
}

TEST(sorting_by_keys_is_stable_and_settles_ties_by_comparing)
{
    for (int trial = 0; trial < 60; trial++)
        CU_ASSERT_EQUAL(run_plain(NULL, check_random_items, NULL), M5GB_OK);
}
