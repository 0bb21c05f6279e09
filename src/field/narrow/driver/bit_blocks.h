/* Dense products over GF(2). The scalars of `a` are packed, so that a byte stands for a group of
 * eight rows of b, and the columns go strip by strip. */
#ifndef M5GB_FIELD_NARROW_DRIVER_BIT_BLOCKS_H
#define M5GB_FIELD_NARROW_DRIVER_BIT_BLOCKS_H

#include "field/narrow/driver/part.h"

/* The largest product whose factors and packed strip fit the scratch space. */
#define MOST_BIT_ROWS 384
#define MOST_BIT_TERMS 1024

/* Returns false, and does nothing, if the product has too few rows or is too sparse. */
bool submul_by_bit_blocks(const micro_kernels *k, const field *f, const block_product *p,
                          char *scratch);

#endif
