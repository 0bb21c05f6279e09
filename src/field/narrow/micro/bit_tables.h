/* A bit block by the method of the Four Russians: a table has all sums of four rows of b, so one
 * look-up does four products. Larger tables would not fit the first-level cache. */

#define STRIP_VECTORS ((size_t)4)
#define BIT_STRIP_WIDTH (8 * STRIP_VECTORS * sizeof(vec))
/* The tables of so many steps, two for each, take 32 KiB. */
#define STEPS_AT_ONCE ((size_t)1024 / (STRIP_VECTORS * sizeof(vec)))

typedef vec sum_table[16][STRIP_VECTORS];
_Static_assert(2 * STEPS_AT_ONCE * sizeof(sum_table) <= BIT_ROOM_BYTES, "the tables have room");

INLINE void fill_table(sum_table table, const block_product *p, size_t first, size_t column)
{
    UNROLLED (v, STRIP_VECTORS) {
        vec rows[4], sum = {0};
        UNROLLED (i, 4)
            rows[i] = bit_row_vector(p, first + i, column + v * 8 * sizeof(vec), BIT_STRIP_WIDTH);
        table[0][v] = sum;
        /* In Gray's order each sum differs from the last by one row. */
        UNROLLED (i, 15)
            table[(i + 1) ^ (i + 1) >> 1][v] = sum ^= rows[__builtin_ctzll(i + 1)];
    }
}

TARGET static void multiply_bits(const bit_block *block)
{
    const block_product *p = block->product;
    sum_table *tables = (sum_table *)block->room;
    for (size_t first = 0; first < block->count; first += STEPS_AT_ONCE) {
        const packed_step *steps = block->steps + first;
        size_t count = smaller(STEPS_AT_ONCE, block->count - first);
        for (size_t i = 0; i < 2 * count; i++)
            fill_table(tables[i], p, (size_t)8 * steps[i / 2].group + 4 * (i % 2), block->column);
        for (size_t i = 0; i < p->rows; i++) {
            const uint8_t *factors = block->factors + i / 8 * block->stride + i % 8;
            vec sums[STRIP_VECTORS] = {0};
            for (size_t s = 0; s < count; s++) {
                size_t factor = factors[(size_t)8 * steps[s].group];
                UNROLLED (v, STRIP_VECTORS)
                    sums[v] ^= tables[2 * s][factor % 16][v] ^ tables[2 * s + 1][factor / 16][v];
            }
            UNROLLED (v, STRIP_VECTORS)
                bit_row_add(p, i, block->column + v * 8 * sizeof(vec), sums[v]);
        }
    }
}
