/* p < 2^15: pairs of 16-bit products, in signed 32-bit sums. The scalars are centred. So is b when
 * it is packed, which doubles the run. */
#include "field/narrow/scheme/residues.h"

#define SCHEME short_halves
#define SCHEME_INSTRUCTION DOT16_INSTRUCTION
#define SCHEME_FOLDS
#define SCHEME_TILES

enum {
    short_halves_bits = 16,
    short_halves_group = 2,
    short_halves_line_vectors = 4,
    short_halves_tile_rows = VECTOR_REGISTERS * 3 / 8,
    short_halves_tile_vectors = 1,
    short_halves_tile_cost = 27,
    short_halves_cost = 18,
};
typedef uint32_t short_halves_factor;
typedef vec_pairs short_halves_operand;
typedef struct {
    vec low, high;
} short_halves_sum;

INLINE vec short_halves_convert(const prime_data *k, const void *scalars)
{
    return vec_centre16(k, vec_load(scalars));
}

INLINE short_halves_operand short_halves_spread(const prime_data *k, const vec *rows,
                                                bool for_tiles)
{
    vec x = for_tiles ? vec_centre16(k, rows[0]) : rows[0];
    vec y = for_tiles ? vec_centre16(k, rows[1]) : rows[1];
    return vec_pair16(x, y);
}

INLINE void short_halves_step(const prime_data *k, short_halves_sum *sum, short_halves_factor a,
                              const short_halves_operand *b)
{
    sum->low = vec_dot16(sum->low, b, 0, a);
    sum->high = vec_dot16(sum->high, b, 1, a);
}

/* The low half, plus the high half times 2^16 mod p. Making the low half signed takes 2^15 from
 * the sum, which the finish puts back for all folds at once. */
INLINE void short_halves_fold(const prime_data *k, short_halves_sum *sum)
{
    sum->low = V(madd_epi16)(sum->low ^ vec_repeat32(0x8000), vec_repeat32(k->fold));
    sum->high = V(madd_epi16)(sum->high ^ vec_repeat32(0x8000), vec_repeat32(k->fold));
}

INLINE vec short_halves_finish(const prime_data *k, vec c, short_halves_sum sum, size_t folds)
{
    short_halves_fold(k, &sum);
    vec bias = vec_repeat32(k->bias - 0x8000 * (folds + 1));
    return vec_add_residues16(k, c, V(sub_epi32)(bias, sum.low), V(sub_epi32)(bias, sum.high));
}

#include "field/narrow/micro/kernels.h"
