/* The block product through a residue system, for AVX2. It exists on x86 only. */
#ifndef M5GB_FIELD_WIDE_PRIME_RESIDUE_PRODUCT_H
#define M5GB_FIELD_WIDE_PRIME_RESIDUE_PRODUCT_H

#include "field/wide/prime/residue_system.h"

/* A field_kernel's submul. It leaves slabs that are too small or too sparse to `combine`. */
void residue_submul(const field *f, const block_product *product, void *scratch, combiner *combine);
size_t residue_scratch_bytes(const residue_system *system);

#endif
