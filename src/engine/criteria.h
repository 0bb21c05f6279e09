/* The criteria that spare a pair its reduction. */
#ifndef M5GB_ENGINE_CRITERIA_H
#define M5GB_ENGINE_CRITERIA_H

#include "engine/state.h"

/* With signatures, the syzygy and rewrite criteria; without, the chain criterion. Counts hits. */
bool criteria_discard(engine *e, const pair *p);
/* Adds the signature of a reduction to zero to H. */
void criteria_add_syzygy(engine *e, signature s);

#endif
