#ifndef M5GB_ENGINE_NORMAL_FORMS_H
#define M5GB_ENGINE_NORMAL_FORMS_H

#include "engine/state.h"

/* The reduced basis, from a closed Groebner basis without signatures. */
polys *reduced_basis(engine *e, pool *p);

#endif
