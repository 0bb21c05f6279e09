/* Normal forms by one basis, in many calls. */
#ifndef M5GB_ALGEBRA_OPERATIONS_NORMALISER_H
#define M5GB_ALGEBRA_OPERATIONS_NORMALISER_H

#include "algebra/operations/extended.h"

typedef struct normaliser normaliser;

/* For targets of this rank. It is the basis's own unless that has polynomials. The basis
 * must outlive the normaliser, whose pools are closed like any other unless it is suspended. */
normaliser *normaliser_open(run *r, presentation basis, size_t rank);
size_t normaliser_rank(const normaliser *n);
/* Under the targets' order. */
polys *normaliser_forms(pool *p, normaliser *n, const polys *targets);
void normaliser_suspend(normaliser *n);
void normaliser_resume(normaliser *n, run *r);
/* NULL is allowed. */
void normaliser_close(normaliser *n);

#endif
