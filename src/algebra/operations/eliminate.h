/* Elimination ideals and modules, and preimages under maps of rings. */
#ifndef M5GB_ALGEBRA_OPERATIONS_ELIMINATE_H
#define M5GB_ALGEBRA_OPERATIONS_ELIMINATE_H

#include "algebra/operations/extended.h"
#include "algebra/operations/proved.h"

typedef struct {
    const size_t *at; /* NULL for the first ones */
    size_t count;
} variable_list;

/* On n variables. The rank is 0 for a ring. */
const order *eliminating_order(pool *p, size_t n, size_t rank, variable_list removed);
/* Of a basis under that order, what has none of the variable_list in the context. */
basis_selector eliminated_part;

/* What m5gb_eliminate() describes. Elements that are zero in the quotient are left out. */
polys *eliminate(pool *p, presentation m, variable_list removed);
/* What m5gb_preimage() describes. The target's generators may be NULL. */
polys *preimage(pool *p, const polys *images, presentation target, const order *source,
                const polys *source_quotient);

#endif
