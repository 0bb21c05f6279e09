/* Generators that do not reduce each other, without the pairs that would make them a basis. */
#ifndef M5GB_ALGEBRA_OPERATIONS_INTERREDUCE_H
#define M5GB_ALGEBRA_OPERATIONS_INTERREDUCE_H

#include "algebra/operations/extended.h"

/* What m5gb_interreduce() describes. */
polys *interreduce(pool *p, presentation m);

#endif
