/* One root of a system of any dimension. */
#ifndef M5GB_ALGEBRA_GUESS_FIRST_H
#define M5GB_ALGEBRA_GUESS_FIRST_H

#include "algebra/roots/list.h"

/* Fixes the variables that the system leaves open to arbitrary values, a limited number of times.
 * Returns true if it has appended a root, or has shown that there is none. */
bool roots_find_first(run *r, root_list *roots, const polys *system);

/* The number of variables that are left when each equation gets one of its own. */
size_t surplus_variables(run *r, const polys *system);

#endif
