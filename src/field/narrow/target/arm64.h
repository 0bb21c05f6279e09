/* The operations that vector.h lists, for NEON. A target first defines TARGET_HAS_QUADS
 * if it has the dot-product instructions.
 *
 * NEON multiplies the low or the high half of a vector and adds it to a wider sum, all in one
 * instruction. So the rows of a pair stay as they are, and a step takes one after the other. */
#ifndef M5GB_FIELD_NARROW_TARGET_ARM64_H
#define M5GB_FIELD_NARROW_TARGET_ARM64_H

/* On arm64, GCC moves loads far ahead before it assigns registers, which pushes the sums of a tile
 * out to the stack. */
#ifndef __clang__
#pragma GCC optimize("no-schedule-insns")
#endif

#include "field/narrow/target/neon_lanes.h"

/* Older compilers offer the dot product's intrinsic only to a whole build, so it is written as
 * assembly. Clang must then be told of it by an attribute, and GCC's assembler by a directive. */
#if defined(TARGET_HAS_QUADS) && defined(__clang__)
#define TARGET __attribute__((target("dotprod")))
#else
#define TARGET
#endif
#if defined(__clang__) || defined(__ARM_FEATURE_DOTPROD)
#define ALLOW_DOTPROD ""
#else
#define ALLOW_DOTPROD ".arch armv8.2-a+dotprod\n\t"
#endif

#define VECTOR_BYTES 16
#define VECTOR_REGISTERS 32
#define VECTOR_CONSTRAINT "w"

#define vec_load_half(from) vld1_u8((const uint8_t *)(from))
#define vec_load_table(from) ((vec)vld1q_u8((const uint8_t *)(from)))
#define vec_repeat32(x) ((vec)vdupq_n_u32((uint32_t)(x)))
#define vec_repeat64(x) vdupq_n_u64(x)

#define DOT8_INSTRUCTION "umlal"
#define DOT16_INSTRUCTION "smlal"
#define DOT32_INSTRUCTION "smlal"
#define QUADS_INSTRUCTION "udot"
#define SHUFFLE_INSTRUCTION "tbl"

#include "field/narrow/target/vector.h"

INLINE vec_pairs vec_pair8(vec x, vec y)
{
    return (vec_pairs){{x, y}};
}

#define vec_pair16 vec_pair8

INLINE vec_pairs vec_widen_pairs(const vec_pairs *b, size_t half)
{
    uint8x16_t x = (uint8x16_t)b->parts[0], y = (uint8x16_t)b->parts[1];
    if (half)
        return vec_pair16((vec)vmovl_high_u8(x), (vec)vmovl_high_u8(y));
    return vec_pair16((vec)vmovl_u8(vget_low_u8(x)), (vec)vmovl_u8(vget_low_u8(y)));
}

INLINE vec vec_dot8(vec sum, const vec_pairs *b, size_t half, uint32_t a)
{
    uint8x16_t x = (uint8x16_t)b->parts[0], y = (uint8x16_t)b->parts[1];
    uint8x8_t both = vcreate_u8(a);
    PIN(both);
    uint8x16_t a0 = vdupq_lane_u8(both, 0), a1 = vdupq_lane_u8(both, 1);
    uint16x8_t s = (uint16x8_t)sum;
    if (half)
        s = vmlal_high_u8(vmlal_high_u8(s, x, a0), y, a1);
    else
        s = vmlal_u8(vmlal_u8(s, vget_low_u8(x), vget_low_u8(a0)), vget_low_u8(y), vget_low_u8(a1));
    PIN(s);
    return (vec)s;
}

INLINE vec vec_dot16(vec sum, const vec_pairs *b, size_t half, uint32_t a)
{
    int16x8_t x = (int16x8_t)b->parts[0], y = (int16x8_t)b->parts[1];
    int16x4_t both = vcreate_s16(a);
    int32x4_t s = (int32x4_t)sum;
    if (half)
        s = vmlal_high_lane_s16(vmlal_high_lane_s16(s, x, both, 0), y, both, 1);
    else
        s = vmlal_lane_s16(vmlal_lane_s16(s, vget_low_s16(x), both, 0), vget_low_s16(y), both, 1);
    PIN(s);
    return (vec)s;
}

INLINE vec vec_products16(const vec_pairs *b, size_t half, uint32_t a)
{
    return vec_dot16((vec){0}, b, half, a);
}

typedef int32x4_t vec_words;

INLINE vec_words vec_split32(vec x)
{
    return (vec_words)x;
}

INLINE void vec_dot32(vec *sum, const vec_words *b, size_t half, uint32_t a)
{
    int32x2_t factor = vcreate_s32(a);
    int64x2_t s = half ? vmlal_high_lane_s32((int64x2_t)*sum, *b, factor, 0)
                       : vmlal_lane_s32((int64x2_t)*sum, vget_low_s32(*b), factor, 0);
    PIN(s);
    *sum = (vec)s;
}

INLINE vec vec_join_high32(vec low, vec high)
{
    return ON_LANES(uint32x4_t, vuzp2q_u32, low, high);
}

INLINE vec vec_low32(vec x)
{
    return x & vec_repeat64(UINT32_MAX);
}

#ifdef TARGET_HAS_QUADS
/* Both sides of the instruction are unsigned, so the scalars need no change. */
INLINE vec vec_quad_factors(const prime_data *k, vec x)
{
    return x;
}

INLINE vec vec_dot_quads(vec sum, vec b, uint32_t a)
{
    __asm__(ALLOW_DOTPROD "udot %0.4s, %1.16b, %2.16b" : "+w"(sum) : "w"(b), "w"(vec_repeat32(a)));
    return sum;
}
#endif

#endif
