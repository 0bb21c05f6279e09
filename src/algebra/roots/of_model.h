/* Roots from a model, in two steps. They need no shape position: the definitions are the way back
 * from the values of the free variables. */
#ifndef M5GB_ALGEBRA_ROOTS_OF_MODEL_H
#define M5GB_ALGEBRA_ROOTS_OF_MODEL_H

#include "algebra/model/model.h"
#include "algebra/roots/list.h"
#include "poly/dense/dense.h"

typedef struct {
    const model *model;
    dense eliminant;    /* in the last free variable, or zero */
    const polys *basis; /* what binds several free variables, and then the definitions */
} eliminated_model;

/* NULL if it finds no bound on the free variables. */
const eliminated_model *model_eliminate(pool *p, const model *m);
/* Appends the roots, unsorted, or one of them. */
void model_roots(root_list *roots, const eliminated_model *e, bool first);

#endif
