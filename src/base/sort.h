/* Sorting with a context, which C11's qsort lacks. */
#ifndef M5GB_BASE_SORT_H
#define M5GB_BASE_SORT_H

#include "base/pool.h"

typedef int sort_compare(const void *context, uint32_t a, uint32_t b);
typedef uint64_t sort_key(const void *context, uint32_t id);

/* Sorts ids or indices, increasing and stable; linear on sorted input. */
void sort_ids(pool *p, uint32_t *ids, size_t count, sort_compare *compare, const void *context);
/* The same, and faster on many ids. Ids with different keys must compare as their keys do. */
void sort_keyed_ids(pool *p, uint32_t *ids, size_t count, sort_key *key, sort_compare *compare,
                    const void *context);
/* The numbers below `count`, sorted like that, in a new block. */
uint32_t *sorted_indices(pool *p, size_t count, sort_compare *compare, const void *context);
/* Moves the item at order[i] to place i. */
void permute(pool *p, void *items, size_t count, size_t size, const uint32_t *order);

static inline int compare_numbers(uint64_t a, uint64_t b)
{
    return (a > b) - (a < b);
}

#endif
