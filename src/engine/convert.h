/* Between the library's polynomials and the engine's rows. */
#ifndef M5GB_ENGINE_CONVERT_H
#define M5GB_ENGINE_CONVERT_H

#include "engine/state.h"

/* Carries terms from one table to another, looking each up once. */
typedef struct {
    pool *pool;
    const term_table *from;
    term_table *to;
    LIST(term) images;
} translator;

term translate(translator *tr, term t);

row *import_row(engine *e, translator *tr, const poly *f);
/* Appends the non-zero polynomials to `inputs`, made monic. */
void import_inputs(engine *e, const polys *list);
/* Makes a Groebner basis the engine's own, closed and without signatures. */
void import_basis(engine *e, const polys *basis);

/* Appends lead + row i of the plan's result. The lead may be TERM_NONE. */
void export_row(engine *e, translator *tr, polys *list, term lead, size_t i);

#endif
