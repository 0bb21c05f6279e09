/* What the driver asks of the code for one field on one instruction set, which micro/ generates.
 *
 * The product is c -= a * b. A "step" multiplies a "group" of 1, 2 or 4 consecutive rows of b by
 * as many scalars from a row of `a`, since many instructions add several products at once. Those
 * scalars, in the form that the instruction takes, are the step's "factor". */
#ifndef M5GB_FIELD_NARROW_DRIVER_MICRO_KERNELS_H
#define M5GB_FIELD_NARROW_DRIVER_MICRO_KERNELS_H

#include "field/field.h"

/* The most that any scheme asks for. They size the driver's buffers. */
#define WIDEST_VECTOR 64
#define MOST_GROUP 4
#define MOST_TILE_ROWS 12

/* The most groups from the first to the last of a packed block, which may leave some out. */
#define MOST_SPAN 448
/* The distance between the rows of a panel's factors. It leaves room for a vector of padding, and
 * is no multiple of a large power of two, so that the rows do not compete for cache sets. */
#define FACTOR_STRIDE 464

/* One group of rows of b, in a packed block. */
typedef struct {
    uint16_t group;  /* its number, which is also that of its factor */
    uint16_t place;  /* where its entries start in each tile of the block, in PLACE_BYTES */
    uint32_t length; /* of its longest row */
} packed_step;
#define PLACE_BYTES 8

/* Some groups of rows of b, on the columns [begin, end), copied into the order of their use. */
typedef struct {
    const block_product *product;
    const packed_step *steps;
    size_t count;
    size_t begin, end;
    char *packed; /* tile by tile, and within a tile step by step */
} packed_block;

/* At most tile_rows rows of c with their factors, to multiply by a packed block. */
typedef struct {
    void *c[MOST_TILE_ROWS];
    size_t rows;
    const void *factors;
    const packed_step *steps; /* the block's, perhaps without those whose factors are all zero */
    size_t count;
} panel;

/* One row of c, from which to subtract `count` multiples of the rows `index` of b. */
typedef struct {
    void *c;
    const uint32_t *index;
    const void *factors;
    size_t count;
} line;

/* Over GF(2), one strip of columns of a product whose groups have eight rows. */
typedef struct {
    const block_product *product;
    /* A byte for each row of `a` and group. Those of a band of eight rows are adjacent, group by
     * group, and the bands are `stride` bytes apart. */
    const uint8_t *factors;
    size_t stride;
    const packed_step *steps;
    size_t count;
    size_t column;
    char *room; /* BIT_ROOM_BYTES, aligned to a cache line */
} bit_block;
#define BIT_ROOM_BYTES ((size_t)64 << 10)

typedef struct {
    const char *instruction; /* the one that multiplies, for benchmarks */
    field_kernel kernel;
    size_t group, factor_bytes;
    /* Turns scalars into factors, padded with zeros to whole vectors. Unless `any` is NULL, it also
     * ORs them into `any`, which so comes to show the steps that any row of a panel needs. */
    void (*prepare)(const field *f, void *factors, void *any, const void *scalars, size_t count);
    /* It changes the lines, which cannot be used again. */
    void (*multiply_lines)(const field *f, const block_product *product, line *lines, size_t count);

    /* These two are zero except over GF(2). */
    size_t bit_strip_width;
    void (*multiply_bits)(const bit_block *block);

    /* The rest is zero for a scheme without tiles. */
    size_t tile_rows, tile_width; /* the entries of c that stay in registers */
    size_t tile_step_bytes;       /* what one step of one tile takes in a packed block */
    size_t tile_cost;             /* of a product in a tile, in percent of one in a line */
    void (*pack)(const field *f, const packed_block *block);
    void (*multiply_tiles)(const field *f, const packed_block *block, const panel *rows);
} micro_kernels;

#endif
