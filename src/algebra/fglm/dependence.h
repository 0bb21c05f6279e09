/* Finds how each new row depends on the earlier ones. Rows come in blocks, so that most of the
 * elimination is matrix products. */
#ifndef M5GB_ALGEBRA_FGLM_DEPENDENCE_H
#define M5GB_ALGEBRA_FGLM_DEPENDENCE_H

#include "engine/linear/echelon.h"

typedef struct {
    echelon pivots; /* it records the transformation */
    size_t columns, width;
    size_t settled;  /* the pivots from this one on have not yet been cleared in those before */
    size_t complete; /* the pivots before this one were settled when no column was free */
    LIST(uint32_t) free_columns; /* those without a pivot, increasing */
} dependence;

dependence dependence_new(multiplier *m, size_t columns);
/* Adds columns, for which the rows have room, and in which they are zero. */
void dependence_widen(dependence *d, size_t columns);
/* Frees all but the rows. */
void dependence_free(dependence *d);

/* Begins a block of new rows: reduces them by all pivots so far in one product. */
void dependence_begin_block(dependence *d, void *const *rows, size_t count);
/* Finishes one row of the block. If it is independent, it becomes a pivot. If not, the row as it
 * was given, plus the sum of row[pivots.columns[i]] times the i-th independent one, is zero. */
bool dependence_insert(dependence *d, void *row);

/* The two halves of that, for a caller who chooses the pivot's column. */
void dependence_reduce(dependence *d, void *row);
void dependence_add(dependence *d, void *row, uint32_t column);

#endif
