/* 2^15 < p < 2^16: one pair of products may fill 32 bits. So one sum wraps around, and a second
 * adds up the high halves; together they give the exact sum. */
#include "field/narrow/scheme/residues.h"

#define SCHEME halves
#define SCHEME_INSTRUCTION DOT16_INSTRUCTION
#define SCHEME_TILES

enum {
    halves_bits = 16,
    halves_group = 2,
    halves_line_vectors = VECTOR_REGISTERS / 8,
    halves_tile_rows = VECTOR_REGISTERS * 3 / 16,
    halves_tile_vectors = 1,
    halves_tile_cost = 30,
    halves_cost = 28,
};
typedef uint32_t halves_factor;
typedef vec_pairs halves_operand;
typedef struct {
    vec wrapped[2], tops[2];
} halves_sum;

INLINE vec halves_convert(const prime_data *k, const void *scalars)
{
    return vec_centre16(k, vec_load(scalars));
}

/* Takes p from the residues that do not fit a signed lane. That is cheaper than centring, and with
 * centred scalars a pair of products still fits 32 bits. */
INLINE vec halves_signed(const prime_data *k, vec x)
{
    return V(sub_epi16)(x, V(srai_epi16)(x, 15) & vec_repeat32(k->p_lanes));
}

INLINE halves_operand halves_spread(const prime_data *k, const vec *rows, bool for_tiles)
{
    vec x = halves_signed(k, rows[0]), y = halves_signed(k, rows[1]);
    return vec_pair16(x, y);
}

INLINE void halves_step(const prime_data *k, halves_sum *sum, halves_factor a,
                        const halves_operand *b)
{
    UNROLLED (i, 2) {
        vec product = vec_products16(b, i, a);
        sum->wrapped[i] = V(add_epi32)(sum->wrapped[i], product);
        sum->tops[i] = V(add_epi32)(sum->tops[i], V(srai_epi32)(product, 16));
        PIN(sum->wrapped[i]);
        PIN(sum->tops[i]);
    }
}

/* The sum is 2^16 * tops + bottoms. The bottoms, the sum of the low halves, are small enough to be
 * read off the wrapped sum. */
INLINE vec halves_finish(const prime_data *k, vec c, halves_sum sum, size_t folds)
{
    vec bias = vec_repeat32(k->bias), x[2];
    UNROLLED (i, 2) {
        vec bottoms = V(sub_epi32)(sum.wrapped[i], V(slli_epi32)(sum.tops[i], 16));
        vec tops = vec_residues32(k, V(add_epi32)(sum.tops[i], bias));
        x[i] =
            V(sub_epi32)(V(sub_epi32)(bias, bottoms), V(mullo_epi32)(tops, vec_repeat32(k->fold)));
    }
    return vec_add_residues16(k, c, x[0], x[1]);
}

#include "field/narrow/micro/kernels.h"
