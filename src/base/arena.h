/* Memory straight from the system, in huge pages where it has them. What is freed stays mapped for
 * the next allocation. malloc would give it back and fault it in again a small page at a time,
 * which takes up to half of a run, and its settings belong to the host. */
#ifndef M5GB_BASE_ARENA_H
#define M5GB_BASE_ARENA_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A cache line begins ARENA_PREFIX bytes into each block, after the caller's own header. */
#define ARENA_PREFIX 32

typedef struct arena arena;

/* These two return NULL if the system refuses. One thread uses an arena at a time. */
arena *arena_new(void);
void *arena_alloc(arena *a, size_t bytes);
/* Changes the size of a block if it need not move for that. Shrinking always succeeds. */
bool arena_resize(arena *a, void *block, size_t bytes);
/* The memory that the next allocations will touch first, as far as this has not told it before: an
 * address plus a number of huge pages, or 0. */
uintptr_t arena_take_forecast(arena *a);
/* Has the system provide the first page of a forecast. That changes no contents, so
 * any thread may call it, even if the arena is gone. */
void arena_fulfil(uintptr_t forecast);
uintptr_t arena_rest_of_forecast(uintptr_t forecast);
void arena_free(arena *a, void *block);
/* Gives back the regions that hold no block, and tells whether there were any. */
bool arena_trim(arena *a);
/* Frees the blocks too. NULL is allowed. */
void arena_delete(arena *a);

#endif
