/* Lines 7 to 11 of Algorithm 1 for a block of pairs: reduce them, and add each to G or to H. */
#ifndef M5GB_ENGINE_BLOCK_H
#define M5GB_ENGINE_BLOCK_H

#include "engine/select.h"

typedef struct {
    uint64_t reductions, zeros, elements;
    uint64_t falls; /* elements of lower degree than their pair */
} block_outcome;

/* Pairs that do not fit go back to the queue. Zero reductions go into `learn` unless it is NULL. */
block_outcome block_process(engine *e, const selection *selected, trace *learn);

#endif
