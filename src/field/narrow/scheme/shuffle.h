/* GF(2^k): each half of a byte looks up its product in the scalar's table. Included with
 * SHUFFLE_HALVES as 1 for k <= 4, and as 2 for the rest. */
#define SCHEME_INSTRUCTION SHUFFLE_INSTRUCTION
#define SCHEME_TILES

enum {
    OF(bits) = 8,
    OF(group) = 1,
    OF(line_vectors) = 8,
    OF(tile_rows) = VECTOR_REGISTERS * (4 - SHUFFLE_HALVES) / 8,
    OF(tile_vectors) = 2,
    OF(tile_cost) = 14 + 10 * SHUFFLE_HALVES,
    OF(cost) = 7 * SHUFFLE_HALVES,
};
typedef uint16_t OF(factor); /* the offset of the scalar's tables in `products` */
typedef vec OF(sum);
typedef struct {
    vec halves[SHUFFLE_HALVES];
} OF(operand);

INLINE vec OF(convert)(const binary_data *k, const void *scalars)
{
    return V(slli_epi16)(V(cvtepu8_epi16)(vec_load_half(scalars)), 5);
}

INLINE OF(operand) OF(spread)(const binary_data *k, const vec *rows, bool for_tiles)
{
#if SHUFFLE_HALVES == 1
    return (OF(operand)){{rows[0]}};
#else
    vec low = V(set1_epi8)(15);
    return (OF(operand)){{rows[0] & low, V(srli_epi16)(rows[0], 4) & low}};
#endif
}

INLINE void OF(step)(const binary_data *k, vec *sum, OF(factor) a, const OF(operand) * b)
{
    const uint8_t *tables = (const uint8_t *)k->products + a;
    UNROLLED (i, SHUFFLE_HALVES) {
        *sum ^= V(shuffle_epi8)(vec_load_table(tables + 16 * i), b->halves[i]);
        PIN(*sum);
    }
}

INLINE vec OF(finish)(const binary_data *k, vec c, vec sum, size_t folds)
{
    return c ^ sum;
}

#undef SHUFFLE_HALVES
#include "field/narrow/micro/kernels.h"
