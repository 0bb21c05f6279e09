/* Eight scalars of n words as vectors of limbs: vector k has bits 52 k to 52 k + 51 of each. The
 * 12 spare bits of a lane take carries. n should be a constant, so that all loops unroll. */
#ifndef M5GB_FIELD_WIDE_PRIME_LIMBS_H
#define M5GB_FIELD_WIDE_PRIME_LIMBS_H

#include "base/cpu.h"
#include "field/wide/driver.h"

#include <immintrin.h>

#define VECTORISED CPU_TARGET(CPU_NEEDS_AVX512_IFMA)
#define LANES 8
#define LIMB_BITS 52
#define LIMB_MASK ((UINT64_C(1) << LIMB_BITS) - 1)
#define MOST_WORDS 6
#define MOST_LIMBS 8

typedef uint64_t lanes __attribute__((vector_size(8 * LANES)));
typedef int64_t signed_lanes __attribute__((vector_size(8 * LANES)));

SPECIALISED size_t limb_count(size_t n)
{
    return (64 * n + LIMB_BITS - 1) / LIMB_BITS;
}

/* Limb k of an array of n words or vectors of words. Its spare bits hold the next limb's start,
 * which the multiplier ignores. */
#define LIMB_OF(words, n, k)                                                                       \
    ((k)*LIMB_BITS % 64 > 64 - LIMB_BITS && (k)*LIMB_BITS / 64 + 1 < (n)                           \
         ? (words)[(k)*LIMB_BITS / 64] >> (k)*LIMB_BITS % 64 | (words)[(k)*LIMB_BITS / 64 + 1]     \
                                                                   << (-((k)*LIMB_BITS) % 64)      \
         : (words)[(k)*LIMB_BITS / 64] >> (k)*LIMB_BITS % 64)

/* The lanes of the vector at word `first` that lie within so many words. */
VECTORISED SPECIALISED __mmask8 lanes_within(size_t words, size_t first)
{
    return (__mmask8)(words <= first           ? 0
                      : words >= first + LANES ? 0xff
                                               : (1u << (words - first)) - 1);
}

/* Reads `count` scalars, or eight if there are more. The other lanes are zero. */
VECTORISED SPECIALISED void limbs_load(lanes *limbs, const uint64_t *scalars, size_t count,
                                       size_t n)
{
    const lanes lane = {0, 1, 2, 3, 4, 5, 6, 7};
    __m512i flat[MOST_WORDS];
    lanes words[MOST_WORDS];
    EACH (k, n)
        flat[k] = _mm512_maskz_loadu_epi64(lanes_within(count * n, k * LANES), scalars + k * LANES);
    EACH (w, n) {
        __m512i word = flat[0];
        /* A permutation picks from two vectors. */
        EACH (pair, (n > 1) * (n + 1) / 2) {
            unsigned from_pair = 0;
            EACH (i, LANES)
                from_pair |= (unsigned)((i * n + w) / LANES / 2 == pair) << i;
            __m512i picked = _mm512_permutex2var_epi64(flat[2 * pair], (__m512i)(lane * n + w),
                                                       flat[2 * pair + (2 * pair + 1 < n)]);
            word = pair ? _mm512_mask_mov_epi64(word, (__mmask8)from_pair, picked) : picked;
        }
        words[w] = (lanes)word;
    }
    EACH (k, limb_count(n))
        limbs[k] = LIMB_OF(words, n, k);
}

/* The way back. The limbs have no spare bit set. */
VECTORISED SPECIALISED void limbs_store(uint64_t *scalars, size_t count, const lanes *limbs,
                                        size_t n)
{
    const lanes lane = {0, 1, 2, 3, 4, 5, 6, 7};
    lanes words[MOST_WORDS] = {0};
    EACH (k, limb_count(n)) {
        size_t w = k * LIMB_BITS / 64, shift = k * LIMB_BITS % 64;
        words[w] |= limbs[k] << shift;
        if (shift > 64 - LIMB_BITS && w + 1 < n)
            words[w + 1] |= limbs[k] >> (64 - shift);
    }
    EACH (k, n) {
        __m512i flat = (__m512i)words[0], scalar_of_lane = (__m512i)((lane + k * LANES) / n);
        EACH (w, (n > 1) * n) {
            unsigned from_word = 0;
            EACH (i, LANES)
                from_word |= (unsigned)((k * LANES + i) % n == w) << i;
            flat = _mm512_mask_permutexvar_epi64(flat, (__mmask8)from_word, scalar_of_lane,
                                                 (__m512i)words[w]);
        }
        _mm512_mask_storeu_epi64(scalars + k * LANES, lanes_within(count * n, k * LANES), flat);
    }
}

/* Adds the low 52 bits of a * b to sum[0]. */
VECTORISED SPECIALISED void add_low(lanes *sum, lanes a, uint64_t b)
{
    *sum = (lanes)_mm512_madd52lo_epu64((__m512i)*sum, (__m512i)a, _mm512_set1_epi64((long long)b));
}

VECTORISED SPECIALISED void add_high(lanes *sum, lanes a, uint64_t b)
{
    *sum = (lanes)_mm512_madd52hi_epu64((__m512i)*sum, (__m512i)a, _mm512_set1_epi64((long long)b));
}

/* Moves what each limb but the last has in its spare bits to the next. Limbs may be negative. */
VECTORISED SPECIALISED void limbs_carry(lanes *limbs, size_t count)
{
    EACH (k, count - 1) {
        limbs[k + 1] += (lanes)((signed_lanes)limbs[k] >> LIMB_BITS);
        limbs[k] &= LIMB_MASK;
    }
}

#endif
