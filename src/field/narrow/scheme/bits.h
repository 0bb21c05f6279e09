/* GF(2): exclusive or. Reading b is the whole cost, so packing it would gain nothing. */
#define SCHEME bits
#define SCHEME_INSTRUCTION "xor"
#include "field/narrow/scheme/raw.h"

enum { bits_bits = 1, bits_line_vectors = 8, bits_cost = 1 };
typedef vec bits_sum;

INLINE void bits_step(const void *data, vec *sum, bits_factor a, const vec *b)
{
    if (a)
        *sum ^= *b;
}

INLINE vec bits_finish(const void *data, vec c, vec sum, size_t folds)
{
    return c ^ sum;
}

#include "field/narrow/micro/kernels.h"
