/* Cache blocking for dense rows. A packed block of b stays in the second-level cache, and the
 * factors of one panel in the first. */
#ifndef M5GB_FIELD_NARROW_DRIVER_TILES_H
#define M5GB_FIELD_NARROW_DRIVER_TILES_H

#include "field/narrow/driver/part.h"

/* Bit j of `used` is clear only if column j of `a` is zero in all rows of the part. */
void submul_by_tiles(const product_part *part, const uint64_t *used);

#endif
