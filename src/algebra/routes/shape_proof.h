#ifndef M5GB_ALGEBRA_ROUTES_SHAPE_PROOF_H
#define M5GB_ALGEBRA_ROUTES_SHAPE_PROOF_H

#include "engine/engine.h"

/* The engine's elements, if the ideal proves to have as many solutions as their leads leave terms.
 * Otherwise NULL. `is_spent` is set once the dear part was done. */
polys *basis_by_shape_proof(pool *p, const polys *input, const engine_pause *at, bool *is_spent);

#endif
