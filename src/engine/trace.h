#ifndef M5GB_ENGINE_TRACE_H
#define M5GB_ENGINE_TRACE_H

#include "engine/state.h"

void trace_add(trace *t, const engine *e, const pair *zero);
bool trace_has(const trace *t, const engine *e, const pair *p);

#endif
