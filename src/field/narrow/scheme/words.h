/* p < 2^31: signed 64-bit sums, each vector of them for half of the columns. The scalars are
 * centred. So is b when it is packed, which doubles the run. */
#define SCHEME words
#define SCHEME_INSTRUCTION DOT32_INSTRUCTION
#define SCHEME_FOLDS
#define SCHEME_TILES

enum {
    words_bits = 32,
    words_group = 1,
    words_line_vectors = 4,
    words_tile_rows = VECTOR_REGISTERS * 3 / 8,
    words_tile_vectors = 1,
    words_tile_cost = 38,
    words_cost = 70,
};
typedef uint32_t words_factor;
typedef vec_words words_operand;
typedef struct {
    vec first, second;
} words_sum;

INLINE vec words_centre(const prime_data *k, vec x)
{
    vec large = V(srai_epi32)(V(sub_epi32)(vec_repeat32(k->half), x), 31);
    return V(sub_epi32)(x, large & vec_repeat32(k->p));
}

INLINE vec words_convert(const prime_data *k, const void *scalars)
{
    return words_centre(k, vec_load(scalars));
}

INLINE words_operand words_spread(const prime_data *k, const vec *rows, bool for_tiles)
{
    return vec_split32(for_tiles ? words_centre(k, rows[0]) : rows[0]);
}

INLINE void words_step(const prime_data *k, words_sum *sum, words_factor a, const words_operand *b)
{
    vec_dot32(&sum->first, b, 0, a);
    vec_dot32(&sum->second, b, 1, a);
}

/* The low half, plus the high half times 2^32 mod p. */
INLINE vec words_folded(const prime_data *k, vec x)
{
    vec high = V(mul_epi32)(V(srli_epi64)(x, 32), vec_repeat32(k->fold));
    return V(add_epi64)(vec_low32(x), high);
}

INLINE void words_fold(const prime_data *k, words_sum *sum)
{
    sum->first = words_folded(k, sum->first);
    sum->second = words_folded(k, sum->second);
}

/* Leaves x modulo p, between -p and p, in the high half. Montgomery's reduction divides by 2^32, so
 * x is first multiplied by that: its signed low half by 2^32 mod p, and the rest by 2^64 mod p. */
INLINE vec words_reduced(const prime_data *k, vec x)
{
    vec high = V(srli_epi64)(V(add_epi64)(x, vec_repeat64(0x80000000)), 32);
    x = V(add_epi64)(V(mul_epi32)(x, vec_repeat32(k->fold)),
                     V(mul_epi32)(high, vec_repeat32(k->r_square)));
    vec quotient = V(mul_epi32)(x, vec_repeat32(k->p_inverse));
    return V(sub_epi64)(x, V(mul_epi32)(quotient, vec_repeat32(k->p)));
}

INLINE vec words_finish(const prime_data *k, vec c, words_sum sum, size_t folds)
{
    vec p = vec_repeat32(k->p);
    vec x = vec_join_high32(words_reduced(k, sum.first), words_reduced(k, sum.second));
    c = V(sub_epi32)(c, V(min_epu32)(x, V(add_epi32)(x, p)));
    return V(min_epu32)(c, V(add_epi32)(c, p));
}

#include "field/narrow/micro/kernels.h"
