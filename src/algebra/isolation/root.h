/* One root of a squarefree integer polynomial that has no rational root, in a region that holds no
 * other. */
#ifndef M5GB_ALGEBRA_ISOLATION_ROOT_H
#define M5GB_ALGEBRA_ISOLATION_ROOT_H

#include "algebra/isolation/evaluator.h"

typedef struct {
    evaluator *f, *derivative;
    bool is_real;
    acb_ptr ball; /* it holds the root, once root_refine() has set it */
    /* A real root lies between two ends, where f has these values. */
    acb_ptr ends, values;
    slong stride; /* the bits that the next step hopes to gain */
    /* Another lies above the real axis, in a disk. Newton's method converges from its centre. */
    acb_ptr centre;
    arb_ptr radius;
} isolated_root;

typedef LIST(isolated_root) isolated_roots;

/* Appends one whose region is for the caller to set. The pointer holds until the next append. */
isolated_root *roots_append_isolated(isolated_roots *roots, evaluator *f, evaluator *derivative,
                                     bool is_real);
/* Gives the ball at least this relative accuracy. */
void root_refine(isolated_root *root, slong bits);

#endif
