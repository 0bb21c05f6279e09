#ifndef M5GB_ENGINE_REDUCE_MATRIX_SUPERNODAL_H
#define M5GB_ENGINE_REDUCE_MATRIX_SUPERNODAL_H

#include "engine/reduce/matrix/macaulay.h"

/* Fills in the matrix's result and leaves M as it is, unless that would cost more than the budget.
 * Returns whether it did. */
bool solve_by_supernodes(engine *e, pool *work, double budget);

#endif
