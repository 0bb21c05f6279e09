/* Putting values for the last variables of a system. Which terms fall together does not depend on
 * the values, so it is worked out once. */
#ifndef M5GB_ALGEBRA_GUESS_SUBSTITUTE_H
#define M5GB_ALGEBRA_GUESS_SUBSTITUTE_H

#include "poly/polys.h"

typedef struct substitution substitution;

substitution *substitution_new(pool *p, const polys *system, size_t fixed);
/* The smaller system, in degrevlex and without zeros, for `fixed` scalars. It holds until the next
 * call. If all variables are fixed it has one, which does not occur. */
const polys *substitution_apply(substitution *s, const void *values);

#endif
