/* The block product of all narrow fields: one driver over a table of micro-kernels.
 *
 * Dense rows of `a` go through tiles: a block of b is packed once, and a few rows of c at a time
 * add up in registers. The other rows become lines: lists of their non-zero entries, which read b
 * in place. Both take `group` rows of b in a step, and the step's scalars as one factor. */
#ifndef M5GB_FIELD_NARROW_PRODUCT_H
#define M5GB_FIELD_NARROW_PRODUCT_H

#include "field/narrow/narrow.h"

/* Below the size at which malloc maps fresh pages for each computation. */
#define SCRATCH_BYTES ((size_t)120 * 1024)
#define WIDEST_VECTOR 64
#define MOST_GROUP 4
#define MOST_TILE_ROWS 12
#define FACTOR_STRIDE 256

/* Some rows of b, on the columns [begin, end). */
typedef struct {
    const block_product *product;
    const uint16_t *inner;
    size_t count, groups;
    size_t begin, end;
    void *packed; /* tile by tile, then group by group */
} packed_block;

/* At most tile_rows rows of c, to multiply by a packed block. */
typedef struct {
    void *c[MOST_TILE_ROWS];
    size_t rows;
    const void *factors;   /* FACTOR_STRIDE for each row */
    const uint16_t *first; /* for each tile, the first group that reaches it */
    size_t last;           /* the factors are zero from this group on */
} tile_row;

/* c -= the sum of `count` multiples of the rows `index` of b. */
typedef struct {
    void *c;
    const uint32_t *index;
    const void *factors;
    size_t count;
} line;

typedef struct {
    const char *instruction; /* the one that multiplies */
    field_kernel kernel;
    size_t group, factor_bytes;
    /* Scalars to factors, padded with zeros. Writes whole vectors. */
    void (*prepare)(const field *f, void *factors, const void *scalars, size_t count);
    /* Lines are used up. */
    void (*multiply_lines)(const field *f, const block_product *product, line *lines, size_t count);

    /* A tile has no rows if the scheme has only lines. */
    size_t tile_rows, tile_width, tile_step_bytes;
    size_t tile_density; /* tiles beat lines above this percentage of non-zero entries */
    void (*pack)(const field *f, const packed_block *block);
    void (*multiply_tiles)(const field *f, const packed_block *block, const tile_row *rows);
} micro_kernels;

/* The kernels of one instruction set; NULL where it adds nothing to a lesser one. */
typedef struct {
    const char *name;
    m5gb_kernel level;
    unsigned needs; /* as cpu_features() has them */
    const micro_kernels *by_kind[KIND_COUNT];
} kernel_set;

extern const kernel_set portable_kernels, avx2_kernels, avx2_gfni_kernels, avx512_kernels,
    avx512_vnni_kernels, avx512_gfni_kernels;
/* Those that were built, best first, and then NULL. */
extern const kernel_set *const kernel_sets[];

narrow_kind field_kind(const field *f);
const kernel_set *kernel_set_for(const field *f, m5gb_kernel level, unsigned features);

void narrow_submul(const micro_kernels *k, const field *f, const block_product *product,
                   void *scratch);

/* Some rows of a product with an inner dimension of at most MOST_TERMS. */
typedef struct {
    const micro_kernels *k;
    const field *f;
    const block_product *product;
    char *scratch; /* aligned to a cache line */
    const uint16_t *rows;
    size_t count;
} product_rows;

#define USABLE_SCRATCH (SCRATCH_BYTES - 64)

/* Bit j of `used` is clear only if column j of `a` is zero. */
void submul_by_tiles(const product_rows *part, const uint64_t *used);
/* `nonzeros` counts those of the rows of `a`; it is a hint. */
void submul_by_lines(const product_rows *part, size_t nonzeros);

static inline size_t smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

static inline size_t divide_up(size_t a, size_t b)
{
    return (a + b - 1) / b;
}

/* Calls function(size, ...) with the size of a scalar as a constant. */
#define BY_NARROW_SIZE(f, function, ...)                                                           \
    ((f)->size == 1   ? function(1, __VA_ARGS__)                                                   \
     : (f)->size == 2 ? function(2, __VA_ARGS__)                                                   \
                      : function(4, __VA_ARGS__))

#endif
