/* The reducer for polynomials that share their terms: it makes one matrix of a whole block. */
#ifndef M5GB_ENGINE_REDUCE_MATRIX_MATRIX_H
#define M5GB_ENGINE_REDUCE_MATRIX_MATRIX_H

#include "engine/reduce/reducer.h"

extern const reducer matrix_reducer;

#endif
