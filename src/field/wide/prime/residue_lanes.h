/* The AVX2 vectors in which a strip of residues is multiplied. */
#ifndef M5GB_FIELD_WIDE_PRIME_RESIDUE_LANES_H
#define M5GB_FIELD_WIDE_PRIME_RESIDUE_LANES_H

#include "base/cpu.h"
#include "field/wide/prime/residue_system.h"

#include <immintrin.h>
#include <string.h>

#define VECTORISED CPU_TARGET(CPU_NEEDS_AVX2)
#define LANES ((size_t)8)
#define STRIP_VECTORS (RESIDUE_STRIP / LANES)

VECTORISED SPECIALISED __m256i repeated(const short_pair *pair)
{
    int32_t lane;
    memcpy(&lane, pair, sizeof lane);
    return _mm256_set1_epi32(lane);
}

/* Adds to each lane the two products of its halves. */
VECTORISED SPECIALISED void add_products(__m256i *sum, __m256i a, __m256i b)
{
    __m256i total = _mm256_add_epi32(*sum, _mm256_madd_epi16(a, b));
    /* This keeps GCC from reordering the additions, which costs it more registers than there are.
     */
    __asm__("" : "+x"(total));
    *sum = total;
}

#endif
