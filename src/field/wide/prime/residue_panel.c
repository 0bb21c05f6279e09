#include "field/wide/prime/residue_panel.h"

#include "base/cpu.h"

#if CPU_X86
#include "field/wide/prime/residue_lanes.h"

#define WITH_VNNI CPU_TARGET(CPU_NEEDS_AVX512_VNNI)

VECTORISED static void multiply_avx2(strip_sums *result, size_t sum_stride,
                                     const short_pair *factors, size_t factor_stride,
                                     const strip_residues *entries, size_t steps)
{
    __m256i sums[PANEL_ROWS][STRIP_VECTORS] = {0};
    for (const strip_residues *last = entries + steps; entries < last; entries++, factors++)
        EACH (i, PANEL_ROWS)
            EACH (v, STRIP_VECTORS)
                add_products(&sums[i][v], repeated(factors + i * factor_stride),
                             ((const __m256i *)entries)[v]);
    EACH (i, PANEL_ROWS)
        EACH (v, STRIP_VECTORS)
            ((__m256i *)(result + i * sum_stride))[v] = sums[i][v];
}

WITH_VNNI SPECIALISED void add_step(__m512i *sums, const short_pair *factors, size_t factor_stride,
                                    const strip_residues *entries)
{
    __m512i strip = _mm512_loadu_si512(entries);
    EACH (i, PANEL_ROWS) {
        /* With the intrinsic, GCC copies each sum to another register and back. */
        __m512i sum = sums[i];
        __asm__("vpdpwssd %2%{1to16%}, %1, %0"
                : "+v"(sum)
                : "v"(strip), "m"(factors[i * factor_stride]));
        sums[i] = sum;
    }
}

/* A strip is one vector. Even and odd steps add up apart, so that neither waits for the other. */
WITH_VNNI static void multiply_vnni(strip_sums *result, size_t sum_stride,
                                    const short_pair *factors, size_t factor_stride,
                                    const strip_residues *entries, size_t steps)
{
    __m512i even[PANEL_ROWS] = {0}, odd[PANEL_ROWS] = {0};
    for (; steps >= 2; steps -= 2, entries += 2, factors += 2) {
        add_step(even, factors, factor_stride, entries);
        add_step(odd, factors + 1, factor_stride, entries + 1);
    }
    if (steps)
        add_step(even, factors, factor_stride, entries);
    EACH (i, PANEL_ROWS)
        _mm512_storeu_si512(result + i * sum_stride, _mm512_add_epi32(even[i], odd[i]));
}

const panel_kernel *choose_panel_kernel(m5gb_kernel level)
{
    static const panel_kernel avx2 = {multiply_avx2, 22, 22}, vnni = {multiply_vnni, 6, 11};
    return cpu_features() & cpu_features_allowed(level) & CPU_AVX512_VNNI ? &vnni : &avx2;
}
#endif
