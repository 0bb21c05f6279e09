/* Reducing by G when it is closed and without signatures, a matrix at a time. */
#ifndef M5GB_ENGINE_REDUCE_MATRIX_NORMAL_FORMS_H
#define M5GB_ENGINE_REDUCE_MATRIX_NORMAL_FORMS_H

#include "engine/state/state.h"

size_t matrix_export_reduced(engine *e, element *elements, const uint32_t *ids, size_t count,
                             polys *list);
/* What engine_term_forms() describes. The terms are those of `table`. */
void matrix_term_forms(engine *e, const term_table *table, const term *targets, size_t count,
                       const term *staircase, size_t width, void *const *rows);

/* Brings all of M up to date. */
void matrix_update_cache(engine *e);

#endif
