/* Computing under a degree bound, with a result that depends on the input and the bound alone. */
#ifndef M5GB_ENGINE_BOUNDED_H
#define M5GB_ENGINE_BOUNDED_H

#include "engine/goal.h"
#include "poly/polys.h"

polys *bounded_basis(pool *p, const polys *input, engine_goal *goal);

#endif
