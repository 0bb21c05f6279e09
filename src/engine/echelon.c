#include "engine/echelon.h"

typedef struct {
    multiplier *multiplier;
    matrix *rows;
    echelon_judge *judge;
    void *context;
    pivot *pivots;
    size_t pivot_count;
    void **c;
    const void **b;
    uint32_t *b_length;
    void *a;
} eliminator;

static void finish_row(eliminator *el, size_t i)
{
    const field *f = el->multiplier->field;
    void *entries = matrix_row(el->rows, i);
    size_t extent = row_extent(f, entries, el->rows->columns->length);
    if (extent) {
        scalar lead;
        row_get(f, &lead, entries, extent - 1);
        if (memcmp(&lead, f->one, f->size) != 0) {
            f->ops->inv(f, &lead, &lead);
            el->multiplier->kernel.scale(f, entries, row_padded(f, extent), &lead);
            multiplier_count(el->multiplier, extent);
        }
    }
    if (el->judge(el->context, i, entries, extent) && extent)
        el->pivots[el->pivot_count++] = (pivot){(uint32_t)i, (uint32_t)extent - 1};
}

static inline bool gather(void *to, const void *entries, const pivot *pivots, size_t count,
                          size_t size)
{
    unsigned char any = 0;
    for (size_t j = 0; j < count; j++)
        memcpy((char *)to + j * size, (const char *)entries + pivots[j].column * size, size);
    for (size_t j = 0; j < count * size && !any; j++)
        any = ((unsigned char *)to)[j];
    return any;
}

/* Copies a row's entries in the pivots' columns, and says if any is non-zero. */
static bool gather_entries(const field *f, void *to, const void *entries, const pivot *pivots,
                           size_t count)
{
    if (f->packed) {
        for (size_t j = 0; j < count; j++)
            row_get(f, scalar_at(f, to, j), entries, pivots[j].column);
        return memchr(to, 1, count);
    }
    /* Constant sizes turn memcpy into one move. */
    return f->size == 1   ? gather(to, entries, pivots, count, 1)
           : f->size == 2 ? gather(to, entries, pivots, count, 2)
           : f->size == 4 ? gather(to, entries, pivots, count, 4)
                          : gather(to, entries, pivots, count, f->size);
}

/* Clears the columns of these pivots, which are free of each other, in the first rows of `c`. */
static void eliminate(eliminator *el, size_t rows, const pivot *pivots, size_t count)
{
    const field *f = el->multiplier->field;
    size_t affected = 0, width = 0;
    for (size_t i = 0; i < rows; i++)
        if (gather_entries(f, scalar_at(f, el->a, affected * count), el->c[i], pivots, count))
            el->c[affected++] = el->c[i];
    for (size_t j = 0; j < count; j++) {
        el->b[j] = matrix_row(el->rows, pivots[j].row);
        el->b_length[j] = (uint32_t)row_padded(f, pivots[j].column + 1);
        width = el->b_length[j] > width ? el->b_length[j] : width;
    }
    run_spend(pool_run(el->multiplier->pool), rows * count);
    multiplier_submul(el->multiplier, &(block_product){affected, count, el->c, el->a, count, el->b,
                                                       el->b_length, 0, width});
}

static void echelon_range(eliminator *el, size_t first, size_t end, bool reduced)
{
    if (end - first == 1) {
        finish_row(el, first);
        return;
    }
    size_t middle = (first + end) / 2, upper = el->pivot_count;
    echelon_range(el, first, middle, true);
    size_t lower = el->pivot_count;
    if (lower > upper) {
        for (size_t i = middle; i < end; i++)
            el->c[i - middle] = matrix_row(el->rows, i);
        eliminate(el, end - middle, el->pivots + upper, lower - upper);
    }
    echelon_range(el, middle, end, reduced);
    if (reduced && lower > upper && el->pivot_count > lower) {
        for (size_t i = upper; i < lower; i++)
            el->c[i - upper] = matrix_row(el->rows, el->pivots[i].row);
        eliminate(el, lower - upper, el->pivots + lower, el->pivot_count - lower);
    }
}

size_t echelon(multiplier *m, matrix *rows, size_t count, bool reduced, echelon_judge *judge,
               void *context, pivot *pivots)
{
    if (!count)
        return 0;
    size_t half = (count + 1) / 2, width = rows->columns->length;
    void **pointers = pool_alloc(m->pool, half, 2 * sizeof(void *) + sizeof(uint32_t));
    eliminator el = {m,
                     rows,
                     judge,
                     context,
                     pivots,
                     0,
                     pointers,
                     (const void **)pointers + half,
                     (uint32_t *)(pointers + 2 * half),
                     pool_alloc(m->pool, half * (half < width ? half : width), m->field->size)};
    echelon_range(&el, 0, count, reduced);
    pool_free(m->pool, el.a);
    pool_free(m->pool, pointers);
    return el.pivot_count;
}
