#include "algebra/fglm/dependence.h"

dependence dependence_new(multiplier *m, size_t columns)
{
    dependence d = {.pivots = {m, .records_transformation = true}};
    dependence_widen(&d, columns);
    return d;
}

void dependence_widen(dependence *d, size_t columns)
{
    d->width = row_padded(d->pivots.multiplier->field, columns);
    for (size_t i = 0; i < d->pivots.rank; i++)
        d->pivots.lengths[i] = (uint32_t)d->width;
    for (size_t i = d->columns; i < columns; i++)
        LIST_PUSH(d->pivots.multiplier->pool, d->free_columns, (uint32_t)i);
    /* These rows are zero in the new columns, and so in those of all pivots to come. */
    if (d->settled == d->columns)
        d->complete = d->settled;
    d->columns = columns;
}

void dependence_free(dependence *d)
{
    echelon_free(&d->pivots);
    pool_free(d->pivots.multiplier->pool, d->free_columns.at);
}

/* Clears the pivots from `end` on in the pivots [first, end). */
static void clear_later_pivots(echelon *pivots, size_t first, size_t end)
{
    if (first < end)
        echelon_eliminate(pivots, pivots->rows + first, end - first, end, pivots->rank);
}

void dependence_begin_block(dependence *d, void *const *rows, size_t count)
{
    clear_later_pivots(&d->pivots, d->complete, d->settled);
    d->settled = d->pivots.rank;
    echelon_eliminate(&d->pivots, rows, count, 0, d->pivots.rank);
}

void dependence_reduce(dependence *d, void *row)
{
    echelon_eliminate(&d->pivots, &row, 1, d->settled, d->pivots.rank);
}

void dependence_add(dependence *d, void *row, uint32_t column)
{
    uint32_t *place = d->free_columns.at, *end = place + d->free_columns.count--;
    while (*place != column)
        place++;
    memmove(place, place + 1, (size_t)(end - place - 1) * sizeof *place);
    echelon_add(&d->pivots, row, d->width, column);
    clear_later_pivots(&d->pivots, d->settled, d->pivots.rank - 1);
}

bool dependence_insert(dependence *d, void *row)
{
    dependence_reduce(d, row);
    run_spend(pool_run(d->pivots.multiplier->pool), d->columns);
    for (size_t i = 0; i < d->free_columns.count; i++) {
        if (row_has(d->pivots.multiplier->field, row, d->free_columns.at[i])) {
            dependence_add(d, row, d->free_columns.at[i]);
            return true;
        }
    }
    return false;
}
