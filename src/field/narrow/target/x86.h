/* The operations that vector.h lists, for AVX2 and AVX-512. A target defines VECTOR_BYTES and
 * TARGET_NEEDS first, TARGET_HAS_QUADS if it has VNNI, and TARGET_HAS_AFFINE if it has GFNI. The
 * schemes use only operations that work on each 16 bytes alike, so they are the same at both
 * widths.
 *
 * x86 adds the products of neighbouring lanes, so the rows of a pair are interleaved. */
#ifndef M5GB_FIELD_NARROW_TARGET_X86_H
#define M5GB_FIELD_NARROW_TARGET_X86_H

/* The tests supply the intrinsics as plain C, for processors that lack them. */
#ifdef VECTOR_EMULATED
#define TARGET
#else
#include <immintrin.h>
#define TARGET CPU_TARGET(TARGET_NEEDS)
#define VECTOR_CONSTRAINT "v"
#endif

#if VECTOR_BYTES == 32
typedef __m256i vec;
#define V(name) _mm256_##name
#define VECTOR_REGISTERS 16
#define vec_load_half(from) _mm_loadu_si128((const __m128i *)(from))
#define vec_load_table(from) _mm256_broadcastsi128_si256(_mm_loadu_si128((const __m128i *)(from)))
#define vec_repeat64(x) _mm256_set1_epi64x((long long)(x))
#define vec_blend_odd32(even, odd) _mm256_blend_epi32(even, odd, 0xaa)
#else
typedef __m512i vec;
#define V(name) _mm512_##name
#define VECTOR_REGISTERS 32
#define vec_load_half(from) _mm256_loadu_si256((const __m256i *)(from))
#define vec_load_table(from) _mm512_broadcast_i32x4(_mm_loadu_si128((const __m128i *)(from)))
#define vec_repeat64(x) _mm512_set1_epi64((long long)(x))
#define vec_blend_odd32(even, odd) _mm512_mask_blend_epi32(0xaaaa, even, odd)
#endif

#define vec_repeat32(x) V(set1_epi32)((int)(x))

#define DOT8_INSTRUCTION "vpmaddubsw"
#ifdef TARGET_HAS_QUADS
#define DOT16_INSTRUCTION "vpdpwssd"
#else
#define DOT16_INSTRUCTION "vpmaddwd"
#endif
#define DOT32_INSTRUCTION "vpmuldq"
#define QUADS_INSTRUCTION "vpdpbusd"
#define SHUFFLE_INSTRUCTION "vpshufb"

#include "field/narrow/target/vector.h"

INLINE vec_pairs vec_pair8(vec x, vec y)
{
    return (vec_pairs){{V(unpacklo_epi8)(x, y), V(unpackhi_epi8)(x, y)}};
}

INLINE vec_pairs vec_pair16(vec x, vec y)
{
    return (vec_pairs){{V(unpacklo_epi16)(x, y), V(unpackhi_epi16)(x, y)}};
}

INLINE vec_pairs vec_widen_pairs(const vec_pairs *b, size_t half)
{
    return vec_pair8(b->parts[half], (vec){0});
}

INLINE vec vec_dot8(vec sum, const vec_pairs *b, size_t half, uint32_t a)
{
    sum = V(add_epi16)(sum, V(maddubs_epi16)(b->parts[half], vec_repeat32(a)));
    PIN(sum);
    return sum;
}

INLINE vec vec_products16(const vec_pairs *b, size_t half, uint32_t a)
{
    return V(madd_epi16)(b->parts[half], vec_repeat32(a));
}

INLINE vec vec_dot16(vec sum, const vec_pairs *b, size_t half, uint32_t a)
{
#ifdef TARGET_HAS_QUADS
    sum = V(dpwssd_epi32)(sum, b->parts[half], vec_repeat32(a));
#else
    sum = V(add_epi32)(sum, vec_products16(b, half, a));
#endif
    PIN(sum);
    return sum;
}

/* The multiplier reads the low half of each 64 bits, so the halves are the even and odd entries. */
typedef struct {
    vec halves[2];
} vec_words;

INLINE vec_words vec_split32(vec x)
{
    return (vec_words){{x, V(srli_epi64)(x, 32)}};
}

/* If the sum were passed by value, GCC would copy it to another register in each step. */
INLINE void vec_dot32(vec *sum, const vec_words *b, size_t half, uint32_t a)
{
    *sum = V(add_epi64)(*sum, V(mul_epi32)(b->halves[half], vec_repeat32(a)));
    PIN(*sum);
}

INLINE vec vec_join_high32(vec even, vec odd)
{
    return vec_blend_odd32(V(srli_epi64)(even, 32), odd);
}

INLINE vec vec_low32(vec x)
{
    return vec_blend_odd32(x, (vec){0});
}

#ifdef TARGET_HAS_QUADS
/* One side of the instruction is signed, so the scalars are centred. */
INLINE vec vec_quad_factors(const prime_data *k, vec x)
{
    vec large = V(min_epu8)(V(subs_epu8)(x, vec_repeat32(k->half_lanes)), V(set1_epi8)(1));
    return V(sub_epi8)(x, V(sub_epi8)((vec){0}, large) & vec_repeat32(k->p_lanes));
}

INLINE vec vec_dot_quads(vec sum, vec b, uint32_t a)
{
    sum = V(dpbusd_epi32)(sum, b, vec_repeat32(a));
    PIN(sum);
    return sum;
}
#endif

#endif
