/* A model with several free variables. Its core is what is left once the definitions of degree 1
 * are substituted, and the engine solves that under weights that keep the other definitions a
 * basis. */
#ifndef M5GB_ALGEBRA_MODEL_CORE_H
#define M5GB_ALGEBRA_MODEL_CORE_H

#include "algebra/model/model.h"
#include "poly/dense/dense.h"

/* The reduced lex basis of the core, in the model's places. NULL if it has positive dimension or
 * too many solutions. */
polys *core_basis(pool *p, const model *m);
/* For two free variables and definitions of degree 1. Appends two constraints, as polynomials in
 * the free variables, and returns their resultant, in the last. They vanish together at finitely
 * many points. Where that cannot be shown, it returns zero and appends nothing. */
dense core_resultant(dense_ring *ring, polys *list, const model *m);

#endif
