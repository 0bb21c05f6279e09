/* Moving polynomials and vectors between a ring and its modules. */
#ifndef M5GB_POLY_VECTORS_H
#define M5GB_POLY_VECTORS_H

#include "poly/polys.h"

/* Writes the unit vector of a component behind the exponents of the ring's variables. */
void vectors_set_component(const order *o, exponent *e, uint32_t component);
/* The component's unit vector. */
term vectors_unit(term_table *table, uint32_t component);

/* Appends [first, first + count) of another list, with each component `offset` further. A ring's
 * polynomials come from component 0, and a ring forgets components. Scalars stay scalars. */
void vectors_append(polys *list, const polys *from, size_t first, size_t count, int64_t offset);
/* The same, and variable v becomes v + variable_offset. One that the list lacks is set to 1. */
void vectors_append_moved(polys *list, const polys *from, size_t first, size_t count,
                          int64_t variable_offset, int64_t offset);
polys *vectors_copy(pool *p, const polys *from, const order *o, int64_t offset);
/* Appends all of a ring's polynomials as scalars. */
void vectors_append_scalars(polys *list, const polys *from);

static inline bool vectors_is_scalar(const polys *list, size_t i)
{
    return list->table->order->module.rank && list->at[i].length &&
           terms_component(list->table, list->at[i].terms[0]) == NO_COMPONENT;
}

/* Whether the module's vectors all lie in one component. That is NO_COMPONENT if there are none. */
bool vectors_share_component(const polys *list, uint32_t *component);

#endif
