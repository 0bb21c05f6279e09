/* A shortcut through the leading forms: the parts of highest degree. */
#ifndef M5GB_ALGEBRA_ROUTES_LEADING_FORMS_H
#define M5GB_ALGEBRA_ROUTES_LEADING_FORMS_H

#include "engine/engine.h"

/* If they prove that no more degrees will fall, the reduced basis, without any more reductions to
 * zero. Otherwise NULL. Where F5 finds syzygies once it tends to in every degree, so running it
 * sets `is_spent`. */
polys *basis_by_leading_forms(pool *p, const polys *input, const engine_pause *at, bool *is_spent);

#endif
