/* A binary heap in a LIST, whose first item is at[0]. The functions are inline so that the size of
 * an item, and often the comparison, are constants. */
#ifndef M5GB_BASE_HEAP_H
#define M5GB_BASE_HEAP_H

#include "base/pool.h"

#include <string.h>

typedef bool heap_precedes(const void *context, const void *a, const void *b);

/* `item` points at the new item, which must lie outside the heap. */
#define HEAP_PUSH(p, heap, item, precedes, context)                                                \
    (LIST_RESERVE(p, heap, (heap).count + 1),                                                      \
     heap_rise((char *)(heap).at, sizeof *(heap).at, (heap).count++, item, precedes, context))

/* Removes at[0]. */
#define HEAP_POP(heap, precedes, context)                                                          \
    heap_sink((char *)(heap).at, sizeof *(heap).at, --(heap).count, precedes, context)

/* Puts the item into the hole, or as far above it as it belongs. */
static inline __attribute__((always_inline)) void heap_rise(char *at, size_t size, size_t hole,
                                                            const void *item,
                                                            heap_precedes *precedes,
                                                            const void *context)
{
    for (; hole > 0 && precedes(context, item, at + (hole - 1) / 2 * size); hole = (hole - 1) / 2)
        memcpy(at + hole * size, at + (hole - 1) / 2 * size, size);
    memcpy(at + hole * size, item, size);
}

/* Fills the hole at the top with the item that lies just past the `count` others. That item mostly
 * belongs near the bottom, so the hole goes all the way down first, which halves the comparisons.
 */
static inline __attribute__((always_inline)) void
heap_sink(char *at, size_t size, size_t count, heap_precedes *precedes, const void *context)
{
    size_t hole = 0;
    for (size_t child; (child = 2 * hole + 1) < count; hole = child) {
        /* Without a branch. A missing second child is the item, so it can be read. */
        child +=
            (child + 1 < count) & precedes(context, at + (child + 1) * size, at + child * size);
        memcpy(at + hole * size, at + child * size, size);
    }
    if (count)
        heap_rise(at, size, hole, at + count * size, precedes, context);
}

#endif
