#include "field/narrow/driver/bit_blocks.h"

#include "field/nonzeros.h"

#define MOST_STEPS (MOST_BIT_TERMS / 8)
#define FACTOR_BYTES ((size_t)MOST_BIT_ROWS * MOST_STEPS)
/* Lines are faster on fewer rows, and where fewer than one scalar in so many is not zero. */
#define LEAST_ROWS 12
#define SCALARS_PER_NONZERO 20

_Static_assert(FACTOR_BYTES + BIT_ROOM_BYTES <= USABLE_SCRATCH, "both fit the scratch space");

/* Returns the number of non-zero scalars, and marks their columns in `used`. */
static size_t pack_factors(const field *f, const block_product *p, uint8_t *factors, size_t stride,
                           uint64_t *used)
{
    size_t nonzeros = 0;
    memset(factors + p->rows / 8 * stride, 0, p->rows % 8 ? stride : 0);
    for (size_t i = 0; i < p->rows; i++) {
        uint8_t *to = factors + i / 8 * stride + i % 8;
        for (size_t j = 0; j < p->inner; j += 64) {
            const char *a = product_factor(f, p, i, 0);
            uint64_t mask =
                p->a_has_rows ? nonzero_mask(a, 0, j, p->inner) : nonzero_mask(a, 1, j, p->inner);
            used[j / 64] |= mask;
            nonzeros += count_bits(mask);
#pragma GCC unroll 8
            for (size_t k = 0; k < 64; k += 8)
                to[j + k] = (uint8_t)(mask >> k);
        }
    }
    return nonzeros;
}

bool submul_by_bit_blocks(const micro_kernels *k, const field *f, const block_product *p,
                          char *scratch)
{
    if (p->rows < LEAST_ROWS)
        return false;
    uint64_t used[MOST_BIT_TERMS / 64] = {0};
    size_t stride = 64 * divide_up(p->inner, 64), count = 0;
    size_t nonzeros = pack_factors(f, p, (uint8_t *)scratch, stride, used);
    packed_step steps[MOST_STEPS];
    for (size_t group = 0; 8 * group < p->inner; group++) {
        uint32_t length = longest_used_row(p, used, 8 * group, 8);
        steps[count] = (packed_step){(uint16_t)group, 0, length};
        count += length > p->begin;
    }
    if (nonzeros * SCALARS_PER_NONZERO < 8 * count * p->rows)
        return false;

    bit_block block = {p,        (const uint8_t *)scratch, stride, steps, count,
                       p->begin, scratch + FACTOR_BYTES};
    for (; block.count && block.column < p->end; block.column += k->bit_strip_width) {
        size_t kept = 0;
        for (size_t s = 0; s < block.count; s++) {
            steps[kept] = steps[s];
            kept += steps[s].length > block.column;
        }
        block.count = kept;
        if (kept)
            k->multiply_bits(&block);
    }
    return true;
}
