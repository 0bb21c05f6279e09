#include "engine/state/rows.h"

#include "base/tuning.h"

layout *layout_new(pool *p, size_t length, uint32_t generation)
{
    layout *columns = pool_alloc(p, 1, sizeof *columns + length * sizeof(term));
    *columns = (layout){1, (uint32_t)length, generation};
    return columns;
}

void layout_release(pool *p, layout *columns)
{
    if (columns && !--columns->references)
        pool_free(p, columns);
}

row *row_reserve(pool *p, const field *f, layout *columns, size_t room)
{
    row *r = pool_alloc(p, 1, sizeof *r + row_bytes(f, room));
    *r = (row){.references = 1, .layout = columns, .room = (uint32_t)room};
    columns->references++;
    return r;
}

row *row_new(pool *p, const field *f, layout *columns, size_t room)
{
    row *r = row_reserve(p, f, columns, room);
    memset(r->entries, 0, row_bytes(f, room));
    return r;
}

row *row_sparse(pool *p, const field *f, size_t weight, uint32_t generation)
{
    row *r = row_new(p, f, layout_new(p, weight, generation), weight);
    r->layout->references = 1;
    r->has_own_layout = true;
    r->length = r->weight = (uint32_t)weight;
    return r;
}

void row_release(pool *p, row *r)
{
    if (r && !--r->references) {
        layout_release(p, r->layout);
        pool_free(p, r);
    }
}

void row_measure(const field *f, row *r)
{
    r->length = (uint32_t)row_extent(f, r->entries, r->room);
    r->weight = (uint32_t)row_weight(f, r->entries, r->length);
}

row *row_trim(pool *p, const field *f, row *r)
{
    size_t needed = row_bytes(f, r->length);
    /* Moving the row has to save a fair share of it. */
    if (row_bytes(f, r->room) < needed + needed / 8 + 128)
        return r;
    r->room = r->length;
    return pool_resize(p, r, 1, sizeof *r + needed);
}

/* One block for row_support(): the values and, after them, the positions. */
static void *row_support_room(pool *p, const field *f, size_t length, uint32_t **positions)
{
    size_t value_bytes = (length * f->size + 3) & ~(size_t)3;
    char *values = pool_alloc(p, 1, value_bytes + length * sizeof **positions);
    *positions = (uint32_t *)(values + value_bytes);
    return values;
}

bool row_is_sparse(const field *f, size_t weight, size_t length)
{
    size_t ratio = f->packed && weight > LONG_BINARY_ROW ? BINARY_SPARSE_RATIO : SPARSE_RATIO;
    return weight * ratio < length || (weight < length && weight <= FEW_ENTRIES);
}

static row *store_sparse(pool *p, const field *f, const layout *columns, const void *entries,
                         size_t length)
{
    uint32_t *positions;
    void *values = row_support_room(p, f, length, &positions);
    size_t weight = row_support(f, positions, values, entries, length);
    row *r = row_sparse(p, f, weight, columns->generation);
    for (size_t i = 0; i < weight; i++) {
        r->layout->terms[i] = columns->terms[positions[i]];
        row_set(f, r->entries, i, scalar_at(f, values, i));
    }
    pool_free(p, values);
    return r;
}

row *row_store(pool *p, const field *f, layout *columns, const void *entries, size_t length)
{
    length = row_extent(f, entries, length);
    size_t weight = row_weight(f, entries, length);
    if (row_is_sparse(f, weight, length))
        return store_sparse(p, f, columns, entries, length);
    row *r = row_new(p, f, columns, length);
    row_copy_spans(f, r->entries, entries, length, &(row_span){0, 0, (uint32_t)length}, 1);
    r->length = (uint32_t)length;
    r->weight = (uint32_t)weight;
    return r;
}

void row_relabel(pool *p, row *r, layout *columns)
{
    columns->references++;
    layout_release(p, r->layout);
    r->layout = columns;
    r->has_own_layout = false;
}

void matrix_reserve(pool *p, const field *f, matrix *m, layout *columns, size_t count)
{
    size_t stride = row_bytes(f, columns->length);
    *m = (matrix){columns, count, stride, pool_alloc(p, count, stride)};
    columns->references++;
}

void matrix_clear(pool *p, matrix *m)
{
    layout_release(p, m->columns);
    pool_free(p, m->entries);
    *m = (matrix){0};
}
