/* An ideal in shape position: the ring modulo it is that of the polynomials in one parameter modulo
 * the eliminant, and each variable is such a polynomial. */
#ifndef M5GB_ALGEBRA_SHAPE_SHAPE_H
#define M5GB_ALGEBRA_SHAPE_SHAPE_H

#include "poly/dense/dense.h"
#include "poly/polys.h"

typedef struct {
    dense_ring *ring;
    size_t variables;
    dense eliminant; /* monic */
    dense *values;   /* by variable, reduced */
} shape;

/* All of its polynomials are zero. */
shape shape_new(dense_ring *ring, size_t variables);
/* Whether the power of this variable is below every other variable, without which an eliminant of
 * that degree is no part of a basis. */
bool shape_suits_order(pool *p, const order *o, size_t parameter, exponent degree);
/* The reduced basis, if the parameter is this variable and suits the order. */
polys *shape_basis(pool *p, const shape *s, const order *o, size_t parameter);
/* Whether all of the polynomials vanish at the values, and about how much work it is to tell. */
bool shape_satisfies(const shape *s, const polys *system);
double shape_satisfying_work(const polys *system, size_t degree);

#endif
