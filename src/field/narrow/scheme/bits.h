/* GF(2): exclusive or. Lines take a row of b at a time, and bit blocks take eight. */
#define SCHEME bits
#ifdef TARGET_HAS_AFFINE
#define SCHEME_INSTRUCTION "vgf2p8affineqb"
#else
#define SCHEME_INSTRUCTION "xor"
#endif
#define SCHEME_BITS
#include "field/narrow/driver/bit_blocks.h"
#include "field/narrow/scheme/raw.h"
#include "field/row.h"

enum { bits_bits = 1, bits_line_vectors = 8, bits_cost = 1 };
typedef vec bits_sum;

INLINE void bits_step(const void *data, vec *sum, bits_factor a, const vec *b)
{
    if (a)
        *sum ^= *b;
}

INLINE vec bits_finish(const void *data, vec c, vec sum, size_t folds)
{
    return c ^ sum;
}

/* The vector at `column` of row j of b, which may have ended or be missing. Rows lie anywhere,
 * which defeats the prefetcher, so this fetches what the next strip of this width, if any, will
 * read. */
INLINE vec bit_row_vector(const block_product *p, size_t j, size_t column, size_t strip_width)
{
    size_t end = j < p->inner ? smaller(p->b_length[j], p->end) : 0;
    if (column >= end)
        return (vec){0};
    const char *at = (const char *)p->b[j] + column / 8;
    if (strip_width)
        __builtin_prefetch(at + strip_width / 8, 0, 2);
    return vec_load_upto(at, (end - column) / 8);
}

INLINE void bit_row_add(const block_product *p, size_t i, size_t column, vec sum)
{
    char *at = (char *)p->c[i] + column / 8;
    if (column < p->end)
        vec_store_upto(at, (p->end - column) / 8, vec_load_upto(at, (p->end - column) / 8) ^ sum);
}

#ifdef TARGET_HAS_AFFINE
#include "field/narrow/micro/bit_affine.h"
#else
#include "field/narrow/micro/bit_tables.h"
#endif

#include "field/narrow/micro/kernels.h"
