/* The row kernels of a wide field, from one operation: subtracting a short linear combination of
 * rows, with one modular reduction per column. */
#ifndef M5GB_FIELD_WIDE_DRIVER_H
#define M5GB_FIELD_WIDE_DRIVER_H

#include "field/field.h"

/* For code that is compiled once for each common number of words. Under a sanitizer that would only
 * make compiling slow. */
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define SPECIALISED static inline
#define UNROLLED(times)
#else
#define SPECIALISED static inline __attribute__((always_inline))
#define PRAGMA(text) _Pragma(#text)
#define UNROLLED(times) PRAGMA(GCC unroll times)
#endif

#define MAX_WORDS (FIELD_MAX_SIZE / 8)
#define MAX_MULTIPLES 128

typedef struct {
    const uint64_t *factor, *row;
} multiple;

/* c -= the sum of 1 to MAX_MULTIPLES multiples, on the columns [begin, end), which are multiples of
 * the granule. A row may be c itself. */
typedef void combiner(const field *f, uint64_t *c, const multiple *multiples, size_t count,
                      size_t begin, size_t end);

/* A piece of a block product: some columns of the rows of b that are used and not zero there. */
typedef struct {
    size_t width, begin, end, rows_left, count;
    struct {
        size_t j, end;
    } at[MAX_MULTIPLES]; /* by decreasing end */
} panel;

/* `width` is a multiple of the granule. */
static inline void panel_start(panel *rows, size_t width)
{
    rows->width = width;
    rows->end = rows->rows_left = 0;
}

bool panel_next(panel *rows, const field *f, const block_product *product);
void panel_subtract(const field *f, const block_product *product, const panel *rows,
                    combiner *combine);

static inline const uint64_t *factor_at(const field *f, const block_product *product, size_t i,
                                        size_t j)
{
    return (const uint64_t *)product->a + (i * product->a_stride + j) * f->words;
}

void driver_submul(const field *f, const block_product *product, combiner *combine);
void driver_submul_sparse(const field *f, const sparse_product *product, combiner *combine);
void driver_scale(const field *f, void *row, size_t length, const void *factor, combiner *combine);

/* Defines `static field_kernel name(unsigned cost)`. */
#define DRIVEN_KERNEL(name, combine)                                                               \
    static void name##_submul(const field *f, const block_product *product, void *scratch)         \
    {                                                                                              \
        (void)scratch;                                                                             \
        driver_submul(f, product, combine);                                                        \
    }                                                                                              \
    static void name##_submul_sparse(const field *f, const sparse_product *product)                \
    {                                                                                              \
        driver_submul_sparse(f, product, combine);                                                 \
    }                                                                                              \
    static void name##_scale(const field *f, void *row, size_t length, const void *factor)         \
    {                                                                                              \
        driver_scale(f, row, length, factor, combine);                                             \
    }                                                                                              \
    static field_kernel name(unsigned cost)                                                        \
    {                                                                                              \
        return (field_kernel){name##_submul, name##_submul_sparse, name##_scale, 0, cost};         \
    }

static inline bool words_are_zero(const uint64_t *words, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (words[i])
            return false;
    return true;
}

/* Lists the factors and entries of the multiples that are not zero in a column. It does not branch:
 * zeros are often scattered. */
SPECIALISED size_t column_support(multiple *found, const multiple *multiples, size_t count,
                                  size_t column, size_t words)
{
    size_t kept = 0;
    for (size_t j = 0; j < count; j++) {
        const uint64_t *entry = multiples[j].row + column * words;
        uint64_t bits = 0;
        UNROLLED(8)
        for (size_t i = 0; i < words; i++)
            bits |= entry[i];
        found[kept] = (multiple){multiples[j].factor, entry};
        kept += bits != 0;
    }
    return kept;
}

#endif
