/* Cache blocking for dense rows. A packed block of b stays in the second-level cache, and the
 * factors of one row of tiles in the first. */
#include "field/narrow/product.h"

#include "field/nonzeros.h"

#define MOST_GROUPS 224
#define MOST_TILES 64
/* A block spans this many bytes of each row, so that packing reads whole cache lines and preparing
 * the factors is a small part of the work. */
#define LEAST_BLOCK_BYTES 256

/* Lists up to `most` rows of b that matter from column `begin` on, and moves *next past them. */
static size_t list_inner(const block_product *p, const uint64_t *used, size_t begin, size_t most,
                         size_t *next, uint16_t *inner)
{
    size_t count = 0, j = *next;
    for (; j < p->inner && count < most; j++) {
        inner[count] = (uint16_t)j;
        count += (used[j / 64] >> j % 64 & 1) & (p->b_length[j] > begin);
    }
    *next = j;
    if (!count)
        return 0;

    /* Multiplying by a few zeros is cheaper than gathering the scalars one by one. */
    size_t first = inner[0], span = inner[count - 1] + 1 - first;
    if (span == count || span > count + count / 8)
        return count;
    count = smaller(span, most);
    for (size_t i = 0; i < count; i++)
        inner[i] = (uint16_t)(first + i);
    *next = first + count;
    return count;
}

static void find_first_groups(const micro_kernels *k, const packed_block *block, uint16_t *first)
{
    size_t i = 0;
    for (size_t column = block->begin; column < block->end; column += k->tile_width) {
        while (i < block->count && block->product->b_length[block->inner[i]] <= column)
            i++;
        *first++ = (uint16_t)(i < block->count ? i / k->group : block->groups);
    }
}

/* The scalars of a row of `a` that meet the block, and how many are left without trailing zeros. */
ALWAYS_INLINE const char *block_scalars(size_t size, const packed_block *block, size_t row,
                                        char *gathered, size_t *extent)
{
    const char *a = (const char *)block->product->a + row * block->product->a_stride * size;
    const uint16_t *inner = block->inner;
    size_t count = block->count;
    if (inner[count - 1] + 1u - inner[0] == count) {
        a += inner[0] * size;
    } else {
        for (size_t i = 0; i < count; i++)
            memcpy(gathered + i * size, a + inner[i] * size, size);
        a = gathered;
    }
    *extent = divide_up(nonzero_bytes(a, count * size), size);
    return a;
}

static void prefetch_scalars(const field *f, const packed_block *block, size_t row)
{
    const char *a = scalar_at(f, block->product->a, row * block->product->a_stride);
    size_t end = block->inner[block->count - 1] * f->size;
    for (size_t at = block->inner[0] * f->size; at < end; at += 64)
        __builtin_prefetch(a + at);
    __builtin_prefetch(a + end);
}

static void multiply_block(const product_rows *part, const packed_block *block, char *factors)
{
    const micro_kernels *k = part->k;
    uint16_t first[MOST_TILES];
    uint32_t gathered[MOST_GROUPS];
    tile_row tiles = {.factors = factors, .first = first};
    find_first_groups(k, block, first);
    k->pack(part->f, block);

    for (size_t i = 0; i < part->count; i += tiles.rows) {
        size_t longest = 0, extent;
        tiles.rows = smaller(k->tile_rows, part->count - i);
        for (size_t r = 0; r < tiles.rows; r++) {
            size_t row = part->rows[i + r];
            const char *a =
                BY_NARROW_SIZE(part->f, block_scalars, block, row, (char *)gathered, &extent);
            k->prepare(part->f, factors + r * FACTOR_STRIDE * k->factor_bytes, a, block->count);
            tiles.c[r] = block->product->c[row];
            longest = extent > longest ? extent : longest;
            if (i + r + k->tile_rows < part->count)
                prefetch_scalars(part->f, block, part->rows[i + r + k->tile_rows]);
        }
        tiles.last = divide_up(longest, k->group);
        k->multiply_tiles(part->f, block, &tiles);
    }
}

void submul_by_tiles(const product_rows *part, const uint64_t *used)
{
    const micro_kernels *k = part->k;
    const block_product *p = part->product;
    size_t factor_bytes = k->tile_rows * FACTOR_STRIDE * k->factor_bytes;
    size_t steps = (USABLE_SCRATCH - factor_bytes) / k->tile_step_bytes;
    size_t least_tiles = divide_up(LEAST_BLOCK_BYTES, k->tile_width * part->f->size);
    size_t groups = divide_up(p->inner, k->group);
    groups = divide_up(groups, divide_up(groups, smaller(MOST_GROUPS, steps / least_tiles)));
    size_t width = smaller(steps / groups, MOST_TILES) * k->tile_width;

    uint16_t inner[MOST_GROUPS * MOST_GROUP];
    packed_block block = {.product = p, .inner = inner, .packed = part->scratch + factor_bytes};
    for (block.begin = p->begin; block.begin < p->end; block.begin = block.end) {
        block.end = smaller(block.begin + width, p->end);
        size_t next = 0;
        while ((block.count = list_inner(p, used, block.begin, groups * k->group, &next, inner))) {
            block.groups = divide_up(block.count, k->group);
            multiply_block(part, &block, part->scratch);
        }
    }
}
