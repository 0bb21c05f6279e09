/* What the reductor of a term is made from. */
#ifndef M5GB_ENGINE_REDUCE_MATRIX_SOURCES_H
#define M5GB_ENGINE_REDUCE_MATRIX_SOURCES_H

#include "engine/reduce/matrix/macaulay.h"

/* Makes `m` this multiple, and holds the row. */
void source_set(engine *e, multiple *m, term multiplier, row *tail);
/* Gives the step of the reducible term t its source and origin. */
void source_choose(engine *e, step *s, term t);

#endif
