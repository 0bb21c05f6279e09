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
/* The most groups that a block spans, and the distance between the rows of a panel's factors, which
 * differs so that the rows do not share cache sets. */
#define MOST_SPAN 448
#define FACTOR_STRIDE 464

/* A group of rows of b, in a packed block. */
typedef struct {
    uint16_t group;
    uint16_t place;  /* in each tile of the block, in units of 8 bytes */
    uint32_t length; /* of its longest row */
} packed_step;

/* Some groups of rows of b, on the columns [begin, end). */
typedef struct {
    const block_product *product;
    const packed_step *steps;
    size_t count;
    size_t begin, end;
    char *packed; /* tile by tile, then step by step */
} packed_block;

/* At most tile_rows rows of c, to multiply by a packed block. */
typedef struct {
    void *c[MOST_TILE_ROWS];
    size_t rows;
    const void *factors;
    const packed_step *steps; /* those of the block whose factors are not all zero */
    size_t count;
} panel;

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
    /* Scalars to factors, padded with zeros to whole vectors. ORs them into `any` unless it is
     * NULL. */
    void (*prepare)(const field *f, void *factors, void *any, const void *scalars, size_t count);
    /* Lines are used up. */
    void (*multiply_lines)(const field *f, const block_product *product, line *lines, size_t count);

    /* A tile has no rows if the scheme has only lines. */
    size_t tile_rows, tile_width, tile_step_bytes;
    size_t tile_cost; /* the cost of a product in a tile, in percent of one in a line */
    void (*pack)(const field *f, const packed_block *block);
    void (*multiply_tiles)(const field *f, const packed_block *block, const panel *rows);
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
    uint16_t *rows;
    size_t count;
    size_t nonzeros; /* in these rows of `a`; a hint */
} product_rows;

#define USABLE_SCRATCH (SCRATCH_BYTES - 64)

/* Bit j of `used` is clear only if column j of `a` is zero. */
void submul_by_tiles(const product_rows *part, const uint64_t *used);
void submul_by_lines(const product_rows *part);

static inline size_t smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

static inline size_t divide_up(size_t a, size_t b)
{
    return (a + b - 1) / b;
}

/* The product without its first j rows of b. */
static inline block_product product_from(const field *f, const block_product *p, size_t j)
{
    block_product rest = *p;
    rest.inner -= j;
    rest.a = (const char *)p->a + j * f->size;
    rest.b += j;
    rest.b_length += j;
    return rest;
}

/* Calls function(size, ...) with a size of 1, 2 or 4 as a constant. */
#define BY_NARROW_SIZE(size, function, ...)                                                        \
    ((size) == 1   ? function(1, __VA_ARGS__)                                                      \
     : (size) == 2 ? function(2, __VA_ARGS__)                                                      \
                   : function(4, __VA_ARGS__))

#endif
