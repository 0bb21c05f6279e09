/* Arithmetic on sizes, for the code that cuts products into blocks. */
#ifndef M5GB_FIELD_SIZES_H
#define M5GB_FIELD_SIZES_H

#include <stddef.h>
#include <stdint.h>

#define CACHE_LINE 64

static inline size_t smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

static inline size_t divide_up(size_t a, size_t b)
{
    return (a + b - 1) / b;
}

/* The size of the next piece, if what is left is cut into equal pieces of at most `most`. */
static inline size_t piece_of(size_t left, size_t most)
{
    return left <= most ? left : divide_up(left, divide_up(left, most));
}

/* The first address from `start` on at which a cache line begins. */
static inline char *line_aligned(void *start)
{
    return (char *)start + (-(uintptr_t)start & (CACHE_LINE - 1));
}

#endif
