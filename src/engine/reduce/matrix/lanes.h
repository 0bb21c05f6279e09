/* The targets side by side: each term has a vector of coefficients, with one lane for each target.
 * The lanes are cut into strips, which are independent. A wave is the strips that are worked on
 * together. */
#ifndef M5GB_ENGINE_REDUCE_MATRIX_LANES_H
#define M5GB_ENGINE_REDUCE_MATRIX_LANES_H

#include "engine/reduce/matrix/slice.h"
#include "field/sizes.h"

typedef struct {
    engine *e;
    pool *work;
    const field *field;
    placed_rows matrix;
    size_t count;         /* of the results, each in one lane */
    const matrix *shares; /* if the results are combinations: each target's share in them */

    size_t strips, lanes, vector_bytes;
    char *column_vectors; /* for each strip */
    char *row_vectors;    /* for each strip of the wave */
    size_t wave, wave_strips;
} lane_vectors;

/* Places the matrix's rows, and allocates all but `row_vectors`. */
void lanes_open(lane_vectors *v, engine *e, pool *work);
/* Room for so many vectors. */
char *lanes_new_vectors(const lane_vectors *v, pool *p, size_t count);
/* Two team_tasks on the vectors: one clears a part of the wave, and one puts in a strip's targets.
 */
#define CLEARED_PARTS 16
void lanes_clear(void *context, size_t part, unsigned worker);
void lanes_load(void *context, size_t task, unsigned worker);
/* Turns the columns' vectors into the matrix's result. Columns that are zero in all are left out.
 */
void lanes_store(lane_vectors *v);

static inline size_t column_count(const lane_vectors *v)
{
    return v->matrix.places - v->matrix.row_count;
}

static inline char *column_vector(const lane_vectors *v, size_t strip, size_t column)
{
    return v->column_vectors + (strip * column_count(v) + column) * v->vector_bytes;
}

static inline char *vector_at(const lane_vectors *v, size_t strip, size_t place)
{
    size_t rows = v->matrix.row_count;
    return place < rows ? v->row_vectors + ((strip - v->wave) * rows + place) * v->vector_bytes
                        : column_vector(v, strip, place - rows);
}

static inline size_t lanes_in(const lane_vectors *v, size_t strip)
{
    return smaller(v->lanes, v->count - strip * v->lanes);
}

/* Half a cache line at the end of a vector would take a pass of its own through the kernel. */
static inline size_t padded_lanes(const field *f, size_t lanes)
{
    size_t padded = row_padded(f, lanes), bytes = row_bytes(f, lanes);
    return padded + (f->size <= 4 && bytes > CACHE_LINE && bytes % CACHE_LINE ? f->granule : 0);
}

#endif
