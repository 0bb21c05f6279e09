/* The route through a model of a cipher, which algebra/model/ finds and eliminates. */
#ifndef M5GB_ALGEBRA_ROUTES_MODEL_H
#define M5GB_ALGEBRA_ROUTES_MODEL_H

#include "algebra/model/model.h"
#include "algebra/routes/goal.h"

/* Why it is not worth searching the input for a model, or NULL. */
const char *obstacle_to_model(const polys *input);
outlook outlook_of_model(const model *m);
/* NULL if there is no model, if the order does not suit, or if shape position cannot be shown. */
polys *basis_by_model(pool *p, const polys *input, basis_goal *goal);

#endif
