/* Finding a model, however it is written. */
#ifndef M5GB_ALGEBRA_MODEL_FIND_H
#define M5GB_ALGEBRA_MODEL_FIND_H

#include "algebra/model/model.h"

/* The model that looks cheapest to eliminate, or NULL if there is none. One that has `wanted` as
 * its free variable spares a change of parameter. It may have more variables than the system, after
 * the system's own. If `is_racing`, the run's outlook falls for the long part of the search. */
const model *model_find(pool *p, const polys *system, size_t wanted, bool is_racing);

#endif
