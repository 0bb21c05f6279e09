/* A sum of products of words: two words for the products, and a third for the carries. */
#ifndef M5GB_FIELD_WIDE_PRIME_TRIPLE_WORD_H
#define M5GB_FIELD_WIDE_PRIME_TRIPLE_WORD_H

#include <flint/ulong_extras.h>
#include <stdint.h>

typedef struct {
    ulong low, middle, high;
} triple_word;

static inline void triple_add_product(triple_word *sum, uint64_t a, uint64_t b)
{
    ulong high, low;
    umul_ppmm(high, low, a, b);
    add_sssaaaaaa(sum->high, sum->middle, sum->low, sum->high, sum->middle, sum->low, 0, high, low);
}

#endif
