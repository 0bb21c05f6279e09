/* Moving scalars in and out of rows. Only these helpers and the kernels know how rows are packed.
 */
#ifndef M5GB_FIELD_ROW_H
#define M5GB_FIELD_ROW_H

#include "field/field.h"

#include <string.h>

static inline void *scalar_at(const field *f, const void *scalars, size_t i)
{
    return (char *)scalars + i * f->size;
}

/* Constant sizes turn memcpy into one move. */
static inline void scalar_copy(const field *f, void *to, const void *from)
{
    if (f->size == 4)
        memcpy(to, from, 4);
    else if (f->size == 1)
        memcpy(to, from, 1);
    else if (f->size == 2)
        memcpy(to, from, 2);
    else if (f->size == 32)
        memcpy(to, from, 32);
    else
        memcpy(to, from, f->size);
}

/* By n additions, which every field has: for exponents and degrees. */
static inline void scalar_set_small(const field *f, void *value, uint32_t n)
{
    memset(value, 0, f->size);
    while (n--)
        f->ops->add(f, value, value, f->one);
}

static inline bool scalar_is_zero(const field *f, const void *a)
{
    const unsigned char *bytes = a;
    for (size_t i = 0; i < f->size; i++)
        if (bytes[i])
            return false;
    return true;
}

/* `length` rounded up to what the kernels take. */
static inline size_t row_padded(const field *f, size_t length)
{
    return (length + f->granule - 1) & ~(f->granule - 1);
}

static inline size_t row_bytes(const field *f, size_t length)
{
    return f->packed ? row_padded(f, length) / 8 : row_padded(f, length) * f->size;
}

static inline void row_get(const field *f, void *value, const void *row, size_t i)
{
    if (f->packed)
        *(unsigned char *)value = ((const unsigned char *)row)[i / 8] >> i % 8 & 1;
    else
        scalar_copy(f, value, scalar_at(f, row, i));
}

static inline bool row_has(const field *f, const void *row, size_t i)
{
    if (f->packed)
        return ((const unsigned char *)row)[i / 8] >> i % 8 & 1;
    return !scalar_is_zero(f, scalar_at(f, row, i));
}

static inline void row_set(const field *f, void *row, size_t i, const void *value)
{
    if (f->packed) {
        unsigned char *byte = (unsigned char *)row + i / 8;
        *byte = (unsigned char)((*byte & ~(1u << i % 8)) | *(const unsigned char *)value << i % 8);
    } else {
        scalar_copy(f, scalar_at(f, row, i), value);
    }
}

/* Where the entry of `a` in row i and column j is. If `a` is packed, 8 divides j. */
static inline const char *product_factor(const field *f, const block_product *p, size_t i, size_t j)
{
    size_t entry = i * p->a_stride + j;
    return (const char *)p->a + (f->packed && p->a_has_rows ? entry / 8 : entry * f->size);
}

/* Entries 64 * i to 64 * i + 63 of a packed row, the first in the lowest bit. */
static inline uint64_t row_word(const void *row, size_t i)
{
    uint64_t word;
    memcpy(&word, (const char *)row + 8 * i, 8);
    return __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? __builtin_bswap64(word) : word;
}

static inline void row_set_word(void *row, size_t i, uint64_t word)
{
    word = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? __builtin_bswap64(word) : word;
    memcpy((char *)row + 8 * i, &word, 8);
}

/* `count` entries that start at `from` in one place and at `to` in another. */
typedef struct {
    uint32_t from, to, count;
} row_span;

/* These copy spans out of a row, leaving out entries at or past `length`. The spans increase in
 * `from`. The first writes into a row, except over GF(2), where it adds to it. The second writes
 * into an array of scalars, which differs from a row over GF(2). */
void row_copy_spans(const field *f, void *to, const void *row, size_t length, const row_span *spans,
                    size_t span_count);
void row_unpack_spans(const field *f, void *scalars, const void *row, size_t length,
                      const row_span *spans, size_t span_count);
/* The same spans out of each of some rows, which lie at equal distances and reach all spans. On
 * short spans this is far faster than row by row. */
typedef struct {
    void *to;
    const void *from;
    size_t to_stride, from_stride, count;
} row_batch;
void rows_copy_spans(const field *f, row_batch rows, const row_span *spans, size_t span_count);

/* One more than the index of the last non-zero entry; 0 for a zero row. */
size_t row_extent(const field *f, const void *row, size_t length);
/* The number of non-zero entries. */
size_t row_weight(const field *f, const void *row, size_t length);
/* Bit i tells whether entry first + i is below `length` and not zero. 64 divides `first`. */
uint64_t row_nonzeros(const field *f, const void *row, size_t first, size_t length);
/* Lists the non-zero entries and returns their number. Both outputs need room for `length`. */
size_t row_support(const field *f, uint32_t *indices, void *scalars, const void *row,
                   size_t length);

#endif
