#include "field/wide/driver.h"

#include "field/row.h"

/* Columns of a tile: with MAX_MULTIPLES rows of four-word scalars it fills half a small L2. */
#define TILE 64

/* Rows of b that matter in the present tile, by decreasing end. */
typedef struct {
    size_t count;
    struct {
        size_t j, end;
    } at[MAX_MULTIPLES];
} panel;

static const uint64_t *factor_at(const field *f, const block_product *product, size_t i, size_t j)
{
    return scalar_at(f, product->a, i * product->a_stride + j);
}

static bool is_used(const field *f, const block_product *product, size_t j)
{
    for (size_t i = 0; i < product->rows; i++)
        if (!words_are_zero(factor_at(f, product, i, j), f->words))
            return true;
    return false;
}

static void panel_insert(panel *rows, size_t j, size_t end)
{
    size_t place = rows->count++;
    for (; place > 0 && rows->at[place - 1].end < end; place--)
        rows->at[place] = rows->at[place - 1];
    rows->at[place].j = j;
    rows->at[place].end = end;
}

static void subtract_panel(const field *f, const block_product *product, const panel *rows,
                           size_t begin, combiner *combine)
{
    multiple multiples[MAX_MULTIPLES];
    size_t ends[MAX_MULTIPLES];
    for (size_t i = 0; i < product->rows; i++) {
        size_t count = 0;
        for (size_t k = 0; k < rows->count; k++) {
            size_t j = rows->at[k].j;
            multiples[count] = (multiple){factor_at(f, product, i, j), product->b[j]};
            ends[count] = rows->at[k].end;
            count += !words_are_zero(multiples[count].factor, f->words);
        }
        for (size_t done = begin; count > 0; count--) {
            if (ends[count - 1] > done) {
                combine(f, product->c[i], multiples, count, done, ends[count - 1]);
                done = ends[count - 1];
            }
        }
    }
}

static void subtract_tile(const field *f, const block_product *product, size_t begin, size_t end,
                          combiner *combine)
{
    panel rows;
    rows.count = 0;
    for (size_t j = product->inner; j-- > 0;) {
        size_t reach = product->b_length[j] < end ? product->b_length[j] : end;
        if (reach <= begin || !is_used(f, product, j) ||
            words_are_zero(scalar_at(f, product->b[j], begin), (reach - begin) * f->words))
            continue;
        panel_insert(&rows, j, reach);
        if (rows.count == MAX_MULTIPLES) {
            subtract_panel(f, product, &rows, begin, combine);
            rows.count = 0;
        }
    }
    if (rows.count > 0)
        subtract_panel(f, product, &rows, begin, combine);
}

void driver_submul(const field *f, const block_product *product, combiner *combine)
{
    size_t tile = f->words == 1 ? 4 * TILE : TILE;
    for (size_t begin = product->begin; begin < product->end; begin += tile)
        subtract_tile(f, product, begin, product->end - begin < tile ? product->end : begin + tile,
                      combine);
}

void driver_submul_sparse(const field *f, const sparse_product *product, combiner *combine)
{
    multiple multiples[MAX_MULTIPLES];
    size_t count = 0;
    for (size_t j = 0; j < product->inner; j++) {
        const void *row = (const char *)product->b + product->index[j] * product->b_stride;
        multiples[count] = (multiple){scalar_at(f, product->a, j), row};
        count += !words_are_zero(multiples[count].factor, f->words) &&
                 !words_are_zero(row, product->width * f->words);
        if (count == MAX_MULTIPLES || (count > 0 && j + 1 == product->inner)) {
            combine(f, product->c, multiples, count, 0, product->width);
            count = 0;
        }
    }
}

/* factor * row = row - (1 - factor) * row */
void driver_scale(const field *f, void *row, size_t length, const void *factor, combiner *combine)
{
    uint64_t complement[MAX_WORDS];
    f->ops->sub(f, complement, f->one, factor);
    combine(f, row, &(multiple){complement, row}, 1, 0, length);
}
