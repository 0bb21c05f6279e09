/* GF(2): exclusive or. Reading b is the whole cost, so packing it would gain nothing. */
#define SCHEME bits
#define SCHEME_INSTRUCTION "xor"

enum { bits_bits = 1, bits_group = 1, bits_line_vectors = 8, bits_cost = 1 };
typedef uint8_t bits_factor;
typedef vec bits_operand, bits_sum;

INLINE vec bits_convert(const void *data, const void *scalars)
{
    return vec_load(scalars);
}

INLINE vec bits_spread(const void *data, const vec *rows, bool for_tiles)
{
    return rows[0];
}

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
