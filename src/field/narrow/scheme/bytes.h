/* p < 2^8: 32-bit sums, which never fill. VNNI adds four byte products at once; without it the
 * bytes widen to 16 bits, and add in pairs. */
#define SCHEME bytes
#define SCHEME_TILES

enum {
    bytes_bits = 8,
    bytes_line_vectors = VECTOR_REGISTERS / 8,
    bytes_tile_rows = VECTOR_REGISTERS / 4 - 2,
    bytes_tile_vectors = 1,
};
typedef uint32_t bytes_factor;
typedef struct {
    vec quarters[4];
} bytes_operand, bytes_sum;

#ifdef TARGET_HAS_VNNI

#define SCHEME_INSTRUCTION "vpdpbusd"
enum { bytes_group = 4, bytes_tile_cost = 16, bytes_cost = 8 };

/* One side of the instruction is signed, so the scalars are centred. */
INLINE vec bytes_convert(const prime_data *k, const void *scalars)
{
    vec x = vec_load(scalars);
    vec large = V(min_epu8)(V(subs_epu8)(x, vec_repeat32(k->half_lanes)), V(set1_epi8)(1));
    return V(sub_epi8)(x, V(sub_epi8)((vec){0}, large) & vec_repeat32(k->p_lanes));
}

INLINE bytes_operand bytes_spread(const prime_data *k, const vec *rows, bool for_tiles)
{
    vec low01 = V(unpacklo_epi8)(rows[0], rows[1]), high01 = V(unpackhi_epi8)(rows[0], rows[1]);
    vec low23 = V(unpacklo_epi8)(rows[2], rows[3]), high23 = V(unpackhi_epi8)(rows[2], rows[3]);
    return (bytes_operand){{V(unpacklo_epi16)(low01, low23), V(unpackhi_epi16)(low01, low23),
                            V(unpacklo_epi16)(high01, high23), V(unpackhi_epi16)(high01, high23)}};
}

INLINE vec bytes_dot(vec sum, vec b, vec a)
{
    sum = V(dpbusd_epi32)(sum, b, a);
    PIN(sum);
    return sum;
}

#else

#define SCHEME_INSTRUCTION "vpmaddwd"
enum { bytes_group = 2, bytes_tile_cost = 35, bytes_cost = 15 };

INLINE vec bytes_convert(const prime_data *k, const void *scalars)
{
    return V(cvtepu8_epi16)(vec_load_half(scalars));
}

INLINE bytes_operand bytes_spread(const prime_data *k, const vec *rows, bool for_tiles)
{
    vec low = V(unpacklo_epi8)(rows[0], rows[1]), high = V(unpackhi_epi8)(rows[0], rows[1]);
    return (bytes_operand){{V(unpacklo_epi8)(low, (vec){0}), V(unpackhi_epi8)(low, (vec){0}),
                            V(unpacklo_epi8)(high, (vec){0}), V(unpackhi_epi8)(high, (vec){0})}};
}

#define bytes_dot vec_dot16

#endif

INLINE void bytes_step(const prime_data *k, bytes_sum *sum, bytes_factor a, const bytes_operand *b)
{
    UNROLLED (i, 4)
        sum->quarters[i] = bytes_dot(sum->quarters[i], b->quarters[i], vec_repeat32(a));
}

INLINE vec bytes_finish(const prime_data *k, vec c, bytes_sum sum, size_t folds)
{
    vec *x = sum.quarters;
    UNROLLED (i, 4)
        x[i] = V(sub_epi32)(vec_repeat32(k->bias), x[i]);
    return V(packus_epi16)(vec_add_residues16(k, V(unpacklo_epi8)(c, (vec){0}), x[0], x[1]),
                           vec_add_residues16(k, V(unpackhi_epi8)(c, (vec){0}), x[2], x[3]));
}

#include "field/narrow/micro/kernels.h"
