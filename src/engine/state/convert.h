/* Between the library's polynomials and the engine's rows. */
#ifndef M5GB_ENGINE_STATE_CONVERT_H
#define M5GB_ENGINE_STATE_CONVERT_H

#include "engine/state/state.h"
#include "poly/polys.h"

/* Carries terms from one table to another, looking each up once. */
typedef struct {
    pool *pool;
    const term_table *from;
    term_table *to;
    LIST(term) images;
} translator;

term translate(translator *tr, term t);

/* Gives each element in turn the tail of the next polynomial that is not zero, made monic. */
void import_tails(engine *e, const polys *list, element *const *elements);
/* Appends the monic polynomials with these leads, and with the first rows as their tails. */
void export_rows(engine *e, translator *tr, polys *list, const term *leads, const matrix *rows,
                 size_t count);

#endif
