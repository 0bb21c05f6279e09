/* Algorithm 2, Update: the pairs of new elements. It runs once per round, not per element. */
#ifndef M5GB_ENGINE_UPDATE_H
#define M5GB_ENGINE_UPDATE_H

#include "engine/state.h"

/* Closes the basis: the new elements get their ranks and pairs. */
void update(engine *e);
/* Closes it and makes no pairs. */
void update_without_pairs(engine *e);
/* Goes on as M4GB does, from a signature basis that is complete below this degree and up to the
 * current signature. */
void update_dropping_signatures(engine *e, uint64_t open_degree);

#endif
