/* Isolates the roots that are not real, by Aberth's iteration. */
#ifndef M5GB_ALGEBRA_ISOLATION_ABERTH_H
#define M5GB_ALGEBRA_ISOLATION_ABERTH_H

#include "algebra/isolation/root.h"

/* The list ends with all real roots of f, from `first_real` on. This appends the roots above the
 * real axis. */
void isolate_complex_roots(isolated_roots *roots, size_t first_real, evaluator *f);

#endif
