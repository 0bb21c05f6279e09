/* The operations on lanes that the schemes use, for NEON. Each does what the x86 intrinsic of its
 * name does. Most are one instruction, and the others stay out of the steps of a product. */
#ifndef M5GB_FIELD_NARROW_TARGET_NEON_LANES_H
#define M5GB_FIELD_NARROW_TARGET_NEON_LANES_H

#include <arm_neon.h>

typedef uint64x2_t vec;
#define V(name) neon_##name

/* NEON has a type for each kind of lane, and the schemes have only `vec`. */
#define ON_LANES(type, operation, x, y) ((vec)operation((type)(x), (type)(y)))

#define neon_add_epi8(x, y) ON_LANES(uint8x16_t, vaddq_u8, x, y)
#define neon_add_epi32(x, y) ON_LANES(uint32x4_t, vaddq_u32, x, y)
#define neon_add_epi64(x, y) ON_LANES(uint64x2_t, vaddq_u64, x, y)
#define neon_sub_epi8(x, y) ON_LANES(uint8x16_t, vsubq_u8, x, y)
#define neon_sub_epi16(x, y) ON_LANES(uint16x8_t, vsubq_u16, x, y)
#define neon_sub_epi32(x, y) ON_LANES(uint32x4_t, vsubq_u32, x, y)
#define neon_sub_epi64(x, y) ON_LANES(uint64x2_t, vsubq_u64, x, y)
#define neon_min_epu8(x, y) ON_LANES(uint8x16_t, vminq_u8, x, y)
#define neon_min_epu32(x, y) ON_LANES(uint32x4_t, vminq_u32, x, y)
#define neon_mullo_epi16(x, y) ON_LANES(uint16x8_t, vmulq_u16, x, y)
#define neon_mullo_epi32(x, y) ON_LANES(uint32x4_t, vmulq_u32, x, y)
#define neon_unpacklo_epi8(x, y) ON_LANES(uint8x16_t, vzip1q_u8, x, y)
#define neon_unpackhi_epi8(x, y) ON_LANES(uint8x16_t, vzip2q_u8, x, y)
#define neon_unpacklo_epi16(x, y) ON_LANES(uint16x8_t, vzip1q_u16, x, y)
#define neon_unpackhi_epi16(x, y) ON_LANES(uint16x8_t, vzip2q_u16, x, y)
/* The two agree on indices below 16, and the schemes have no others. */
#define neon_shuffle_epi8(table, indices) ON_LANES(uint8x16_t, vqtbl1q_u8, table, indices)

#define neon_slli_epi16(x, bits) ((vec)vshlq_n_u16((uint16x8_t)(x), bits))
#define neon_slli_epi32(x, bits) ((vec)vshlq_n_u32((uint32x4_t)(x), bits))
#define neon_srli_epi16(x, bits) ((vec)vshrq_n_u16((uint16x8_t)(x), bits))
#define neon_srli_epi64(x, bits) ((vec)vshrq_n_u64((uint64x2_t)(x), bits))
#define neon_srai_epi16(x, bits) ((vec)vshrq_n_s16((int16x8_t)(x), bits))
#define neon_srai_epi32(x, bits) ((vec)vshrq_n_s32((int32x4_t)(x), bits))

#define neon_set1_epi8(x) ((vec)vdupq_n_u8(x))
#define neon_cvtepu8_epi16(half) ((vec)vmovl_u8((uint8x8_t)(half)))
#define neon_cvtepu16_epi32(half) ((vec)vmovl_u16((uint16x4_t)(half)))

#define neon_set1_ps vdupq_n_f32
#define neon_mul_ps vmulq_f32
#define neon_cvtepi32_ps(x) vcvtq_f32_s32((int32x4_t)(x))
#define neon_cvttps_epi32(x) ((vec)vcvtq_s32_f32(x))

static inline vec neon_packus_epi16(vec low, vec high)
{
    return (vec)vqmovun_high_s16(vqmovun_s16((int16x8_t)low), (int16x8_t)high);
}

static inline vec neon_packus_epi32(vec low, vec high)
{
    return (vec)vqmovun_high_s32(vqmovun_s32((int32x4_t)low), (int32x4_t)high);
}

/* x86 takes y as signed and saturates. The schemes keep y below 2^7 and the result below 2^15. */
static inline vec neon_maddubs_epi16(vec x, vec y)
{
    uint8x16_t a = (uint8x16_t)x, b = (uint8x16_t)y;
    return (vec)vpaddq_u16(vmull_u8(vget_low_u8(a), vget_low_u8(b)), vmull_high_u8(a, b));
}

static inline vec neon_madd_epi16(vec x, vec y)
{
    int16x8_t a = (int16x8_t)x, b = (int16x8_t)y;
    return (vec)vpaddq_s32(vmull_s16(vget_low_s16(a), vget_low_s16(b)), vmull_high_s16(a, b));
}

static inline vec neon_mulhi_epu16(vec x, vec y)
{
    uint16x8_t a = (uint16x8_t)x, b = (uint16x8_t)y;
    return ON_LANES(uint16x8_t, vuzp2q_u16, vmull_u16(vget_low_u16(a), vget_low_u16(b)),
                    vmull_high_u16(a, b));
}

static inline vec neon_mul_epi32(vec x, vec y)
{
    return (vec)vmull_s32(vmovn_s64((int64x2_t)x), vmovn_s64((int64x2_t)y));
}

#endif
