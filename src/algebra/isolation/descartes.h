/* Isolates real roots by Descartes' rule of signs and bisection. */
#ifndef M5GB_ALGEBRA_ISOLATION_DESCARTES_H
#define M5GB_ALGEBRA_ISOLATION_DESCARTES_H

#include "algebra/isolation/root.h"

/* Appends all of a squarefree polynomial that has no rational root. */
void isolate_real_roots(isolated_roots *roots, evaluator *f);

#endif
