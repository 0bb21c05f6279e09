/* A slice is some consecutive rows of a matrix, transposed: for each term it lists the rows that
 * have the term, so that the term collects all that they subtract from it in one sum. */
#ifndef M5GB_ENGINE_REDUCE_MATRIX_SLICE_H
#define M5GB_ENGINE_REDUCE_MATRIX_SLICE_H

#include "engine/reduce/matrix/macaulay.h"

/* The matrix. Each row has a place, and so has each node. The rows come first, each in the place
 * of the node that it reduces, if any, and reach only later places. The columns follow in order. */
typedef struct {
    const field *field;
    const macaulay_matrix *macaulay;
    target *rows; /* a step's row is its source, with no lead */
    size_t row_count;
    uint32_t *node_at; /* by place; NONE for a row that reduces no node */
    size_t places;
} placed_rows;

typedef struct {
    uint32_t place, end; /* its entries are those from the previous line's end on */
} slice_line;

typedef struct {
    size_t first, end; /* its rows */
    size_t entries;
    slice_line *lines; /* by increasing place */
    size_t line_count;
    size_t own_lines; /* those before this one are at the places of the slice's own rows */
    uint32_t *rows;   /* per entry */
    void *factors;    /* per entry */
} slice;

/* What one thread needs to transpose slices of up to so many entries. */
typedef struct {
    uint32_t *counts; /* per node; zero between uses */
    struct dealt_entry *dealt;
    void *long_factors;
} slice_room;

/* Takes the rows from `first` on that stay within `most` entries, and at least one. */
slice slice_from(const placed_rows *m, size_t first, size_t most);
/* Gives the slice room for this many entries. */
void slice_allocate(slice *s, pool *p, const placed_rows *m, size_t entries);
slice_room slice_room_new(pool *p, const placed_rows *m, size_t entries);
/* Fills in the slice. It neither allocates nor fails, so any thread may call it. */
void slice_transpose(slice *s, const placed_rows *m, slice_room *room);

static inline size_t target_entries(const target *r)
{
    return (r->lead != NONE) + (r->tail.tail ? r->tail.tail->weight : 0);
}

static inline size_t slice_line_start(const slice *s, size_t line)
{
    return line ? s->lines[line - 1].end : 0;
}

#endif
