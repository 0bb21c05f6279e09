/* Definitions that only a linear combination of the equations shows: those of a linear layer, of a
 * round that is run backwards, or of equations that were mixed. */
#ifndef M5GB_ALGEBRA_MODEL_COMBINATIONS_H
#define M5GB_ALGEBRA_MODEL_COMBINATIONS_H

#include "poly/polys.h"

typedef struct combiner combiner;

combiner *combiner_new(pool *p, const polys *system);
/* If combinations define all other variables from these, a basis of the equations' span that has
 * those combinations. Otherwise NULL. */
const polys *combiner_define_from(combiner *c, const uint32_t *free_variables, size_t count);

#endif
