/* A bit block by the method of the Four Russians: a table has all sums of four rows of b, so one
 * look-up does four products. Larger tables would not fit the first-level cache. */

#define STRIP_VECTORS ((size_t)4)
#define BIT_STRIP_WIDTH (8 * STRIP_VECTORS * sizeof(vec))
/* The tables of STEPS_AT_ONCE steps, two for each, take 32 KiB. */
#define STEPS_AT_ONCE ((size_t)1024 / (STRIP_VECTORS * sizeof(vec)))
/* The tables push the rows of c out of the first-level cache, so those are fetched early. */
#define ROWS_AHEAD 3

typedef vec sum_table[16][STRIP_VECTORS];
_Static_assert(2 * STEPS_AT_ONCE * sizeof(sum_table) <= BIT_ROOM_BYTES, "the tables have room");

INLINE void fill_table(sum_table table, const block_product *p, size_t first, size_t column)
{
    UNROLLED (v, STRIP_VECTORS) {
        vec rows[4], sum = {0};
        UNROLLED (i, 4)
            rows[i] = bit_row_vector(p, first + i, column + v * 8 * sizeof(vec), 0);
        table[0][v] = sum;
        /* In Gray's order each sum differs from the last by one row. */
        UNROLLED (i, 15)
            table[(i + 1) ^ (i + 1) >> 1][v] = sum ^= rows[__builtin_ctzll(i + 1)];
    }
}

/* Rows of b lie anywhere, which defeats the prefetcher. Fetching many at once would stall, so each
 * row of c fetches the next strip of one. */
INLINE void fetch_next_strip(const block_product *p, size_t j, size_t column)
{
    if (j < p->inner && column + BIT_STRIP_WIDTH < p->b_length[j])
        UNROLLED (line, BIT_STRIP_WIDTH / 8 / CACHE_LINE)
            __builtin_prefetch((const char *)p->b[j] + (column + 2 * BIT_STRIP_WIDTH) / 8 - 1 -
                                   line * CACHE_LINE,
                               0, 2);
}

/* Adds to each row what `count` steps give. If `whole`, the rows reach the end of the strip. */
INLINE void look_up_sums(const bit_block *block, const packed_step *steps, size_t count, bool whole)
{
    const block_product p = *block->product;
    sum_table *tables = (sum_table *)block->room;
    const uint8_t *band = block->factors;
    size_t column = block->column, stride = block->stride, places[STEPS_AT_ONCE] = {0};
    for (size_t s = 0; s < count; s++)
        places[s] = (size_t)8 * steps[s].group;
    for (size_t i = 0; i < p.rows; i++, band += i % 8 ? 1 : stride - 7) {
        char *c = (char *)p.c[i] + column / 8;
        vec sums[STRIP_VECTORS];
        const char *later = (const char *)p.c[smaller(i + ROWS_AHEAD, p.rows - 1)] + column / 8;
        UNROLLED (line, sizeof sums / CACHE_LINE + 1)
            __builtin_prefetch(later + smaller(line * CACHE_LINE, sizeof sums - 1), 1);
        if (i < 8 * count)
            fetch_next_strip(&p, places[i / 8] + i % 8, column);
        UNROLLED (v, STRIP_VECTORS)
            sums[v] = whole ? vec_load(c + v * sizeof(vec)) : (vec){0};
        UNROLLED (s, STEPS_AT_ONCE) {
            if (s < count) {
                size_t factor = band[places[s]];
                const vec *low = tables[2 * s][factor % 16], *high = tables[2 * s + 1][factor / 16];
                /* An indexed address would cost each load a second operation. */
                __asm__("" : "+r"(low), "+r"(high));
                UNROLLED (v, STRIP_VECTORS) {
                    sums[v] ^= low[v];
                    PIN(sums[v]);
                    sums[v] ^= high[v];
                    PIN(sums[v]);
                }
            }
        }
        UNROLLED (v, STRIP_VECTORS) {
            if (whole)
                vec_store(c + v * sizeof(vec), sums[v]);
            else
                bit_row_add(&p, i, column + v * 8 * sizeof(vec), sums[v]);
        }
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
        if (count == STEPS_AT_ONCE && block->column + BIT_STRIP_WIDTH <= p->end)
            look_up_sums(block, steps, STEPS_AT_ONCE, true);
        else
            look_up_sums(block, steps, count, false);
    }
}
