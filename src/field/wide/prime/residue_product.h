/* The block product through a residue system, for AVX2. It exists on x86 only. */
#ifndef M5GB_FIELD_WIDE_PRIME_RESIDUE_PRODUCT_H
#define M5GB_FIELD_WIDE_PRIME_RESIDUE_PRODUCT_H

#include "field/wide/prime/residue_system.h"

/* A field_kernel's submul. It leaves blocks that are too small or too sparse to `combine`. */
void residue_submul(const field *f, const block_product *product, void *scratch, combiner *combine);
/* The kernel with another `submul`, which calls residue_submul. */
field_kernel residue_kernel(const field *f, field_kernel direct,
                            void (*submul)(const field *, const block_product *, void *));

#endif
