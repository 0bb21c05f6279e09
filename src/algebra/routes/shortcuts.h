/* The engine on a graded order, with proofs that spare it reductions to zero. */
#ifndef M5GB_ALGEBRA_ROUTES_SHORTCUTS_H
#define M5GB_ALGEBRA_ROUTES_SHORTCUTS_H

#include "engine/engine.h"

/* As engine_basis(). */
polys *basis_with_shortcuts(pool *p, const polys *input, engine_goal *goal);

#endif
