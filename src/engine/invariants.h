/* What holds between two blocks. It is checked under --enable-invariants. */
#ifndef M5GB_ENGINE_INVARIANTS_H
#define M5GB_ENGINE_INVARIANTS_H

#include "engine/pairs/block.h"

void check_invariants(engine *e, const block *last);

#endif
