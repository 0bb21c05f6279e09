/* The part of kernels.h that packs a block of b and multiplies panels by it. A "tile" is the few
 * rows and vectors of c whose sums stay in registers through all steps of the block. */

#ifndef TILE_VECTORS
#define TILE_VECTORS ((size_t)OF(tile_vectors))
#define TILE_WIDTH (TILE_VECTORS * LANES)
/* Rows of b lie anywhere, which defeats the prefetcher. So packing fetches the start of the rows
 * that come this many steps later. Once it reads along a row, the prefetcher takes over. */
#define PREFETCH_STEPS 8
#define PREFETCH_ROW_BYTES 1024
#endif

_Static_assert(OF(tile_rows) <= MOST_TILE_ROWS && sizeof(FACTOR) <= 4, "the driver has room");

/* Fetches the start of row j of b from `column` on: what a block of this width will read. */
INLINE void OF(fetch)(const block_product *p, size_t j, size_t column, size_t width)
{
    size_t end = BYTES(smaller(smaller(p->b_length[j], p->end), column + width));
    end = smaller(end, BYTES(column) + PREFETCH_ROW_BYTES);
    for (size_t at = BYTES(column) + CACHE_LINE - 1; at < end + CACHE_LINE - 1; at += CACHE_LINE)
        __builtin_prefetch((const char *)p->b[j] + at);
}

/* Packs one step of every tile. If `whole`, no row ends inside the block. */
INLINE void OF(pack_step)(const void *restrict data, packed_block block, OPERAND *to,
                          const char *const *rows, const size_t *lengths, bool whole)
{
    for (size_t tile = block.begin; tile < block.end; tile += TILE_WIDTH) {
        UNROLLED (v, TILE_VECTORS) {
            size_t column = tile + v * LANES;
            vec loaded[OF(group)];
            UNROLLED (i, GROUP)
                loaded[i] = whole ? vec_load(rows[i] + BYTES(column))
                                  : OF(load)(rows[i], column, lengths[i]);
            to[v] = OF(spread)(data, loaded, true);
        }
        to += block.count * TILE_VECTORS;
    }
}

TARGET static void OF(pack)(const field *f, const packed_block *block)
{
    const block_product *p = block->product;
    size_t width = block->end - block->begin;
    for (size_t s = 0; s < block->count; s++) {
        const char *rows[OF(group)];
        size_t lengths[OF(group)];
        bool whole = width % TILE_WIDTH == 0;
        UNROLLED (i, GROUP) {
            /* The factor is zero for the rows that are missing. */
            size_t j = smaller(block->steps[s].group * GROUP + i, p->inner - 1);
            rows[i] = p->b[j];
            lengths[i] = smaller(p->b_length[j], block->end);
            whole &= lengths[i] == block->end;
            if (s + PREFETCH_STEPS < block->count) {
                size_t later = block->steps[s + PREFETCH_STEPS].group * GROUP + i;
                OF(fetch)(p, smaller(later, p->inner - 1), block->begin, width);
            }
        }
        OPERAND *to = (OPERAND *)block->packed + s * TILE_VECTORS;
        if (whole)
            OF(pack_step)(f->data, *block, to, rows, lengths, true);
        else
            OF(pack_step)(f->data, *block, to, rows, lengths, false);
    }
}

INLINE const OPERAND *OF(operands)(const char *packed, const packed_step *step)
{
    return (const OPERAND *)(packed + (size_t)PLACE_BYTES * step->place);
}

INLINE void OF(tile_step)(const void *data, size_t rows, SUM *sums, const FACTOR *a,
                          const OPERAND *b)
{
    UNROLLED (i, rows * TILE_VECTORS)
        OF(step)(data, &sums[i], a[i / TILE_VECTORS * FACTOR_STRIDE], &b[i % TILE_VECTORS]);
}

/* Does the tile at `column`, with the steps from `step` up to but not including `last`. */
INLINE void OF(tile)(const void *restrict data, size_t rows, void *const *c, const FACTOR *factors,
                     const char *packed, const packed_step *step, const packed_step *last,
                     size_t column, size_t end)
{
    SUM sums[OF(tile_rows) * OF(tile_vectors)];
    UNROLLED (i, rows * TILE_VECTORS)
        sums[i] = (SUM){0};
    UNROLLED (r, rows)
        __builtin_prefetch((char *)c[r] + BYTES(column + TILE_WIDTH) - 1, 1);

    /* Dense products need not read the list of steps. */
    bool consecutive = rows == OF(tile_rows) && last[-1].group - step->group == last - 1 - step;
    size_t folds = 0;
    for (;; folds++) {
        const packed_step *stop = step + smaller(RUN(data, tile), (size_t)(last - step));
        if (consecutive) {
            const FACTOR *a = factors + step->group, *a_end = a + (stop - step);
            for (const OPERAND *b = OF(operands)(packed, step); a != a_end; b += TILE_VECTORS)
                OF(tile_step)(data, rows, sums, a++, b);
            step = stop;
        } else {
            for (; step != stop; step++)
                OF(tile_step)(data, rows, sums, factors + step->group, OF(operands)(packed, step));
        }
        if (step == last)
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
                        const panel *rows, size_t row)
{
    const packed_step *last = rows->steps + rows->count;
    for (; row + height <= rows->rows; row += height) {
        const FACTOR *factors = (const FACTOR *)rows->factors + row * FACTOR_STRIDE;
        const char *packed = block->packed;
        /* This hides where the pointer came from. GCC would otherwise spend a register on each row.
         */
        __asm__("" : "+r"(factors));
        const packed_step *first = rows->steps;
        for (size_t column = block->begin; column < block->end; column += TILE_WIDTH) {
            while (first < last && first->length <= column)
                first++;
            if (first == last)
                break;
            OF(tile)(data, height, rows->c + row, factors, packed, first, last, column, block->end);
            packed += block->count * TILE_VECTORS * sizeof(OPERAND);
        }
    }
    return row;
}

TARGET static void OF(multiply_tiles)(const field *f, const packed_block *block, const panel *rows)
{
    size_t row = OF(tiles)(f->data, OF(tile_rows), block, rows, 0);
    if (OF(tile_rows) > 2)
        row = OF(tiles)(f->data, 2, block, rows, row);
    OF(tiles)(f->data, 1, block, rows, row);
}
