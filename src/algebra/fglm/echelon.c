#include "algebra/fglm/echelon.h"

#include "field/row.h"

echelon echelon_new(multiplier *m, size_t columns)
{
    echelon e = {.multiplier = m, .columns = columns, .width = row_padded(m->field, columns)};
    e.rows = pool_alloc(m->pool, columns, sizeof *e.rows);
    e.lengths = pool_alloc(m->pool, columns, sizeof *e.lengths);
    e.pivots = pool_alloc(m->pool, columns, sizeof *e.pivots);
    for (uint32_t i = 0; i < columns; i++) {
        e.lengths[i] = (uint32_t)e.width;
        e.pivots[i] = i;
    }
    return e;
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
    eliminate(e, e->rows, e->settled, e->settled);
    e->settled = e->rank;
    eliminate(e, rows, count, 0);
}

bool echelon_insert(echelon *e, void *row)
{
    const field *f = e->multiplier->field;
    eliminate(e, &row, 1, e->settled);
    run_spend(pool_run(e->multiplier->pool), e->columns);
    scalar leading;
    size_t at = e->rank;
    for (; at < e->columns; at++) {
        row_get(f, &leading, row, e->pivots[at]);
        if (!scalar_is_zero(f, &leading))
            break;
    }
    if (at == e->columns)
        return false;

    uint32_t pivot = e->pivots[at];
    memmove(e->pivots + e->rank + 1, e->pivots + e->rank, (at - e->rank) * sizeof pivot);
    e->pivots[e->rank] = pivot;
    f->ops->inv(f, &leading, &leading);
    row_set(f, row, pivot, f->one);
    e->multiplier->kernel.scale(f, row, e->width, &leading);
    e->rows[e->rank++] = row;
    eliminate(e, e->rows + e->settled, e->rank - 1 - e->settled, e->rank - 1);
    return true;
}
