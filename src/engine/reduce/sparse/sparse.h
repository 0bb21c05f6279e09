/* The reducer for polynomials that share few terms. It takes one at a time, meets only the terms
 * that have not cancelled, and keeps none of them. It also works over Q, without fractions. */
#ifndef M5GB_ENGINE_REDUCE_SPARSE_SPARSE_H
#define M5GB_ENGINE_REDUCE_SPARSE_SPARSE_H

#include "engine/reduce/reducer.h"

extern const reducer sparse_reducer;

#endif
