/* The x86 intrinsics as plain C, so that every kernel is tested on every processor. SIMDe has most;
 * the rest follow the pseudocode of Intel's manual. */
#ifndef M5GB_TESTS_FIELD_NARROW_EMULATION_H
#define M5GB_TESTS_FIELD_NARROW_EMULATION_H

#define VECTOR_EMULATED
#define SIMDE_NO_NATIVE
#define SIMDE_ENABLE_NATIVE_ALIASES
#include <simde/x86/avx512.h>
#include <simde/x86/gfni.h>

#include <string.h>

typedef union {
    simde__m512i all;
    simde__m256i half;
    simde__m512 all_floats;
    uint8_t u8[64];
    uint16_t u16[32];
    int32_t i32[16];
    float f32[16];
} lanes512;

/* Sets each lane of `out` to an expression in `i` and the lanes of x and y. */
#define LANEWISE(x_form, x_value, y_value, lane, expression)                                       \
    __extension__({                                                                                \
        lanes512 x = {.x_form = (x_value)}, y = {.all = (y_value)}, out;                           \
        for (size_t i = 0; i < sizeof out.lane / sizeof out.lane[0]; i++)                          \
            out.lane[i] = (expression);                                                            \
        (void)y;                                                                                   \
        out;                                                                                       \
    })

static inline simde__m512i emulated_widen8(simde__m256i a)
{
    return LANEWISE(half, a, (simde__m512i){0}, u16, x.u8[i]).all;
}

static inline simde__m512i emulated_widen16(simde__m256i a)
{
    return LANEWISE(half, a, (simde__m512i){0}, i32, x.u16[i]).all;
}

static inline simde__m512i emulated_shift32(simde__m512i a, int count)
{
    return LANEWISE(all, a, a, i32, x.i32[i] >> count).all;
}

static inline simde__m512i emulated_mulhi(simde__m512i a, simde__m512i b)
{
    return LANEWISE(all, a, b, u16, (uint32_t)x.u16[i] * y.u16[i] >> 16).all;
}

static inline simde__m512 emulated_to_float(simde__m512i a)
{
    return LANEWISE(all, a, a, f32, (float)x.i32[i]).all_floats;
}

static inline simde__m512i emulated_truncate(simde__m512 a)
{
    return LANEWISE(all_floats, a, (simde__m512i){0}, i32, (int32_t)x.f32[i]).all;
}

static inline simde__m512i emulated_masked_load(unsigned mask, const void *from)
{
    lanes512 out = {0};
    for (size_t i = 0; i < 8; i++)
        if (mask >> i & 1)
            memcpy(out.u8 + 8 * i, (const char *)from + 8 * i, 8);
    return out.all;
}

// NOLINTBEGIN(bugprone-reserved-identifier)
#undef _mm512_madd_epi16 /* SIMDe 0.7 gives this name the wrong arguments */
#undef _mm512_cvtepu8_epi16
#undef _mm512_cvtepu16_epi32
#undef _mm512_srai_epi32
#undef _mm512_mulhi_epu16
#undef _mm512_cvtepi32_ps
#undef _mm512_cvttps_epi32
#undef _mm512_maskz_loadu_epi64
#define _mm512_madd_epi16 simde_mm512_madd_epi16
#define _mm512_cvtepu8_epi16 emulated_widen8
#define _mm512_cvtepu16_epi32 emulated_widen16
#define _mm512_srai_epi32 emulated_shift32
#define _mm512_mulhi_epu16 emulated_mulhi
#define _mm512_cvtepi32_ps emulated_to_float
#define _mm512_cvttps_epi32 emulated_truncate
#define _mm512_maskz_loadu_epi64 emulated_masked_load
// NOLINTEND(bugprone-reserved-identifier)

#endif
