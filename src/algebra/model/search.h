#ifndef M5GB_ALGEBRA_MODEL_SEARCH_H
#define M5GB_ALGEBRA_MODEL_SEARCH_H

#include "algebra/model/model.h"

/* The cheapest model that has the equations as they stand, or NULL. */
const model *model_search(pool *p, const polys *system, size_t wanted);

#endif
