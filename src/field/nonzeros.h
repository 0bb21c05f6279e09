/* Finding non-zero entries, 64 at a time. `size` is the bytes in an entry, or 0 for packed bits,
 * and should be a constant, so that each caller gets code for its size. */
#ifndef M5GB_FIELD_NONZEROS_H
#define M5GB_FIELD_NONZEROS_H

#include "field/row.h"

#define ALWAYS_INLINE static inline __attribute__((always_inline))

/* Calls function(size, ...) with that size, as a constant for narrow fields and batches. */
#define BY_SIZE(f, function, ...)                                                                  \
    ((f)->packed       ? function(0, __VA_ARGS__)                                                  \
     : (f)->size == 1  ? function(1, __VA_ARGS__)                                                  \
     : (f)->size == 2  ? function(2, __VA_ARGS__)                                                  \
     : (f)->size == 4  ? function(4, __VA_ARGS__)                                                  \
     : (f)->size == 32 ? function(32, __VA_ARGS__)                                                 \
                       : function((f)->size, __VA_ARGS__))

#ifdef __SSE2__
#include <emmintrin.h>
#define HAVE_ZEROS_OF_16

/* Bit i tells whether entry i of 16 is zero. */
static inline uint64_t zeros_of_16(const char *entries, size_t size)
{
    const __m128i *at = (const __m128i *)entries;
    __m128i bytes = _mm_loadu_si128(at);
    /* Packing saturates, so an entry that is not zero becomes a byte that is not zero. */
    if (size == 2)
        bytes = _mm_packs_epi16(bytes, _mm_loadu_si128(at + 1));
    if (size == 4)
        bytes = _mm_packs_epi16(_mm_packs_epi32(bytes, _mm_loadu_si128(at + 1)),
                                _mm_packs_epi32(_mm_loadu_si128(at + 2), _mm_loadu_si128(at + 3)));
    return (uint64_t)_mm_movemask_epi8(_mm_cmpeq_epi8(bytes, _mm_setzero_si128()));
}
#elif defined(__AARCH64EL__) && defined(__ARM_NEON)
#include <arm_neon.h>
#define HAVE_ZEROS_OF_16

static inline uint64_t zeros_of_16(const char *entries, size_t size)
{
    const uint8_t *at = (const uint8_t *)entries;
    uint8x16_t bytes = vld1q_u8(at);
    /* The larger of two neighbouring bytes is zero only if both are. */
    if (size >= 2)
        bytes = vpmaxq_u8(bytes, vld1q_u8(at + 16));
    if (size == 4)
        bytes = vpmaxq_u8(bytes, vpmaxq_u8(vld1q_u8(at + 32), vld1q_u8(at + 48)));
    /* NEON cannot gather one bit from each byte, so each byte gets its bit's value to add up. */
    uint8x16_t bits = vceqzq_u8(bytes) & (uint8x16_t)vdupq_n_u64(0x8040201008040201);
    return vaddv_u8(vget_low_u8(bits)) | (uint64_t)vaddv_u8(vget_high_u8(bits)) << 8;
}
#endif

static inline bool bytes_are_zero(const char *entry, size_t size)
{
    uint64_t any = 0;
    size_t i = 0;
    /* Most long entries that are not zero show it at once. */
    if (size > 8 && row_word(entry, 0))
        return false;
    for (; i + 8 <= size; i += 8)
        any |= row_word(entry + i, 0);
    for (; i < size; i++)
        any |= (unsigned char)entry[i];
    return !any;
}

/* The length of the first `end` bytes without their trailing zeros. */
static inline size_t nonzero_bytes(const char *bytes, size_t end)
{
    while (end >= 32 && bytes_are_zero(bytes + end - 32, 32))
        end -= 32;
    while (end >= 8 && bytes_are_zero(bytes + end - 8, 8))
        end -= 8;
    while (end && !bytes[end - 1])
        end--;
    return end;
}

/* __builtin_popcountll would be a library call, unless the whole build may use POPCNT. */
static inline size_t count_bits(uint64_t x)
{
    x -= x >> 1 & 0x5555555555555555;
    x = (x & 0x3333333333333333) + (x >> 2 & 0x3333333333333333);
    return (size_t)(((x + (x >> 4)) & 0x0f0f0f0f0f0f0f0f) * 0x0101010101010101 >> 56);
}

/* Bit i tells whether entry first + i is below `length` and not zero. */
ALWAYS_INLINE uint64_t nonzero_mask(const char *row, size_t size, size_t first, size_t length)
{
    size_t count = length - first < 64 ? length - first : 64, i = 0;
    if (size == 0)
        return row_word(row, first / 64) & ~(uint64_t)0 >> (64 - count);
    uint64_t mask = 0;
#ifdef HAVE_ZEROS_OF_16
    if (size == 1 || size == 2 || size == 4)
        for (; i + 16 <= count; i += 16)
            mask |= (zeros_of_16(row + (first + i) * size, size) ^ 0xffff) << i;
#endif
    for (; i < count; i++)
        mask |= (uint64_t)!bytes_are_zero(row + (first + i) * size, size) << i;
    return mask;
}

/* Writes the indices and the values of the non-zero entries, and returns their number. A map, if
 * there is one, gives what to write for each index. */
ALWAYS_INLINE size_t list_nonzeros(size_t size, uint32_t *indices, char *scalars, const char *row,
                                   size_t length, const uint32_t *map)
{
    size_t count = 0;
    for (size_t first = 0; first < length; first += 64)
        for (uint64_t mask = nonzero_mask(row, size, first, length); mask; mask &= mask - 1) {
            size_t i = first + (size_t)__builtin_ctzll(mask);
            if (size == 0)
                scalars[count] = 1;
            else
                memmove(scalars + count * size, row + i * size, size);
            indices[count++] = map ? map[i] : (uint32_t)i;
        }
    return count;
}

#endif
