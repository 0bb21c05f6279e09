/* Where the non-zero entries of a row are. */
#include "field/nonzeros.h"

/* Calls function(size, ...) with the size that nonzeros.h takes, as a constant for narrow fields.
 */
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
            uint64_t mask = nonzero_mask(row, 0, 64 * word, length);
            if (mask)
                return 64 * word + 64 - (size_t)__builtin_clzll(mask);
        }
        return 0;
    }
    return (nonzero_bytes(row, length * f->size) + f->size - 1) / f->size;
}

ALWAYS_INLINE size_t weight(size_t size, const char *row, size_t length)
{
    size_t count = 0;
    for (size_t first = 0; first < length; first += 64)
        count += count_bits(nonzero_mask(row, size, first, length));
    return count;
}

size_t row_weight(const field *f, const void *row, size_t length)
{
    return BY_SIZE(f, weight, row, length);
}

size_t row_support(const field *f, uint32_t *indices, void *scalars, const void *row, size_t length)
{
    return BY_SIZE(f, list_nonzeros, indices, scalars, row, length);
}
