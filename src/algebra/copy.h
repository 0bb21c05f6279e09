#ifndef M5GB_ALGEBRA_COPY_H
#define M5GB_ALGEBRA_COPY_H

#include "poly/polys.h"

/* The same polynomials under an order on the same variables. */
static inline polys *polys_copy(pool *p, const polys *from, const order *o)
{
    polys *copy = polys_new(p, from->field, o);
    polys_append_from(copy, from, 0, from->count);
    return copy;
}

#endif
