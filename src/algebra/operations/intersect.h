/* Intersections of ideals and modules. */
#ifndef M5GB_ALGEBRA_OPERATIONS_INTERSECT_H
#define M5GB_ALGEBRA_OPERATIONS_INTERSECT_H

#include "poly/polys.h"

/* What m5gb_intersect() describes. */
polys *intersect(pool *p, const polys *const *spans, size_t count, const polys *quotient);

#endif
