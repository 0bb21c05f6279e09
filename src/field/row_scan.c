/* Finding the non-zero entries of a row, 64 at a time. */
#include "field/row.h"

#ifdef __SSE2__
#include <emmintrin.h>

/* Bit i tells whether entry i of 16 is zero. */
static inline uint64_t zeros_of_16(const char *entries, size_t size)
{
    const __m128i *at = (const __m128i *)entries;
    __m128i bytes = _mm_loadu_si128(at);
    /* Signed saturation keeps what is not zero so. */
    if (size == 2)
        bytes = _mm_packs_epi16(bytes, _mm_loadu_si128(at + 1));
    if (size == 4)
        bytes = _mm_packs_epi16(_mm_packs_epi32(bytes, _mm_loadu_si128(at + 1)),
                                _mm_packs_epi32(_mm_loadu_si128(at + 2), _mm_loadu_si128(at + 3)));
    return (uint64_t)_mm_movemask_epi8(_mm_cmpeq_epi8(bytes, _mm_setzero_si128()));
}
#endif

static inline bool is_zero(const char *entry, size_t size)
{
    uint64_t any = 0;
    size_t i = 0;
    for (; i + 8 <= size; i += 8)
        any |= row_word(entry + i, 0);
    for (; i < size; i++)
        any |= (unsigned char)entry[i];
    return !any;
}

/* Bit i tells whether entry first + i is below `length` and not zero. Size 0 means bits. */
static inline __attribute__((always_inline)) uint64_t nonzeros(const char *row, size_t size,
                                                               size_t first, size_t length)
{
    size_t count = length - first < 64 ? length - first : 64, i = 0;
    if (size == 0)
        return row_word(row, first / 64) & ~(uint64_t)0 >> (64 - count);
    uint64_t mask = 0;
#ifdef __SSE2__
    if (size == 1 || size == 2 || size == 4)
        for (; i + 16 <= count; i += 16)
            mask |= (zeros_of_16(row + (first + i) * size, size) ^ 0xffff) << i;
#endif
    for (; i < count; i++)
        mask |= (uint64_t)!is_zero(row + (first + i) * size, size) << i;
    return mask;
}

/* Calls function(size, ...) with a constant size where that helps. */
#define BY_SIZE(f, function, ...)                                                                  \
    ((f)->packed      ? function(0, __VA_ARGS__)                                                   \
     : (f)->size == 1 ? function(1, __VA_ARGS__)                                                   \
     : (f)->size == 2 ? function(2, __VA_ARGS__)                                                   \
     : (f)->size == 4 ? function(4, __VA_ARGS__)                                                   \
                      : function((f)->size, __VA_ARGS__))

size_t row_extent(const field *f, const void *row, size_t length)
{
    if (f->packed) {
        for (size_t word = (length + 63) / 64; word-- > 0;) {
            uint64_t mask = nonzeros(row, 0, 64 * word, length);
            if (mask)
                return 64 * word + 64 - (size_t)__builtin_clzll(mask);
        }
        return 0;
    }
    const char *bytes = row;
    size_t end = length * f->size;
    while (end >= 32 && is_zero(bytes + end - 32, 32))
        end -= 32;
    while (end >= 8 && is_zero(bytes + end - 8, 8))
        end -= 8;
    while (end && !bytes[end - 1])
        end--;
    return (end + f->size - 1) / f->size;
}

static inline __attribute__((always_inline)) size_t weight(size_t size, const char *row,
                                                           size_t length)
{
    size_t count = 0;
    for (size_t first = 0; first < length; first += 64)
        count += (size_t)__builtin_popcountll(nonzeros(row, size, first, length));
    return count;
}

size_t row_weight(const field *f, const void *row, size_t length)
{
    return BY_SIZE(f, weight, row, length);
}

static inline __attribute__((always_inline)) size_t
support(size_t size, uint32_t *indices, char *scalars, const char *row, size_t length)
{
    size_t count = 0;
    for (size_t first = 0; first < length; first += 64)
        for (uint64_t mask = nonzeros(row, size, first, length); mask; mask &= mask - 1) {
            size_t i = first + (size_t)__builtin_ctzll(mask);
            if (size == 0)
                scalars[count] = 1;
            else
                memmove(scalars + count * size, row + i * size, size);
            indices[count++] = (uint32_t)i;
        }
    return count;
}

size_t row_support(const field *f, uint32_t *indices, void *scalars, const void *row, size_t length)
{
    return BY_SIZE(f, support, indices, scalars, row, length);
}
