/* One computation of a basis, from the import of its input to the export of its result. */
#ifndef M5GB_ENGINE_COMPUTE_H
#define M5GB_ENGINE_COMPUTE_H

#include "engine/goal.h"
#include "poly/polys.h"

/* As engine_basis(), but under a degree bound the result may depend on the strategy, unless
 * `fixed_path` is set. */
polys *compute_basis(pool *p, const polys *input, engine_goal *goal, bool fixed_path);

#endif
