#include "field/narrow/driver/tiles.h"

#include "field/narrow/scalars.h"
#include "field/nonzeros.h"

/* The most steps in a block: a panel's factors and one tile of b then fit the first-level cache. */
#define MOST_STEPS 224
/* A block spans LEAST_BLOCK_BYTES bytes of each row, so that packing reads whole cache lines and
 * preparing the factors is a small part of the work. */
#define LEAST_BLOCK_BYTES 256
/* A block of few steps could be wider than this, but that would save no more preparing. */
#define MOST_TILES 64
/* Consecutive steps have a faster loop, so a panel keeps its zero steps if there is at most one in
 * TOLERATED_ZERO_SHARE. */
#define TOLERATED_ZERO_SHARE 32

ALWAYS_INLINE size_t count_factors(size_t size, const char *any, size_t count)
{
    size_t nonzeros = 0;
    for (size_t first = 0; first < count; first += 64)
        nonzeros += count_bits(nonzero_mask(any, size, first, count));
    return nonzeros;
}

/* Gives the panel the block's steps. If enough of them have a zero factor in every row, which `any`
 * shows, it lists the others in `room` and gives those. */
ALWAYS_INLINE void choose_steps(size_t size, const packed_block *block, const char *any,
                                packed_step *room, panel *rows)
{
    size_t first = block->steps[0].group, span = block->steps[block->count - 1].group + 1 - first;
    rows->steps = block->steps;
    rows->count = block->count;
    if (count_factors(size, any + first * size, span) >=
        block->count - block->count / TOLERATED_ZERO_SHARE)
        return;
    size_t count = 0;
    for (size_t s = 0; s < block->count; s++) {
        room[count] = block->steps[s];
        count += narrow_get(any, block->steps[s].group, size) != 0;
    }
    rows->steps = room;
    rows->count = count;
}

/* Packs the block, and multiplies each panel of the part by it. */
static void multiply_block(const product_part *part, const packed_block *block)
{
    const micro_kernels *k = part->k;
    const block_product *p = block->product;
    size_t first = block->steps[0].group, end = block->steps[block->count - 1].group + 1;
    size_t scalars = smaller(end * k->group, p->inner) - first * k->group;
    size_t size = part->f->size, stride = FACTOR_STRIDE * k->factor_bytes;
    const char *a = scalar_at(part->f, p->a, first * k->group);
    uint32_t any[MOST_SPAN + WIDEST_VECTOR];
    char *any_first = (char *)any + first * k->factor_bytes;
    packed_step room[MOST_STEPS];

    panel rows = {.factors = part->scratch};
    k->pack(part->f, block);
    for (size_t i = 0; i < part->count; i += rows.rows) {
        rows.rows = smaller(k->tile_rows, part->count - i);
        memset(any_first, 0, (end - first) * k->factor_bytes + WIDEST_VECTOR);
        for (size_t r = 0; r < rows.rows; r++) {
            rows.c[r] = p->c[part->rows[i + r]];
            k->prepare(part->f, part->scratch + r * stride + first * k->factor_bytes, any_first,
                       a + part->rows[i + r] * p->a_stride * size, scalars);
        }
        BY_NARROW_SIZE(k->factor_bytes, choose_steps, block, (const char *)any, room, &rows);
        k->multiply_tiles(part->f, block, &rows);
    }
}

/* Multiplies by some groups of rows of b, block by block from left to right. A group whose rows end
 * before a block is dropped, which leaves room for a wider block. */
static void multiply_steps(const product_part *part, const block_product *p, packed_step *steps,
                           size_t count, size_t factor_bytes)
{
    const micro_kernels *k = part->k;
    packed_block block = {p, steps, count, p->begin, p->begin, part->scratch + factor_bytes};
    for (; block.begin < p->end; block.begin = block.end) {
        size_t kept = 0, longest = 0;
        for (size_t s = 0; s < block.count; s++) {
            packed_step step = steps[s];
            step.place = (uint16_t)(kept * k->tile_step_bytes / PLACE_BYTES);
            steps[kept] = step;
            kept += step.length > block.begin;
            longest = step.length > longest ? step.length : longest;
        }
        if (!kept)
            return;
        size_t tiles = (USABLE_SCRATCH - factor_bytes) / (kept * k->tile_step_bytes);
        block.count = kept;
        block.end = smaller(block.begin + smaller(tiles, MOST_TILES) * k->tile_width,
                            smaller(p->end, longest));
        multiply_block(part, &block);
    }
}

void submul_by_tiles(const product_part *part, const uint64_t *used)
{
    const micro_kernels *k = part->k;
    const block_product *p = part->product;
    /* The scratch space holds the factors of a panel, their padding, and then the packed block. */
    size_t factor_bytes =
        CACHE_LINE *
        divide_up(k->tile_rows * FACTOR_STRIDE * k->factor_bytes + WIDEST_VECTOR, CACHE_LINE);
    size_t least_tiles = divide_up(LEAST_BLOCK_BYTES, k->tile_width * part->f->size);
    size_t most =
        smaller(MOST_STEPS, (USABLE_SCRATCH - factor_bytes) / k->tile_step_bytes / least_tiles);
    size_t groups = divide_up(p->inner, k->group);
    /* Blocks of equal depth leave no short one at the end. */
    most = divide_up(groups, divide_up(groups, most));

    packed_step steps[MOST_STEPS];
    for (size_t j = 0; j < p->inner;) {
        block_product range = product_from(part->f, p, j);
        size_t first = j, count = 0;
        for (size_t group = 0; group < MOST_SPAN && count < most && j < p->inner; group++) {
            uint32_t length = longest_used_row(p, used, j, k->group);
            j = smaller(j + k->group, p->inner);
            steps[count] = (packed_step){(uint16_t)group, 0, length};
            count += length > p->begin;
        }
        range.inner = j - first;
        multiply_steps(part, &range, steps, count, factor_bytes);
    }
}
