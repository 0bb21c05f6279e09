/* A bit block with GFNI, which multiplies 8 by 8 matrices of bits in each 64 bits of a vector.
 * Eight vectors hold eight rows, transposed so that 64 bits have the same byte of each. */

#define BIT_STRIP_WIDTH (8 * sizeof(vec))
/* A tile is TILE_BANDS bands of eight rows of c, each with eight sums in registers. */
#define TILE_BANDS ((size_t)(VECTOR_REGISTERS - 8) / 8)

_Static_assert(MOST_BIT_TERMS * sizeof(vec) <= BIT_ROOM_BYTES, "a packed strip has room");

/* A byte has a number of 7 bits: its vector's, then its place among 16. A round rotates those by
 * one bit. So three rounds transpose, and four more undo it. */
INLINE void shuffle_bytes(vec *x, size_t rounds)
{
    UNROLLED (round, rounds) {
        vec old[8];
        UNROLLED (i, 8)
            old[i] = x[i];
        UNROLLED (i, 4) {
            x[2 * i] = V(unpacklo_epi8)(old[i], old[i + 4]);
            x[2 * i + 1] = V(unpackhi_epi8)(old[i], old[i + 4]);
        }
    }
}

/* The instruction wants a matrix by columns, the last first. Applied to unit vectors, it does that
 * itself, if the rows are in reverse. */
INLINE void pack_matrices(vec *to, const block_product *p, size_t first, size_t column)
{
    vec x[8];
    UNROLLED (i, 8)
        x[7 - i] = bit_row_vector(p, first + i, column, BIT_STRIP_WIDTH);
    shuffle_bytes(x, 3);
    UNROLLED (i, 8)
        to[i] = V(gf2p8affine_epi64_epi8)(vec_repeat64(0x0102040810204080), x[i], 0);
}

INLINE void multiply_bands(const bit_block *block, size_t first, size_t bands)
{
    const vec *matrices = (const vec *)block->room;
    const uint8_t *factors = block->factors + first * block->stride;
    vec sums[TILE_BANDS][8];
    UNROLLED (i, 8 * bands)
        sums[i / 8][i % 8] = (vec){0};
    for (size_t s = 0; s < block->count; s++, matrices += 8) {
        vec a[TILE_BANDS];
        UNROLLED (band, bands)
            a[band] = vec_repeat64(row_word(factors + band * block->stride, block->steps[s].group));
        UNROLLED (i, 8 * bands) {
            sums[i % bands][i / bands] ^=
                V(gf2p8affine_epi64_epi8)(a[i % bands], matrices[i / bands], 0);
            PIN(sums[i % bands][i / bands]);
        }
    }
    UNROLLED (band, bands) {
        shuffle_bytes(sums[band], 4);
        UNROLLED (i, 8)
            if (8 * (first + band) + i < block->product->rows)
                bit_row_add(block->product, 8 * (first + band) + i, block->column, sums[band][i]);
    }
}

TARGET static void multiply_bits(const bit_block *block)
{
    for (size_t s = 0; s < block->count; s++)
        pack_matrices((vec *)block->room + 8 * s, block->product, (size_t)8 * block->steps[s].group,
                      block->column);
    size_t band = 0, bands = divide_up(block->product->rows, 8);
    for (; band + TILE_BANDS <= bands; band += TILE_BANDS)
        multiply_bands(block, band, TILE_BANDS);
    for (; band < bands; band++)
        multiply_bands(block, band, 1);
}
