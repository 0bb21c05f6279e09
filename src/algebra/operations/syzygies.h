/* The relations among generators. */
#ifndef M5GB_ALGEBRA_OPERATIONS_SYZYGIES_H
#define M5GB_ALGEBRA_OPERATIONS_SYZYGIES_H

#include "algebra/operations/extended.h"

/* Generators, by increasing lead, under an order with a component for each generator. They are
 * relations modulo the span of `others`, unless that is NULL. */
polys *syzygies_of(pool *p, presentation m, const polys *others, const order *o);

#endif
