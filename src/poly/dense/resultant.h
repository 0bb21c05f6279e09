/* The resultant of two grids in the axes 0 and 1. */
#ifndef M5GB_POLY_DENSE_RESULTANT_H
#define M5GB_POLY_DENSE_RESULTANT_H

#include "poly/dense/grid.h"

/* With respect to axis 1, which both have. Returns false if the field has too
 * few points to interpolate it. */
bool grid_resultant(dense_ring *ring, dense *resultant, const grid *a, const grid *b);

#endif
