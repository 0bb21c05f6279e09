/* Reducing x^100 as it stands leads through all terms of degree up to 100. Horner's rule multiplies
 * by one variable at a time and reduces after each, so it never goes far above the staircase. */
#ifndef M5GB_ALGEBRA_OPERATIONS_HORNER_H
#define M5GB_ALGEBRA_OPERATIONS_HORNER_H

#include "engine/engine.h"

/* The engine has this basis. Targets and results are under its order, and keep their factors. */
polys *normal_forms(pool *p, engine *e, const polys *basis, const polys *targets);

#endif
