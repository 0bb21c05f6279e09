/* Sends each row of a product to the tiles or the lines, by how dense it is. */
#include "field/narrow/driver/product.h"

#include "field/narrow/driver/bit_blocks.h"
#include "field/narrow/driver/lines.h"
#include "field/narrow/driver/tiles.h"
#include "field/narrow/scalars.h"
#include "field/nonzeros.h"

/* A product is cut into pieces of at most MOST_ROWS rows, whose lists then fit on the stack. */
#define MOST_ROWS 1024
/* Listing an entry for a line costs about as much as multiplying LISTING_COST granules by it. */
#define LISTING_COST 3
/* Preparing PREPARING_SHARE scalars for the tiles, zero or not, costs as much as multiplying by
 * one. */
#define PREPARING_SHARE 24
/* Lines need the number of non-zero entries only to split b into ranges, and so few rows of b are
 * not worth splitting. */
#define FEW_ROWS_OF_B 16

#define UNPACKED_ROWS 8

#define MASK_WORDS (MOST_TERMS / 64)

/* The rows that it takes to pay for packing b. Lines multiply while b arrives from memory, but
 * tiles wait for it to be packed, which takes longer with wide scalars. */
static size_t fewest_tiled_rows(const field *f)
{
    return f->size == 4 ? 12 : 6;
}

/* Counts the non-zero entries in a row of `a`, and sets their bits in `columns`. */
ALWAYS_INLINE size_t mark_row(size_t size, const block_product *p, size_t row, uint64_t *columns)
{
    const char *a = (const char *)p->a + row * p->a_stride * size;
    size_t weight = 0;
    for (size_t word = 0; 64 * word < p->inner; word++) {
        uint64_t mask = nonzero_mask(a, size, 64 * word, p->inner);
        columns[word] |= mask;
        weight += count_bits(mask);
    }
    return weight;
}

/* Counts the columns of `a` that tiles would work on: all in each group that has a marked one. */
static size_t columns_in_groups(const uint64_t *columns, size_t words, size_t group)
{
    /* This has a bit at the first column of each group. */
    uint64_t firsts = UINT64_MAX / ((1u << group) - 1);
    size_t groups = 0;
    for (size_t word = 0; word < words; word++) {
        uint64_t mask = columns[word];
        for (size_t shift = 1; shift < group; shift *= 2)
            mask |= mask >> shift;
        groups += count_bits(mask & firsts);
    }
    return groups * group;
}

/* Compares the costs of a panel with `weight` non-zero entries. Tiles work on each column of `a`
 * that any of its rows uses. Neighbouring rows tend to use the same columns, so tiles often win on
 * a sparse `a` too. */
static bool suits_tiles(const micro_kernels *k, const field *f, const block_product *p, size_t rows,
                        size_t weight, const uint64_t *columns)
{
    uint64_t granules = (p->end - p->begin) / f->granule;
    size_t work = rows * (columns_in_groups(columns, divide_up(p->inner, 64), k->group) +
                          p->inner / PREPARING_SHARE);
    return k->tile_cost * granules * work < 100 * (granules + LISTING_COST) * weight;
}

static void submul_piece(const micro_kernels *k, const field *f, const block_product *p,
                         char *scratch)
{
    uint16_t tiled_rows[MOST_ROWS], lined_rows[MOST_ROWS];
    product_part tiled = {k, f, p, scratch, tiled_rows, 0, 0}, lined = tiled;
    lined.rows = lined_rows;
    bool may_tile = k->tile_rows && p->rows >= fewest_tiled_rows(f);
    if (!may_tile && p->inner <= FEW_ROWS_OF_B) {
        for (; lined.count < p->rows; lined.count++)
            lined_rows[lined.count] = (uint16_t)lined.count;
        submul_by_lines(&lined);
        return;
    }

    uint64_t used[MASK_WORDS] = {0};
    for (size_t i = 0; i < p->rows;) {
        uint64_t columns[MASK_WORDS] = {0};
        uint16_t rows[MOST_TILE_ROWS];
        size_t count = 0, weight = 0;
        for (; i < p->rows && count < (may_tile ? k->tile_rows : MOST_TILE_ROWS); i++) {
            size_t nonzeros = BY_NARROW_SIZE(f->size, mark_row, p, i, columns);
            rows[count] = (uint16_t)i;
            count += nonzeros > 0;
            weight += nonzeros;
        }
        product_part *part =
            may_tile && suits_tiles(k, f, p, count, weight, columns) ? &tiled : &lined;
        memcpy(part->rows + part->count, rows, count * sizeof *rows);
        part->count += count;
        part->nonzeros += weight;
        for (size_t word = 0; part == &tiled && 64 * word < p->inner; word++)
            used[word] |= columns[word];
    }

    if (tiled.count >= fewest_tiled_rows(f)) {
        submul_by_tiles(&tiled, used);
    } else {
        memcpy(lined_rows + lined.count, tiled_rows, tiled.count * sizeof *tiled_rows);
        lined.count += tiled.count;
        lined.nonzeros += tiled.nonzeros;
    }
    if (lined.count)
        submul_by_lines(&lined);
}

/* Lines take scalars, so a packed `a` is unpacked, a few rows at a time. */
static void submul_unpacked(const micro_kernels *k, const field *f, const block_product *p,
                            char *scratch)
{
    char scalars[UNPACKED_ROWS][MOST_BIT_TERMS];
    block_product few = *p;
    few.a = scalars;
    few.a_stride = MOST_BIT_TERMS;
    few.a_has_rows = false;
    for (size_t i = 0; i < p->rows; i += few.rows, few.c += few.rows) {
        few.rows = smaller(UNPACKED_ROWS, p->rows - i);
        for (size_t r = 0; r < few.rows; r++)
            row_unpack_spans(f, scalars[r], product_factor(f, p, i + r, 0), p->inner,
                             &(row_span){0, 0, (uint32_t)p->inner}, 1);
        submul_piece(k, f, &few, scratch);
    }
}

void narrow_submul(const micro_kernels *k, const field *f, const block_product *product,
                   void *scratch)
{
    if (product->begin >= product->end)
        return;
    char *aligned = line_aligned(scratch);
    block_product piece;
    for (size_t j = 0; j < product->inner; j += piece.inner) {
        piece = product_from(f, product, j);
        piece.inner =
            f->packed ? smaller(piece.inner, MOST_BIT_TERMS) : piece_of(piece.inner, MOST_TERMS);
        for (size_t i = 0; i < product->rows; i += piece.rows) {
            piece.rows = piece_of(product->rows - i, k->multiply_bits ? MOST_BIT_ROWS : MOST_ROWS);
            piece.c = product->c + i;
            piece.a = product_factor(f, product, i, j);
            if (k->multiply_bits && submul_by_bit_blocks(k, f, &piece, aligned))
                continue;
            (f->packed && piece.a_has_rows ? submul_unpacked : submul_piece)(k, f, &piece, aligned);
        }
    }
}
