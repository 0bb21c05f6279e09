#include "field/wide/driver.h"

#include "field/row.h"

/* A slab of this many columns takes 256 KiB, half a small second-level cache: with scalars of one
 * word, and with those of four words, which are the most common among the longer ones. */
#define WORD_SLAB_WIDTH 256
#define LONG_SLAB_WIDTH 64

static bool is_used(const field *f, const block_product *product, size_t j)
{
    for (size_t i = 0; i < product->rows; i++)
        if (!words_are_zero(factor_at(f, product, i, j), f->words))
            return true;
    return false;
}

static void slab_insert(slab *rows, size_t j, size_t end)
{
    size_t place = rows->count++;
    for (; place > 0 && rows->at[place - 1].end < end; place--)
        rows->at[place] = rows->at[place - 1];
    rows->at[place].j = j;
    rows->at[place].end = end;
}

size_t slab_multiples(const field *f, const block_product *product, const slab *rows, size_t i,
                      multiple *multiples, size_t *ends)
{
    size_t count = 0;
    for (size_t k = 0; k < rows->count; k++) {
        size_t j = rows->at[k].j;
        multiples[count] = (multiple){factor_at(f, product, i, j), product->b[j]};
        ends[count] = rows->at[k].end;
        count += !words_are_zero(multiples[count].factor, f->words);
    }
    return count;
}

/* Does the slab's share of the product. */
static void slab_subtract(const field *f, const block_product *product, const slab *rows,
                          combiner *combine)
{
    multiple multiples[MAX_MULTIPLES];
    size_t ends[MAX_MULTIPLES];
    for (size_t i = 0; i < product->rows; i++) {
        size_t count = slab_multiples(f, product, rows, i, multiples, ends);
        /* All rows share the first columns. Each further range has one row fewer. */
        for (size_t done = rows->begin; count > 0; count--) {
            if (ends[count - 1] > done) {
                combine(f, product->c[i], multiples, count, done, ends[count - 1]);
                done = ends[count - 1];
            }
        }
    }
}

bool slab_next(slab *rows, const field *f, const block_product *product)
{
    rows->count = 0;
    while (rows->count == 0) {
        if (rows->rows_left == 0) {
            rows->begin = rows->end > product->begin ? rows->end : product->begin;
            if (rows->begin >= product->end)
                return false;
            rows->end =
                product->end - rows->begin < rows->width ? product->end : rows->begin + rows->width;
            rows->rows_left = product->inner;
        }
        while (rows->rows_left > 0 && rows->count < MAX_MULTIPLES) {
            size_t j = --rows->rows_left, begin = rows->begin;
            size_t reach = product->b_length[j] < rows->end ? product->b_length[j] : rows->end;
            if (reach > begin && is_used(f, product, j) &&
                !words_are_zero(scalar_at(f, product->b[j], begin), (reach - begin) * f->words))
                slab_insert(rows, j, reach);
        }
    }
    return true;
}

void driver_submul(const field *f, const block_product *product, combiner *combine)
{
    slab rows;
    slab_start(&rows, f->words == 1 ? WORD_SLAB_WIDTH : LONG_SLAB_WIDTH);
    while (slab_next(&rows, f, product))
        slab_subtract(f, product, &rows, combine);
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
