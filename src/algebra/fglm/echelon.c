#include "algebra/fglm/echelon.h"

#include "field/row.h"

echelon echelon_new(multiplier *m, size_t columns)
{
    echelon e = {.multiplier = m};
    echelon_widen(&e, columns);
    return e;
}

void echelon_widen(echelon *e, size_t columns)
{
    pool *p = e->multiplier->pool;
    e->rows = pool_resize(p, e->rows, columns, sizeof *e->rows);
    e->lengths = pool_resize(p, e->lengths, columns, sizeof *e->lengths);
    e->pivots = pool_resize(p, e->pivots, columns, sizeof *e->pivots);
    e->width = row_padded(e->multiplier->field, columns);
    for (size_t i = 0; i < columns; i++)
        e->lengths[i] = (uint32_t)e->width;
    for (size_t i = e->columns; i < columns; i++)
        e->pivots[i] = (uint32_t)i;
    if (e->settled == e->columns)
        e->complete = e->settled;
    e->columns = columns;
}

void echelon_free(echelon *e)
{
    pool_free(e->multiplier->pool, e->rows);
    pool_free(e->multiplier->pool, e->lengths);
    pool_free(e->multiplier->pool, e->pivots);
}

/* Reduces the targets by the rows from `first` on, which are reduced by each other. */
static void eliminate(echelon *e, void *const *targets, size_t count, size_t first)
{
    static const scalar zero;
    const field *f = e->multiplier->field;
    pool *p = e->multiplier->pool;
    size_t inner = e->rank - first;
    if (count == 0 || inner == 0)
        return;
    void *factors = pool_alloc(p, count * inner, f->size);
    for (size_t i = 0; i < count; i++) {
        for (size_t j = 0; j < inner; j++) {
            row_get(f, scalar_at(f, factors, i * inner + j), targets[i], e->pivots[first + j]);
            row_set(f, targets[i], e->pivots[first + j], &zero);
        }
    }
    run_spend(pool_run(p), 3 * count * inner);
    multiplier_submul(e->multiplier, &(block_product){count, inner, targets, factors, inner,
                                                      (const void *const *)e->rows + first,
                                                      e->lengths, 0, e->width});
    pool_free(p, factors);
}

void echelon_begin_block(echelon *e, void *const *rows, size_t count)
{
    eliminate(e, e->rows + e->complete, e->settled - e->complete, e->settled);
    e->settled = e->rank;
    eliminate(e, rows, count, 0);
}

void echelon_reduce(echelon *e, void *row)
{
    eliminate(e, &row, 1, e->settled);
}

void echelon_add(echelon *e, void *row, uint32_t pivot)
{
    const field *f = e->multiplier->field;
    size_t at = e->rank;
    while (e->pivots[at] != pivot)
        at++;
    memmove(e->pivots + e->rank + 1, e->pivots + e->rank, (at - e->rank) * sizeof pivot);
    e->pivots[e->rank] = pivot;
    scalar inverse;
    row_get(f, &inverse, row, pivot);
    f->ops->inv(f, &inverse, &inverse);
    row_set(f, row, pivot, f->one);
    e->multiplier->kernel.scale(f, row, e->width, &inverse);
    multiplier_count(e->multiplier, e->width);
    e->rows[e->rank++] = row;
    eliminate(e, e->rows + e->settled, e->rank - 1 - e->settled, e->rank - 1);
}

bool echelon_insert(echelon *e, void *row)
{
    const field *f = e->multiplier->field;
    echelon_reduce(e, row);
    run_spend(pool_run(e->multiplier->pool), e->columns);
    scalar entry = {0};
    for (size_t at = e->rank; at < e->columns; at++) {
        row_get(f, &entry, row, e->pivots[at]);
        if (!scalar_is_zero(f, &entry)) {
            echelon_add(e, row, e->pivots[at]);
            return true;
        }
    }
    return false;
}
