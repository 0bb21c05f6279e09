/* Finishing a block: its rows reduce each other, each by the earlier ones alone, as signatures
 * demand. The halving makes nearly all of that matrix products. */
#ifndef M5GB_ENGINE_ECHELON_H
#define M5GB_ENGINE_ECHELON_H

#include "engine/rows.h"

/* Sees each row in turn, reduced by the earlier pivots and monic; `extent` is its leading column
 * plus one, or 0. Returns whether it becomes a pivot. */
typedef bool echelon_judge(void *context, size_t row, const void *entries, size_t extent);

typedef struct {
    uint32_t row, column;
} pivot;

/* Puts the first `count` rows in echelon form and returns the number of pivots, which it lists in
 * row order. If `reduced`, each ends up free of the later pivots too. */
size_t echelon(multiplier *m, matrix *rows, size_t count, bool reduced, echelon_judge *judge,
               void *context, pivot *pivots);

#endif
