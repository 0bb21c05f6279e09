/* Part of kernels.h: packing a block of b, and multiplying by it a tile of c at a time. */

#ifndef TILE_VECTORS
#define TILE_VECTORS ((size_t)OF(tile_vectors))
#define TILE_WIDTH (TILE_VECTORS * LANES)
/* Rows of b lie anywhere, so the processor cannot guess the next. */
#define PREFETCH_ROWS 12
#endif

_Static_assert(OF(tile_rows) <= MOST_TILE_ROWS && sizeof(FACTOR) <= 4, "the driver has room");

INLINE void OF(prefetch)(const packed_block *block, size_t i)
{
    const char *row = block->product->b[block->inner[i]];
    size_t end = BYTES(smaller(block->product->b_length[block->inner[i]], block->end));
    if (BYTES(block->begin) >= end)
        return;
    for (size_t at = BYTES(block->begin); at < smaller(end, BYTES(block->begin) + 512); at += 64)
        __builtin_prefetch(row + at);
    __builtin_prefetch(row + end - 1);
}

INLINE void OF(pack_group)(const void *restrict data, packed_block block, size_t group,
                           const char *const *rows, const size_t *lengths, bool whole)
{
    OPERAND *to = (OPERAND *)block.packed + group * TILE_VECTORS;
    for (size_t tile = block.begin; tile < block.end; tile += TILE_WIDTH) {
        UNROLLED (v, TILE_VECTORS) {
            size_t column = tile + v * LANES;
            vec loaded[OF(group)];
            UNROLLED (i, GROUP)
                loaded[i] = whole ? vec_load(rows[i] + BYTES(column))
                                  : OF(load)(rows[i], column, lengths[i]);
            to[v] = OF(spread)(data, loaded, true);
        }
        to += block.groups * TILE_VECTORS;
    }
}

TARGET static void OF(pack)(const field *f, const packed_block *block)
{
    const block_product *p = block->product;
    for (size_t group = 0; group < block->groups; group++) {
        const char *rows[OF(group)];
        size_t lengths[OF(group)];
        bool whole = (block->end - block->begin) % TILE_WIDTH == 0;
        UNROLLED (i, GROUP) {
            /* The factor is zero for the rows that are missing. */
            size_t at = smaller(group * GROUP + i, block->count - 1);
            rows[i] = p->b[block->inner[at]];
            lengths[i] = smaller(p->b_length[block->inner[at]], block->end);
            whole &= lengths[i] == block->end;
            if (at + PREFETCH_ROWS < block->count)
                OF(prefetch)(block, at + PREFETCH_ROWS);
        }
        if (whole)
            OF(pack_group)(f->data, *block, group, rows, lengths, true);
        else
            OF(pack_group)(f->data, *block, group, rows, lengths, false);
    }
}

INLINE void OF(tile_step)(const void *data, size_t rows, SUM *sums, const FACTOR *a,
                          const OPERAND *b)
{
    /* The shorter side varies fastest, as it is the one that stays in registers. */
    bool tall = OF(tile_rows) >= TILE_VECTORS;
    UNROLLED (i, rows * TILE_VECTORS) {
        size_t r = tall ? i / TILE_VECTORS : i % rows, v = tall ? i % TILE_VECTORS : i / rows;
        OF(step)(data, &sums[r * TILE_VECTORS + v], a[r * FACTOR_STRIDE], &b[v]);
    }
}

INLINE void OF(tile)(const void *restrict data, size_t rows, void *const *c, const FACTOR *a,
                     const OPERAND *b, size_t steps, size_t column, size_t end)
{
    SUM sums[OF(tile_rows) * OF(tile_vectors)];
    UNROLLED (i, rows * TILE_VECTORS) {
        sums[i] = (SUM){0};
        size_t last = smaller(column + (i % TILE_VECTORS + 1) * LANES, end);
        __builtin_prefetch((char *)c[i / TILE_VECTORS] + BYTES(last) - 1, 1);
    }

    size_t folds = 0;
    for (const FACTOR *last = a + steps;; folds++) {
        const FACTOR *stop = a + smaller(RUN(data, tile), (size_t)(last - a));
        do {
            OF(tile_step)(data, rows, sums, a, b);
            b += TILE_VECTORS;
        } while (++a != stop);
        if (a == last)
            break;
        UNROLLED (i, rows * TILE_VECTORS)
            FOLD(data, &sums[i]);
    }

    UNROLLED (i, rows * TILE_VECTORS) {
        size_t at = column + i % TILE_VECTORS * LANES;
        if (i % TILE_VECTORS == 0 || at < end)
            OF(subtract)(data, c[i / TILE_VECTORS], at, end, sums[i], folds);
    }
}

/* Does the rows from `row` on in tiles of this height while they fill one; returns the next. */
INLINE size_t OF(tiles)(const void *data, size_t height, const packed_block *block,
                        const tile_row *tiles, size_t row)
{
    for (; row + height <= tiles->rows; row += height) {
        const FACTOR *a = (const FACTOR *)tiles->factors + row * FACTOR_STRIDE;
        const OPERAND *b = block->packed;
        const uint16_t *first = tiles->first;
        for (size_t column = block->begin; column < block->end && *first < tiles->last;
             column += TILE_WIDTH, b += block->groups * TILE_VECTORS, first++)
            OF(tile)
        (data, height, tiles->c + row, a + *first, b + *first * TILE_VECTORS, tiles->last - *first,
         column, block->end);
    }
    return row;
}

TARGET static void OF(multiply_tiles)(const field *f, const packed_block *block,
                                      const tile_row *tiles)
{
    size_t row = OF(tiles)(f->data, OF(tile_rows), block, tiles, 0);
    if (OF(tile_rows) > 2)
        row = OF(tiles)(f->data, 2, block, tiles, row);
    OF(tiles)(f->data, 1, block, tiles, row);
}
