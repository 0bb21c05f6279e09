/* Symbolic preprocessing, as in F4: finding a reductor for each reducible term that occurs. */
#ifndef M5GB_ENGINE_REDUCE_MATRIX_PREPROCESSING_H
#define M5GB_ENGINE_REDUCE_MATRIX_PREPROCESSING_H

#include "engine/reduce/matrix/macaulay.h"

/* Adds multiplier * (lead + tail). The lead may be TERM_NONE, the tail NULL. */
void preprocess_add_target(engine *e, term multiplier, term lead, row *tail);
/* The step for a reducible term, which is added if need be. */
const step *preprocess_step(engine *e, term t);
/* Adds all that the targets and steps so far need. */
void preprocess_all(engine *e);
/* Does that once there are enough new targets, and then tells whether the matrix should take no
 * more.
 */
bool preprocess_finds_full(engine *e);

#endif
