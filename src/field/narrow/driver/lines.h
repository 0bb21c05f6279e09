/* Cache blocking for sparse rows, and for few rows. A batch of lines takes its terms from one range
 * of rows of b, so that they share a strip of those rows while it is in the cache. */
#ifndef M5GB_FIELD_NARROW_DRIVER_LINES_H
#define M5GB_FIELD_NARROW_DRIVER_LINES_H

#include "field/narrow/driver/part.h"

void submul_by_lines(const product_part *part);

#endif
