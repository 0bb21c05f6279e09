/* The product of the distinct irreducible factors of a dense polynomial. */
#ifndef M5GB_POLY_DENSE_SQUAREFREE_H
#define M5GB_POLY_DENSE_SQUAREFREE_H

#include "poly/dense/dense.h"

/* Of a polynomial that is not zero. */
dense dense_derivative(dense_ring *ring, dense a);
/* Monic. The polynomial is not zero. */
dense dense_squarefree_part(dense_ring *ring, dense a);

#endif
