/* What every target gives its schemes, once it has defined TARGET, and `vec` of VECTOR_BYTES. */
#ifndef M5GB_FIELD_NARROW_TARGET_VECTOR_H
#define M5GB_FIELD_NARROW_TARGET_VECTOR_H

#include "field/narrow/binary_tables.h"
#include "field/narrow/bounds.h"
#include "field/narrow/scalars.h"
#include "field/narrow/target/sets.h"

/* Sums stay in registers only if every loop over them is unrolled. Without optimisation or under a
 * sanitizer that would only make compiling slow. */
#if defined(__OPTIMIZE__) && !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__) &&    \
    !defined(VECTOR_EMULATED)
#define INLINE TARGET static inline __attribute__((always_inline))
#ifdef __clang__
#pragma clang diagnostic ignored "-Wpass-failed" /* a loop left rolled is no fault */
#define UNROLL _Pragma("clang loop unroll(full)")
#else
#define UNROLL _Pragma("GCC unroll 24")
#endif
#else
#define INLINE TARGET static __attribute__((unused))
#define UNROLL
#endif

#define UNROLLED(i, count) UNROLL for (size_t i = 0; (i) < (count); (i)++)

/* Has GCC keep a vector in a register as it is. It would otherwise load it again for each use, or
 * regroup a chain of additions and run out of registers. */
#if VECTOR_BYTES >= 32 && !defined(VECTOR_EMULATED) && !defined(__clang__)
#define PIN(x) __asm__("" : "+v"(x))
#else
#define PIN(x) (void)(x)
#endif

/* The schemes have one signature for each hook, and few need every argument. */
#pragma GCC diagnostic ignored "-Wunused-parameter"

/* OF(step) is x_step while SCHEME is x. */
#define OF(name) OF_SCHEME(SCHEME, name)
#define OF_SCHEME(scheme, name) OF_PASTED(scheme, name)
#define OF_PASTED(scheme, name) scheme##_##name

typedef vec unaligned_vec __attribute__((aligned(1), may_alias));

INLINE vec vec_load(const void *from)
{
    return *(const unaligned_vec *)from;
}

INLINE void vec_store(void *to, vec x)
{
    *(unaligned_vec *)to = x;
}

/* These two touch at most `bytes`, a positive number of granules. */
INLINE vec vec_load_upto(const void *from, size_t bytes)
{
#if VECTOR_BYTES > GRANULE_BYTES
    if (bytes < VECTOR_BYTES)
        return _mm512_maskz_loadu_epi64(0x0f, from);
#endif
    return vec_load(from);
}

INLINE void vec_store_upto(void *to, size_t bytes, vec x)
{
#if VECTOR_BYTES > GRANULE_BYTES
    if (bytes < VECTOR_BYTES) {
        _mm256_storeu_si256(to, _mm512_castsi512_si256(x));
        return;
    }
#endif
    vec_store(to, x);
}

#endif
