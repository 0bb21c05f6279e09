/* Pairs with signatures, as in the paper. */
#ifndef M5GB_ENGINE_PAIRS_SIGNED_H
#define M5GB_ENGINE_PAIRS_SIGNED_H

#include "engine/pairs/scheme.h"

/* Turns an engine with its inputs, and with nothing in G or P, to this scheme. */
void signed_pairs_start(engine *e);

#endif
