/* Finishing a block whose rows have been reduced by G: they reduce each other, and go to G or H. */
#ifndef M5GB_ENGINE_REDUCE_MATRIX_FINISH_H
#define M5GB_ENGINE_REDUCE_MATRIX_FINISH_H

#include "engine/pairs/block.h"

/* `rows` has a pair for each of the matrix's first rows. If `cache` is set, the results enter M.
 * Returns how many rows follow the last that did not give zero. */
size_t finish_block(engine *e, block *b, const matrix *reduced, const pair_list *rows, bool cache);

#endif
