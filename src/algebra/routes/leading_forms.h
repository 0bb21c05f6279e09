/* The engine on a graded order, helped by the leading forms: the parts of highest degree. */
#ifndef M5GB_ALGEBRA_ROUTES_LEADING_FORMS_H
#define M5GB_ALGEBRA_ROUTES_LEADING_FORMS_H

#include "engine/engine.h"

/* As engine_basis(). Once the leading forms prove that no more degrees will fall, it skips all
 * reductions to zero. */
polys *basis_with_leading_forms(pool *p, const polys *input, engine_goal *goal);

#endif
