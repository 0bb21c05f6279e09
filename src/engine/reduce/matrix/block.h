/* Reducing a block of pairs as one matrix. */
#ifndef M5GB_ENGINE_REDUCE_MATRIX_BLOCK_H
#define M5GB_ENGINE_REDUCE_MATRIX_BLOCK_H

#include "engine/pairs/block.h"

size_t matrix_reduce_pairs(engine *e, block *b);

#endif
