/* Pairs without signatures, as in M4GB: by degree, with the criteria of Gebauer and Moeller. */
#ifndef M5GB_ENGINE_PAIRS_PLAIN_H
#define M5GB_ENGINE_PAIRS_PLAIN_H

#include "engine/pairs/scheme.h"

extern const pair_scheme plain_pairs;

/* Turns an engine with signatures to this scheme, and closes G. All signatures of a degree below
 * `open_degree` must be done, and those of that degree up to the current one. 0 promises nothing.
 */
void plain_pairs_take_over(engine *e, uint64_t open_degree);
/* Replaces the deferred pairs that come first in P by those that they stand for. */
void plain_pairs_make_deferred(engine *e);

#endif
