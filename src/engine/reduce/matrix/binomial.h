/* Long runs of reductions by one binomial, as of x^100000 by x^2 - y, in one step. */
#ifndef M5GB_ENGINE_REDUCE_MATRIX_BINOMIAL_H
#define M5GB_ENGINE_REDUCE_MATRIX_BINOMIAL_H

#include "engine/state/state.h"

/* The tail of the reductor that takes t as far as the binomial g can. NULL if that is only a few
 * steps. */
row *binomial_leap(engine *e, const element *g, term t);

#endif
