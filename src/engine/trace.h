#ifndef M5GB_ENGINE_TRACE_H
#define M5GB_ENGINE_TRACE_H

#include "engine/state.h"

void trace_add(trace *t, const engine *e, const pair *zero);
bool trace_has(const trace *t, const engine *e, const pair *p);

void trace_finish(trace *t, const engine *e);
/* Whether the engine has reached the minimal leads that the traced computation did. */
bool trace_ends_alike(const trace *t, const engine *e);

#endif
