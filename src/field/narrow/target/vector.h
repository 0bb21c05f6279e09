/* What a target gives its schemes. It first defines `vec`, a vector of VECTOR_BYTES, and TARGET,
 * the attribute that compiles a function for its instruction set, and then includes this file.
 *
 * That is all that the portable schemes need. For the others, x86.h and arm64.h also define:
 * - V(name), an operation on lanes, under the name of its x86 intrinsic.
 * - vec_load_half, vec_load_table (16 bytes, repeated), vec_repeat32 and vec_repeat64.
 * - The products, in which the architectures differ most. A product is twice as wide as an entry,
 *   so each operation does one `half` of the columns. Each has an X_INSTRUCTION to name it.
 *     vec_pair8, vec_pair16   two rows, in the form that the next three take
 *     vec_dot8                sum + a0 * row0 + a1 * row1, on bytes below 2^7; `a` is a0, a1
 * twice vec_dot16               the same on signed 16-bit entries; `a` is a0, a1
 *     vec_products16          the same without `sum`
 *     vec_widen_pairs         one half of a pair of rows of bytes, as vec_pair16 would give it
 *     vec_split32, vec_dot32  *sum += a * row on signed 32-bit entries, which vec_words holds
 *     vec_join_high32         the high 32 bits of the sums of both halves, in the order of the row
 *     vec_low32               the low 32 bits of each sum
 * - With TARGET_HAS_QUADS, vec_dot_quads, which adds four products of bytes into each 32 bits, and
 *   vec_quad_factors, which gives the scalars the form that it takes. */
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
#if defined(VECTOR_CONSTRAINT) && !defined(__clang__)
#define PIN(x) __asm__("" : "+" VECTOR_CONSTRAINT(x))
#else
#define PIN(x) (void)(x)
#endif

/* All schemes give their functions the same parameters, and few need every one. */
#pragma GCC diagnostic ignored "-Wunused-parameter"

/* OF(step) is x_step while SCHEME is x. */
#define OF(name) OF_SCHEME(SCHEME, name)
#define OF_SCHEME(scheme, name) OF_PASTED(scheme, name)
#define OF_PASTED(scheme, name) scheme##_##name

typedef vec unaligned_vec __attribute__((aligned(1), may_alias));

typedef struct {
    vec parts[2];
} vec_pairs;

INLINE vec vec_load(const void *from)
{
    return *(const unaligned_vec *)from;
}

INLINE void vec_store(void *to, vec x)
{
    *(unaligned_vec *)to = x;
}

/* These two touch at most `bytes`, a positive number of granules. Only AVX-512 has vectors of two
 * granules, which a row may end in the middle of. */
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
