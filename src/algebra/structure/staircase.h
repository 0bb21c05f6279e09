/* The number of solutions of a zero-dimensional ideal, with multiplicity: the terms that no lead of
 * its basis divides. */
#ifndef M5GB_ALGEBRA_STRUCTURE_STAIRCASE_H
#define M5GB_ALGEBRA_STRUCTURE_STAIRCASE_H

#include "poly/polys.h"

/* Of a reduced basis. It only serves the statistics, so it gives 0 if counting would take more than
 * a small part of the run's work, as it does in positive dimension. From 2^53 on it gives
 * UINT64_MAX.
 */
uint64_t staircase_size(run *r, const polys *basis);

#endif
