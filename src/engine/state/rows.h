/* Polynomials as dense rows over shared columns.
 *
 * A layout is the list of terms that a row's entries belong to. Rows that were made together share
 * one, so the terms of all their multiples by u are looked up once. A sparse row has a layout of
 * its own that lists just its terms. */
#ifndef M5GB_ENGINE_STATE_ROWS_H
#define M5GB_ENGINE_STATE_ROWS_H

#include "engine/linear/row_operations.h"
#include "field/row.h"
#include "poly/terms.h"

typedef struct {
    size_t references;
    uint32_t length;
    uint32_t generation; /* the size of G when these terms were found irreducible */
    term terms[];        /* increasing */
} layout;

typedef struct {
    size_t references;
    layout *layout;
    uint32_t length; /* the entries past it are zero, up to the kernels' padding */
    uint32_t weight; /* non-zero entries */
    uint32_t room;   /* entries allocated */
    bool has_own_layout;
    /* The room before them lets the entries of a large row start a cache line. */
    unsigned char padding[31];
    _Alignas(16) unsigned char entries[];
} row;

/* These come with one reference. A new row is zero, and a reserved one is uninitialised. */
layout *layout_new(pool *p, size_t length, uint32_t generation);
row *row_new(pool *p, const field *f, layout *columns, size_t room);
row *row_reserve(pool *p, const field *f, layout *columns, size_t room);

/* A row with a layout of its own, whose terms and non-zero entries the caller fills in. */
row *row_sparse(pool *p, const field *f, size_t weight, uint32_t generation);

void layout_release(pool *p, layout *columns);
void row_release(pool *p, row *r); /* NULL is allowed */

static inline row *row_hold(row *r)
{
    r->references++;
    return r;
}

/* Sets the length and the weight of a row that was just filled. Any thread may call it. */
void row_measure(const field *f, row *r);
/* Gives back the room past the length, and may move the row. */
row *row_trim(pool *p, const field *f, row *r);
bool row_is_sparse(const field *f, size_t weight, size_t length);
/* The row of the first `length` of these entries, sparse if few of them are non-zero. */
row *row_store(pool *p, const field *f, layout *columns, const void *entries, size_t length);
/* Moves a row to a layout that agrees with its own on the row's length. */
void row_relabel(pool *p, row *r, layout *columns);

/* Rows of one width in one block of memory. */
typedef struct {
    layout *columns;
    size_t count, stride;
    unsigned char *entries;
} matrix;

/* The entries are uninitialised. */
void matrix_reserve(pool *p, const field *f, matrix *m, layout *columns, size_t count);
void matrix_clear(pool *p, matrix *m);

static inline void *matrix_row(const matrix *m, size_t i)
{
    return m->entries + i * m->stride;
}

#endif
