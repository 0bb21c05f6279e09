/* Signatures allow a row to be reduced only by the earlier ones. Halving the rows again and again
 * keeps that order, and makes nearly all of the work matrix products. */
#include "engine/reduce/matrix/finish.h"

#include "base/sort.h"
#include "engine/linear/echelon.h"
#include "engine/state/basis.h"
#include "engine/state/reductors.h"

typedef struct {
    engine *e;
    block *block;
    layout *columns;
    const pair *pairs;
    void **rows;
    echelon pivots;
    uint32_t *pivot_rows;
} finisher;

/* Row i has been reduced by all earlier pivots. */
static void finish_row(finisher *f, size_t i)
{
    engine *e = f->e;
    const pair *p = &f->pairs[i];
    size_t extent = row_extent(e->field, f->rows[i], f->columns->length);
    term lead = extent ? f->columns->terms[extent - 1] : TERM_NONE;
    /* A late row that has kept its lead is just a reductor. Any other has become an S-pair. */
    bool is_reductor = p->kind == PAIR_LATE && lead == p->lead;
    if (p->kind == PAIR_LATE && !is_reductor && e->scheme->discards(e, p, NULL))
        return;
    if (!extent) {
        block_add_zero(e, f->block, p);
        return;
    }
    f->pivot_rows[f->pivots.rank] = (uint32_t)i;
    echelon_add(&f->pivots, f->rows[i], extent, (uint32_t)extent - 1);
    /* Later rows have larger signatures and must not get into the element, so it is stored now. */
    if (e->regular_only && !is_reductor)
        block_add_element(
            e, f->block, p,
            (element){.lead = lead,
                      .tail = row_store(e->pool, e->field, f->columns, f->rows[i], extent - 1)});
}

/* If `fully` is set, the range's pivots end up cleared in each other in both directions. */
static void finish_rows(finisher *f, size_t first, size_t end, bool fully)
{
    if (end - first == 1) {
        finish_row(f, first);
        return;
    }
    echelon *pivots = &f->pivots;
    size_t middle = (first + end) / 2, upper = pivots->rank;
    finish_rows(f, first, middle, true);
    size_t lower = pivots->rank;
    echelon_eliminate(pivots, f->rows + middle, end - middle, upper, lower);
    finish_rows(f, middle, end, fully);
    if (fully && lower > upper)
        echelon_eliminate(pivots, pivots->rows + upper, lower - upper, lower, pivots->rank);
}

/* The columns that have no pivot, and the spans that lead there. */
static layout *remaining_columns(const finisher *f, span_list *spans)
{
    engine *e = f->e;
    const layout *columns = f->columns;
    bool *is_pivot = pool_zalloc(e->pool, columns->length, sizeof *is_pivot);
    for (size_t i = 0; i < f->pivots.rank; i++)
        is_pivot[f->pivots.columns[i]] = true;
    layout *rest = layout_new(e->pool, columns->length - f->pivots.rank, (uint32_t)e->basis.count);
    for (uint32_t from = 0, to = 0; from < columns->length; from++) {
        if (!is_pivot[from]) {
            rest->terms[to] = columns->terms[from];
            spans_add(e->pool, spans, 0, from, to++);
        }
    }
    pool_free(e->pool, is_pivot);
    return rest;
}

static int by_falling_column(const void *context, uint32_t a, uint32_t b)
{
    const uint32_t *columns = context;
    return (columns[a] < columns[b]) - (columns[a] > columns[b]);
}

/* The fully reduced pivots are the reductors of their leads from the next block on. Without
 * signatures they are the new elements too. Which pair gives which lead can depend on the cache, so
 * they are numbered by lead, as a trace needs. */
static void keep_pivots(const finisher *f, bool cache)
{
    engine *e = f->e;
    span_list spans = {0};
    layout *rest = remaining_columns(f, &spans);
    size_t bytes = row_bytes(e->field, rest->length);
    void *entries = pool_alloc(e->pool, 1, bytes);
    signature largest = f->pairs[f->pivot_rows[f->pivots.rank - 1]].signature;
    uint32_t *order = sorted_indices(e->pool, f->pivots.rank, by_falling_column, f->pivots.columns);
    for (size_t k = 0; k < f->pivots.rank; k++) {
        uint32_t i = order[k], column = f->pivots.columns[i];
        term lead = f->columns->terms[column];
        memset(entries, 0, bytes);
        row_copy_spans(e->field, entries, f->pivots.rows[i], column, spans.at, spans.count);
        row *tail = row_store(e->pool, e->field, rest, entries, rest->length);
        if (!e->regular_only)
            block_add_element(e, f->block, &f->pairs[f->pivot_rows[i]],
                              (element){.lead = lead, .tail = row_hold(tail)});
        if (cache)
            update_m(e, lead, (reductor){tail, largest, basis_divisor(e, lead), 0});
        row_release(e->pool, tail);
        run_spend(e->run, 100 + bytes / 2);
    }
    pool_free(e->pool, order);
    pool_free(e->pool, entries);
    pool_free(e->pool, spans.at);
    layout_release(e->pool, rest);
}

size_t finish_block(engine *e, block *b, const matrix *reduced, const pair_list *rows, bool cache)
{
    finisher f = {e, b, reduced->columns, rows->at, .pivots = {.multiplier = &e->multiplier}};
    f.rows = pool_alloc(e->pool, rows->count, sizeof *f.rows);
    f.pivot_rows = pool_alloc(e->pool, rows->count, sizeof *f.pivot_rows);
    for (size_t i = 0; i < rows->count; i++)
        f.rows[i] = matrix_row(reduced, i);
    bool fully = cache || !e->regular_only;
    finish_rows(&f, 0, rows->count, fully);
    if (fully && f.pivots.rank)
        keep_pivots(&f, cache);
    size_t last_zeros = rows->count - (f.pivots.rank ? f.pivot_rows[f.pivots.rank - 1] + 1 : 0);
    echelon_free(&f.pivots);
    pool_free(e->pool, f.pivot_rows);
    pool_free(e->pool, f.rows);
    return last_zeros;
}
