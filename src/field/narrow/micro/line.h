/* The part of kernels.h that multiplies lines, reading the rows of b in place. A line goes by
 * "strips": as many vectors of columns as have room for their sums in registers. */

#ifndef M5GB_FIELD_NARROW_MICRO_LINE_H
#define M5GB_FIELD_NARROW_MICRO_LINE_H
/* Rows of b lie anywhere, which defeats the prefetcher. So each step fetches this far ahead in its
 * rows, for a later strip. */
#define PREFETCH_BYTES 256

/* Where b is: if `ragged`, in `rows` with their `lengths`, and else in `matrix`. */
typedef struct {
    bool ragged;
    const void *const *rows;
    const uint32_t *lengths;
    const char *matrix;
    size_t stride;
} line_source;

/* The strip at `offset` of a row that ends inside it, at `end`, filled up with zeros. */
INLINE const void *padded_strip(vec *room, size_t vectors, const char *row, size_t offset,
                                size_t end)
{
#pragma GCC unroll 1
    for (size_t v = 0; v < vectors; v++, offset += sizeof(vec))
        room[v] = offset < end ? vec_load_upto(row + offset, end - offset) : (vec){0};
    return room;
}
#endif

/* Adds the step that starts at term `first`. `terms` may be less than a group. */
INLINE void OF(line_step)(const void *data, size_t vectors, SUM *sums, line_source b, const line *l,
                          size_t first, size_t terms, size_t column, size_t end)
{
    static const vec zeros[OF(line_vectors)];
    vec room[OF(group)][OF(line_vectors)];
    const unaligned_vec *strips[OF(group)];
    UNROLLED (i, GROUP) {
        /* The factor is zero for the terms that are missing. */
        size_t j = l->index[i < terms ? first + i : first];
        const char *row = b.ragged ? b.rows[j] : b.matrix + j * b.stride;
        size_t length = b.ragged ? b.lengths[j] : end;
        if (vectors > 1 && __builtin_expect(length >= end, true)) {
            strips[i] = (const void *)(row + BYTES(column));
            UNROLLED (k, b.ragged * vectors * sizeof(vec) / CACHE_LINE)
                __builtin_prefetch((const char *)strips[i] + PREFETCH_BYTES + CACHE_LINE * k);
        } else if (vectors == 1) {
            room[i][0] = OF(load)(row, column, smaller(length, end));
            strips[i] = room[i];
        } else if (length > column) {
            strips[i] =
                padded_strip(room[i], vectors, row, BYTES(column), BYTES(smaller(length, end)));
        } else {
            strips[i] = zeros;
        }
    }
    FACTOR factor = ((const FACTOR *)l->factors)[first / GROUP];
    UNROLLED (v, vectors) {
        vec loaded[OF(group)];
        UNROLLED (i, GROUP) {
            loaded[i] = strips[i][v];
            PIN(loaded[i]);
        }
        OPERAND operand = OF(spread)(data, loaded, false);
        OF(step)(data, &sums[v], factor, &operand);
    }
}

/* Does a line on the columns [column, end). They fill the vectors, unless there is only one. */
INLINE void OF(strip)(const void *restrict data, size_t vectors, line_source b, line l,
                      size_t column, size_t end)
{
    SUM sums[OF(line_vectors)];
    UNROLLED (v, vectors)
        sums[v] = (SUM){0};

    size_t folds = 0, term = 0;
    for (;; folds++) {
        size_t stop = smaller(term + RUN(data, line) * GROUP, l.count);
        for (; term + GROUP <= stop; term += GROUP)
            OF(line_step)(data, vectors, sums, b, &l, term, GROUP, column, end);
        if (stop == l.count)
            break;
        UNROLLED (v, vectors)
            FOLD(data, &sums[v]);
    }
    if (GROUP > 1 && term < l.count)
        OF(line_step)(data, vectors, sums, b, &l, term, l.count - term, column, end);
    UNROLLED (v, vectors)
        OF(subtract)(data, l.c, column + v * LANES, end, sums[v], folds);
}

/* Drops the first terms while their rows end before `column`. Tells whether any are left. */
INLINE bool OF(trim)(line *l, const uint32_t *lengths, size_t column)
{
    size_t ended = 0;
    while (lengths[l->index[ended]] <= column)
        if (++ended == l->count)
            return false;
    if (ended >= GROUP) {
        l->factors = (const FACTOR *)l->factors + ended / GROUP;
        l->index += ended / GROUP * GROUP;
        l->count -= ended / GROUP * GROUP;
    }
    return true;
}

/* Does all whole strips of this many vectors from `column` on, and returns where they end. */
INLINE size_t OF(strips)(const void *data, size_t vectors, line_source b, line *lines, size_t count,
                         size_t column, size_t end)
{
    size_t width = vectors * LANES;
    bool may_be_short = vectors == 1 && sizeof(vec) > GRANULE_BYTES;
    for (; may_be_short ? column < end : column + width <= end; column += width)
        for (size_t i = 0; i < count; i++) {
            if (b.ragged && !OF(trim)(&lines[i], b.lengths, column))
                continue;
            size_t stop = may_be_short ? smaller(column + width, end) : column + width;
            OF(strip)(data, vectors, b, lines[i], column, stop);
        }
    return column;
}

INLINE void OF(all_strips)(const void *data, line_source b, line *lines, size_t count,
                           size_t column, size_t end)
{
    if (OF(line_vectors) >= 8)
        column = OF(strips)(data, 8, b, lines, count, column, end);
    if (OF(line_vectors) >= 4)
        column = OF(strips)(data, 4, b, lines, count, column, end);
    if (OF(line_vectors) >= 2)
        column = OF(strips)(data, 2, b, lines, count, column, end);
    OF(strips)(data, 1, b, lines, count, column, end);
}

TARGET static void OF(multiply_lines)(const field *f, const block_product *product, line *lines,
                                      size_t count)
{
    line_source b = {.ragged = true, .rows = product->b, .lengths = product->b_length};
    OF(all_strips)(f->data, b, lines, count, product->begin, product->end);
}

TARGET static void OF(submul_sparse)(const field *f, const sparse_product *product)
{
    _Alignas(vec) FACTOR factors[MOST_TERMS / OF(group)];
    line_source b = {.matrix = product->b, .stride = product->b_stride};
    for (size_t j = 0; j < product->inner; j += MOST_TERMS) {
        line l = {product->c, product->index + j, factors, smaller(MOST_TERMS, product->inner - j)};
        OF(prepare)(f, factors, NULL, (const char *)product->a + j * SCALAR_BYTES, l.count);
        OF(all_strips)(f->data, b, &l, 1, 0, product->width);
    }
}
