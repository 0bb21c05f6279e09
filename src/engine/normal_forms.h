/* Reducing by G, which is a closed Groebner basis without signatures. */
#ifndef M5GB_ENGINE_NORMAL_FORMS_H
#define M5GB_ENGINE_NORMAL_FORMS_H

#include "engine/state/state.h"
#include "poly/polys.h"

polys *reduced_basis(engine *e, pool *p);
/* What engine_term_forms() describes. The terms are those of `table`. */
void term_forms(engine *e, const term_table *table, const term *targets, size_t count,
                const term *staircase, size_t width, void *const *rows);

#endif
