/* The innermost loop of a product through residues: a few rows times a strip, for one modulus. It
 * exists on x86 only. */
#ifndef M5GB_FIELD_WIDE_PRIME_RESIDUE_PANEL_H
#define M5GB_FIELD_WIDE_PRIME_RESIDUE_PANEL_H

#include "field/wide/prime/residue_system.h"

/* With AVX2, the sums of PANEL_ROWS rows take 12 of the 16 registers. */
#define PANEL_ROWS ((size_t)6)

typedef struct {
    /* Sets the sums of PANEL_ROWS rows. Each step takes one pair of factors from each row. */
    void (*multiply)(strip_sums *sums, size_t sum_stride, const short_pair *factors,
                     size_t factor_stride, const strip_residues *entries, size_t steps);
    /* A field_kernel's `cost` for each modulus: that of `multiply`, and that of the AVX2 products
     * within conversions on a processor of this kind. */
    unsigned cost, conversion_cost;
} panel_kernel;

/* The level is AVX2 or AVX512. */
const panel_kernel *choose_panel_kernel(m5gb_kernel level);

#endif
