/* p < 2^7: pairs of byte products, in unsigned 16-bit sums. */
#define SCHEME short_bytes
#define SCHEME_INSTRUCTION DOT8_INSTRUCTION
#define SCHEME_FOLDS
#define SCHEME_TILES

enum {
    short_bytes_bits = 8,
    short_bytes_group = 2,
    short_bytes_line_vectors = 4,
    short_bytes_tile_rows = VECTOR_REGISTERS * 3 / 8,
    short_bytes_tile_vectors = 1,
    short_bytes_tile_cost = 24,
    short_bytes_cost = 8,
};
/* It holds the pair of scalars twice, because repeating 32 bits over a vector is a plain load. */
typedef uint32_t short_bytes_factor;
typedef vec_pairs short_bytes_operand;
typedef struct {
    vec low, high;
} short_bytes_sum;

INLINE vec short_bytes_convert(const prime_data *k, const void *scalars)
{
    vec pairs = V(cvtepu16_epi32)(vec_load_half(scalars));
    return pairs | V(slli_epi32)(pairs, 16);
}

INLINE short_bytes_operand short_bytes_spread(const prime_data *k, const vec *rows, bool for_tiles)
{
    return vec_pair8(rows[0], rows[1]);
}

INLINE void short_bytes_step(const prime_data *k, short_bytes_sum *sum, short_bytes_factor a,
                             const short_bytes_operand *b)
{
    sum->low = vec_dot8(sum->low, b, 0, a);
    sum->high = vec_dot8(sum->high, b, 1, a);
}

/* The low byte, plus the high byte times 256 mod p. */
INLINE void short_bytes_fold(const prime_data *k, short_bytes_sum *sum)
{
    sum->low = V(maddubs_epi16)(sum->low, vec_repeat32(k->fold));
    sum->high = V(maddubs_epi16)(sum->high, vec_repeat32(k->fold));
}

/* Barrett's reduction, which leaves a number below 2p. */
INLINE vec short_bytes_barrett(const prime_data *k, vec x)
{
    vec quotient = V(mulhi_epu16)(x, vec_repeat32(k->barrett));
    return V(sub_epi16)(x, V(mullo_epi16)(quotient, vec_repeat32(k->p_pairs)));
}

/* Of x and x - p, or of c and c + p, the one outside [0, p) is the larger as an unsigned number. */
INLINE vec short_bytes_finish(const prime_data *k, vec c, short_bytes_sum sum, size_t folds)
{
    vec p = vec_repeat32(k->p_lanes);
    vec x = V(packus_epi16)(short_bytes_barrett(k, sum.low), short_bytes_barrett(k, sum.high));
    c = V(sub_epi8)(c, V(min_epu8)(x, V(sub_epi8)(x, p)));
    return V(min_epu8)(c, V(add_epi8)(c, p));
}

#include "field/narrow/micro/kernels.h"
