/* Counts distinct things by their hashes in 64 bytes, to about an eighth: HyperLogLog. */
#ifndef M5GB_BASE_SKETCH_H
#define M5GB_BASE_SKETCH_H

#include <math.h>
#include <stdint.h>

typedef struct {
    uint8_t longest[64]; /* per class of hashes, the most leading zeros that one had, plus 1 */
} sketch;

static inline void sketch_add(sketch *s, uint32_t hash)
{
    hash = (hash ^ hash >> 15) * UINT32_C(0x9e3779b1);
    uint8_t run = (uint8_t)(__builtin_clz(hash << 6 | 1) + 1), *longest = &s->longest[hash >> 26];
    *longest = run > *longest ? run : *longest;
}

static inline double sketch_count(const sketch *s)
{
    double sum = 0, empty = 0;
    for (int i = 0; i < 64; i++) {
        sum += 1 / (double)(UINT64_C(1) << s->longest[i]);
        empty += !s->longest[i];
    }
    /* These are the method's constants for 64 classes. With few things, the empty classes tell
     * more. */
    double count = 0.709 * 64 * 64 / sum;
    return count < 2.5 * 64 && empty > 0 ? 64 * log(64 / empty) : count;
}

#endif
