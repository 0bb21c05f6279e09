/* Gauss-Jordan elimination that finds how each new row depends on the earlier ones.
 *
 * A pivot column would hold only 0 and 1, so it is used for the transformation instead: there, a
 * row has the coefficient with which the row that brought that pivot went into it. */
#ifndef M5GB_ALGEBRA_ECHELON_H
#define M5GB_ALGEBRA_ECHELON_H

#include "field/multiplier.h"

typedef struct {
    multiplier *multiplier;
    size_t columns, width;
    size_t rank, settled; /* rows from `settled` on have not yet been applied to those before */
    size_t complete;      /* rows before this one are zero in all columns that are no pivots */
    void **rows;
    uint32_t *lengths;
    uint32_t *pivots; /* all columns: those of the rows, then the others, increasing */
} echelon;

echelon echelon_new(multiplier *m, size_t columns);
/* Adds columns, for which the rows have room, and in which they are zero. */
void echelon_widen(echelon *e, size_t columns);
/* Frees all but the rows. */
void echelon_free(echelon *e);

/* Begins a block of new rows: reduces them by all rows so far in one product. */
void echelon_begin_block(echelon *e, void *const *rows, size_t count);
/* Finishes one row of the block. If it is independent, the echelon takes it over. If not, the
 * given row plus the sum of row[pivots[i]] times the i-th independent one is zero. */
bool echelon_insert(echelon *e, void *row);

/* The two halves of that, for a caller who chooses the pivot. */
void echelon_reduce(echelon *e, void *row);
void echelon_add(echelon *e, void *row, uint32_t pivot);

#endif
