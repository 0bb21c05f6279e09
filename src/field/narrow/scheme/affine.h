/* GF(2^k) with GFNI: multiplying by a scalar is linear over GF(2), whatever the modulus. */
#define SCHEME affine
#define SCHEME_INSTRUCTION "vgf2p8affineqb"
#define SCHEME_TILES
#include "field/narrow/scheme/raw.h"

enum {
    affine_bits = 8,
    affine_line_vectors = 8,
    affine_tile_rows = VECTOR_REGISTERS * 3 / 8,
    affine_tile_vectors = 2,
    affine_tile_cost = 22,
    affine_cost = 8,
};
typedef vec affine_sum;

INLINE void affine_step(const binary_data *k, vec *sum, affine_factor a, const vec *b)
{
    vec matrix = vec_repeat64(k->matrices[a]);
#if defined(__clang__) && !defined(VECTOR_EMULATED)
    /* Some versions of Clang encode a wrong offset if they merge the load into the multiply. */
    __asm__("" : "+v"(matrix));
#endif
    *sum ^= V(gf2p8affine_epi64_epi8)(*b, matrix, 0);
}

INLINE vec affine_finish(const binary_data *k, vec c, vec sum, size_t folds)
{
    return c ^ sum;
}

#include "field/narrow/micro/kernels.h"
