/* p < 2^8: 32-bit sums, which MOST_TERMS products cannot fill. VNNI and Arm's dot product add four
 * products of bytes at once. Without them the bytes widen to 16 bits, and add in pairs. */
#include "field/narrow/scheme/residues.h"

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
} bytes_sum;

#ifdef TARGET_HAS_QUADS

#define SCHEME_INSTRUCTION QUADS_INSTRUCTION
enum { bytes_group = 4, bytes_tile_cost = 16, bytes_cost = 8 };
typedef struct {
    vec quarters[4]; /* each 32 bits hold one column of the four rows */
} bytes_operand;

INLINE vec bytes_convert(const prime_data *k, const void *scalars)
{
    return vec_quad_factors(k, vec_load(scalars));
}

INLINE bytes_operand bytes_spread(const prime_data *k, const vec *rows, bool for_tiles)
{
    vec low01 = V(unpacklo_epi8)(rows[0], rows[1]), high01 = V(unpackhi_epi8)(rows[0], rows[1]);
    vec low23 = V(unpacklo_epi8)(rows[2], rows[3]), high23 = V(unpackhi_epi8)(rows[2], rows[3]);
    return (bytes_operand){{V(unpacklo_epi16)(low01, low23), V(unpackhi_epi16)(low01, low23),
                            V(unpacklo_epi16)(high01, high23), V(unpackhi_epi16)(high01, high23)}};
}

INLINE void bytes_step(const prime_data *k, bytes_sum *sum, bytes_factor a, const bytes_operand *b)
{
    UNROLLED (i, 4)
        sum->quarters[i] = vec_dot_quads(sum->quarters[i], b->quarters[i], a);
}

#else

#define SCHEME_INSTRUCTION DOT16_INSTRUCTION
enum { bytes_group = 2, bytes_tile_cost = 35, bytes_cost = 15 };
typedef struct {
    vec_pairs halves[2];
} bytes_operand;

INLINE vec bytes_convert(const prime_data *k, const void *scalars)
{
    return V(cvtepu8_epi16)(vec_load_half(scalars));
}

INLINE bytes_operand bytes_spread(const prime_data *k, const vec *rows, bool for_tiles)
{
    vec_pairs pairs = vec_pair8(rows[0], rows[1]);
    return (bytes_operand){{vec_widen_pairs(&pairs, 0), vec_widen_pairs(&pairs, 1)}};
}

INLINE void bytes_step(const prime_data *k, bytes_sum *sum, bytes_factor a, const bytes_operand *b)
{
    UNROLLED (i, 4)
        sum->quarters[i] = vec_dot16(sum->quarters[i], &b->halves[i / 2], i % 2, a);
}

#endif

INLINE vec bytes_finish(const prime_data *k, vec c, bytes_sum sum, size_t folds)
{
    vec *x = sum.quarters;
    UNROLLED (i, 4)
        x[i] = V(sub_epi32)(vec_repeat32(k->bias), x[i]);
    return V(packus_epi16)(vec_add_residues16(k, V(unpacklo_epi8)(c, (vec){0}), x[0], x[1]),
                           vec_add_residues16(k, V(unpackhi_epi8)(c, (vec){0}), x[2], x[3]));
}

#include "field/narrow/micro/kernels.h"
