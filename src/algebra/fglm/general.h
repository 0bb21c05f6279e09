/* The change of order for any zero-dimensional ideal. */
#ifndef M5GB_ALGEBRA_FGLM_GENERAL_H
#define M5GB_ALGEBRA_FGLM_GENERAL_H

#include "algebra/fglm/quotient_space.h"

/* `ascending` lists the smallest `variables` of the target order. The result is the basis of what
 * has no others. */
polys *fglm_general(pool *p, quotient_space *space, const order *target, const uint32_t *ascending,
                    size_t variables);

#endif
