/* The block product of all narrow fields: one driver over a table of micro-kernels.
 *
 * Dense rows of `a` go through "tiles": a block of b is packed once, and a few rows of c at a time
 * add up in registers. The other rows become "lines": lists of their non-zero entries, which read b
 * in place. */
#ifndef M5GB_FIELD_NARROW_DRIVER_PRODUCT_H
#define M5GB_FIELD_NARROW_DRIVER_PRODUCT_H

#include "field/narrow/driver/part.h"

/* A field_kernel's submul, with SCRATCH_BYTES of scratch space. */
void narrow_submul(const micro_kernels *k, const field *f, const block_product *product,
                   void *scratch);

#endif
