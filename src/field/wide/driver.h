/* Makes the row kernels of a wide field from one operation, its "combiner": subtracting a short
 * linear combination of rows, with one modular reduction for each column. */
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
#define EACH(i, count) UNROLLED(20) for (size_t i = 0; (i) < (count); (i)++)

_Static_assert(GMP_NUMB_BITS == 64, "limbs must be 64-bit words");

__extension__ typedef unsigned __int128 double_word;

#define MAX_WORDS (FIELD_MAX_SIZE / 8)
/* MAX_MULTIPLES products make their one reduction cheap, and their lists still fit on the stack. */
#define MAX_MULTIPLES 128

/* A scalar times a row. */
typedef struct {
    const uint64_t *factor, *row;
} multiple;

/* c -= the sum of 1 to MAX_MULTIPLES multiples, on the columns [begin, end), which are multiples of
 * the granule. A row may be c itself. */
typedef void combiner(const field *f, uint64_t *c, const multiple *multiples, size_t count,
                      size_t begin, size_t end);

/* A block product goes through b slab by slab. A slab is a range of columns in at most
 * MAX_MULTIPLES rows of b. It leaves out the rows that are zero there or that `a` does not use. */
typedef struct {
    size_t width;      /* the most columns in a slab */
    size_t begin, end; /* the columns of this one */
    size_t rows_left;  /* the rows of b that are still to be looked at on these columns */
    size_t count;
    struct {
        size_t j, end;   /* a row of b, and where it ends within the slab */
    } at[MAX_MULTIPLES]; /* by decreasing end */
} slab;

/* Prepares for the first slab_next. `width` is a multiple of the granule. */
static inline void slab_start(slab *rows, size_t width)
{
    rows->width = width;
    rows->end = rows->rows_left = 0;
}

/* Moves on to the next slab that has any rows, and tells whether there was one. */
bool slab_next(slab *rows, const field *f, const block_product *product);
/* Lists the slab's rows that row i of `a` has a factor for, with their ends, and counts them. */
size_t slab_multiples(const field *f, const block_product *product, const slab *rows, size_t i,
                      multiple *multiples, size_t *ends);

static inline const uint64_t *factor_at(const field *f, const block_product *product, size_t i,
                                        size_t j)
{
    return (const uint64_t *)product->a + (i * product->a_stride + j) * f->words;
}

void driver_submul(const field *f, const block_product *product, combiner *combine);
void driver_submul_sparse(const field *f, const sparse_product *product, combiner *combine);
void driver_scale(const field *f, void *row, size_t length, const void *factor, combiner *combine);

/* Defines `static field_kernel name(unsigned cost)`, which gives the kernel of a combiner. */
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
        return (field_kernel){name##_submul, name##_submul_sparse, name##_scale, 0, cost, false};  \
    }

static inline bool words_are_zero(const uint64_t *words, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (words[i])
            return false;
    return true;
}

/* Lists the factors and entries of the multiples that are not zero in a column. It has no branch,
 * because scattered zeros would defeat the processor's prediction. */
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
