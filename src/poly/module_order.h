/* Orders on free modules. order.h explains their unit vectors. */
#ifndef M5GB_POLY_MODULE_ORDER_H
#define M5GB_POLY_MODULE_ORDER_H

#include "poly/order.h"

/* By the ring's order and its rules for components, to which it refers. Rank 0 gives the ring's. */
const order *order_of_module(pool *p, const order *ring, size_t rank);
/* Degrevlex on the same terms as `like`, and then the component. There is a weight for each
 * variable, those of unit vectors included, or else NULL. */
const order *order_degrevlex_like(pool *p, const order *like, const int64_t *weights);
/* The components from `first_cofactor` on are smaller than all others. Then it goes by the degree
 * plus the component's shift, and on as degrevlex does. NULL weights are 1. */
const order *order_with_cofactors(pool *p, size_t variables, size_t rank, size_t first_cofactor,
                                  const int64_t *weights, const uint64_t *shifts);

#endif
