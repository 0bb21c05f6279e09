/* Elimination ideals and modules. */
#ifndef M5GB_ALGEBRA_OPERATIONS_ELIMINATE_H
#define M5GB_ALGEBRA_OPERATIONS_ELIMINATE_H

#include "algebra/operations/extended.h"

/* What m5gb_eliminate() describes. Elements that are zero in the quotient are left out. */
polys *eliminate(pool *p, presentation m, const size_t *variables, size_t count);

#endif
