/* Sends each row of a product to the tiles or the lines, by how dense it is. */
#include "field/narrow/product.h"

#include "field/nonzeros.h"

#define MOST_ROWS 1024
/* Packing b costs about as much as two lines. */
#define FEWEST_TILED_ROWS 4
/* Listing an entry costs about as much as multiplying this many granules by it. */
#define LISTING_COST 3

typedef struct {
    uint16_t weight, words; /* non-zero entries, and blocks of 64 entries up to the last */
} row_census;

ALWAYS_INLINE void take_census(size_t size, const block_product *p, row_census *rows,
                               uint64_t *used)
{
    for (size_t i = 0; i < p->rows; i++) {
        const char *a = (const char *)p->a + i * p->a_stride * size;
        size_t weight = 0, words = 0;
        for (size_t word = 0; 64 * word < p->inner; word++) {
            uint64_t mask = nonzero_mask(a, size, 64 * word, p->inner);
            used[word] |= mask;
            weight += count_bits(mask);
            words = mask ? word + 1 : words;
        }
        rows[i] = (row_census){(uint16_t)weight, (uint16_t)words};
    }
}

static void submul_piece(const micro_kernels *k, const field *f, const block_product *p,
                         char *scratch)
{
    uint16_t order[MOST_ROWS];
    product_rows part = {k, f, p, scratch, order, 0};
    bool may_tile = k->tile_rows && p->rows >= FEWEST_TILED_ROWS;
    if (!may_tile && p->inner <= 64) {
        for (; part.count < p->rows; part.count++)
            order[part.count] = (uint16_t)part.count;
        submul_by_lines(&part, p->rows * p->inner);
        return;
    }

    row_census census[MOST_ROWS];
    uint64_t used[MOST_TERMS / 64] = {0};
    BY_NARROW_SIZE(f, take_census, p, census, used);

    if (may_tile) {
        /* Tiles skip the zero columns of `a` and the zero ends of its rows. */
        size_t used_before[MOST_TERMS / 64 + 1] = {0};
        for (size_t word = 0; 64 * word < p->inner; word++)
            used_before[word + 1] = used_before[word] + count_bits(used[word]);
        uint64_t granules = (p->end - p->begin) / f->granule;
        for (size_t i = 0; i < p->rows; i++)
            if (100 * (granules + LISTING_COST) * census[i].weight >
                k->tile_density * granules * used_before[census[i].words])
                order[part.count++] = (uint16_t)i;
        if (part.count >= FEWEST_TILED_ROWS) {
            submul_by_tiles(&part, used);
            for (size_t i = 0; i < part.count; i++)
                census[order[i]].weight = 0;
        }
    }

    size_t nonzeros = 0;
    part.count = 0;
    for (size_t i = 0; i < p->rows; i++) {
        nonzeros += census[i].weight;
        if (census[i].weight)
            order[part.count++] = (uint16_t)i;
    }
    if (nonzeros)
        submul_by_lines(&part, nonzeros);
}

/* The size of the next of equal pieces. */
static size_t piece_of(size_t left, size_t most)
{
    return left <= most ? left : divide_up(left, divide_up(left, most));
}

void narrow_submul(const micro_kernels *k, const field *f, const block_product *product,
                   void *scratch)
{
    if (product->begin >= product->end)
        return;
    char *aligned = (char *)scratch + (-(uintptr_t)scratch & 63);
    block_product piece = *product;
    for (size_t j = 0; j < product->inner; j += piece.inner) {
        piece.inner = piece_of(product->inner - j, MOST_TERMS);
        piece.b = product->b + j;
        piece.b_length = product->b_length + j;
        for (size_t i = 0; i < product->rows; i += piece.rows) {
            piece.rows = piece_of(product->rows - i, MOST_ROWS);
            piece.c = product->c + i;
            piece.a = scalar_at(f, product->a, i * product->a_stride + j);
            submul_piece(k, f, &piece, aligned);
        }
    }
}
