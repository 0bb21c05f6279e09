/* AVX2 and AVX-512 under one set of names: V(add_epi16) is the intrinsic of the target's width. A
 * target defines VECTOR_BYTES and TARGET_NEEDS first. Schemes use only operations that work on
 * each 16 bytes alike, so they are the same at both widths. */
#ifndef M5GB_FIELD_NARROW_TARGET_X86_H
#define M5GB_FIELD_NARROW_TARGET_X86_H

/* The tests supply the intrinsics as plain C, for processors that lack them. */
#ifdef VECTOR_EMULATED
#define TARGET
#else
#include <immintrin.h>
#define TARGET CPU_TARGET(TARGET_NEEDS)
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

#include "field/narrow/target/vector.h"

/* sum + the products of x and y as signed 16-bit numbers, added in pairs */
INLINE vec vec_dot16(vec sum, vec x, vec y)
{
#ifdef TARGET_HAS_VNNI
    sum = V(dpwssd_epi32)(sum, x, y);
#else
    sum = V(add_epi32)(sum, V(madd_epi16)(x, y));
#endif
    PIN(sum);
    return sum;
}

/* Residues as the numbers of least absolute value. */
INLINE vec vec_centre16(const prime_data *k, vec x)
{
    vec large = V(srai_epi16)(V(sub_epi16)(vec_repeat32(k->half_lanes), x), 15);
    return V(sub_epi16)(x, large & vec_repeat32(k->p_lanes));
}

/* x modulo p, for 0 <= x < min(2^31, 2^20 p). In every rounding mode the quotient is right or one
 * too small. */
INLINE vec vec_residues32(const prime_data *k, vec x)
{
    vec p = vec_repeat32(k->p);
    vec quotient = V(cvttps_epi32)(V(mul_ps)(V(cvtepi32_ps)(x), V(set1_ps)(k->reciprocal)));
    x = V(sub_epi32)(x, V(mullo_epi32)(quotient, p));
    return V(min_epu32)(x, V(sub_epi32)(x, p));
}

/* (c + x) modulo p in 16-bit lanes, where x is in two vectors of 32-bit lanes as unpacking leaves
 * them. */
INLINE vec vec_add_residues16(const prime_data *k, vec c, vec low, vec high)
{
    low = V(add_epi32)(low, V(unpacklo_epi16)(c, (vec){0}));
    high = V(add_epi32)(high, V(unpackhi_epi16)(c, (vec){0}));
    return V(packus_epi32)(vec_residues32(k, low), vec_residues32(k, high));
}

#endif
