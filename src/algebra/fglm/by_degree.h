/* The change of order from degrevlex in any dimension. */
#ifndef M5GB_ALGEBRA_FGLM_BY_DEGREE_H
#define M5GB_ALGEBRA_FGLM_BY_DEGREE_H

#include "poly/polys.h"

/* `ascending` lists the variables in the target order. Returns NULL if the staircase grows too
 * large. */
polys *fglm_by_degree(pool *p, const polys *basis, const order *target, const uint32_t *ascending);

#endif
