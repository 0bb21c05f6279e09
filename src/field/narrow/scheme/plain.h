/* Primes on any processor, as loops that compilers vectorise. Included for each size of scalar:
 * PLAIN_SCALAR is its type, PLAIN_PRODUCT holds a product, PLAIN_STEP the four products of a
 * step, and PLAIN_SUM a whole sum. */
#define SCHEME_INSTRUCTION "multiply"

enum {
    OF(bits) = 8 * sizeof(PLAIN_SCALAR),
    OF(lanes) = sizeof(vec) / sizeof(PLAIN_SCALAR),
    OF(group) = 4,
    OF(line_vectors) = 2,
    OF(cost) = 50 * sizeof(PLAIN_SCALAR),
    /* Four products of 31-bit scalars fill a lane. The sum then wraps around, and a second sum of
     * the high halves of the steps tells by how much. */
    OF(splits) = sizeof(PLAIN_SUM) == sizeof(PLAIN_PRODUCT),
};
typedef struct {
    PLAIN_SCALAR scalars[OF(group)];
} OF(factor);
typedef struct {
    PLAIN_SCALAR entries[OF(group)][OF(lanes)];
} OF(operand);
typedef struct {
    PLAIN_SUM lanes[1 + OF(splits)][OF(lanes)];
} OF(sum);

INLINE vec OF(convert)(const prime_data *k, const void *scalars)
{
    return vec_load(scalars);
}

INLINE OF(operand) OF(spread)(const prime_data *k, const vec *rows, bool for_tiles)
{
    OF(operand) operand;
    memcpy(&operand, rows, sizeof operand);
    return operand;
}

INLINE void OF(step)(const prime_data *k, OF(sum) *restrict sum, OF(factor) a,
                     const OF(operand) * b)
{
    for (size_t lane = 0; lane < OF(lanes); lane++) {
        PLAIN_STEP step = 0;
        UNROLLED (i, OF(group))
            step += (PLAIN_PRODUCT)((PLAIN_PRODUCT)a.scalars[i] * b->entries[i][lane]);
        sum->lanes[0][lane] += step;
        if (OF(splits))
            sum->lanes[OF(splits)][lane] += (uint64_t)step >> 32;
    }
}

INLINE vec OF(finish)(const prime_data *k, vec c, OF(sum) sum, size_t folds)
{
    PLAIN_SCALAR entries[OF(lanes)];
    vec_store(entries, c);
    for (size_t lane = 0; lane < OF(lanes); lane++) {
        PLAIN_SUM x = sum.lanes[0][lane];
        if (OF(splits)) {
            uint64_t high = sum.lanes[OF(splits)][lane];
            x -= (high - high % k->p) << 32;
        }
        uint32_t difference = entries[lane] - (uint32_t)(x % k->p);
        entries[lane] = (PLAIN_SCALAR)(difference + (difference >> 31) * k->p);
    }
    return vec_load(entries);
}

#undef PLAIN_SCALAR
#undef PLAIN_PRODUCT
#undef PLAIN_STEP
#undef PLAIN_SUM
#include "field/narrow/micro/kernels.h"
