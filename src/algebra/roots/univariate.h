/* The distinct roots of a polynomial in one variable. */
#ifndef M5GB_ALGEBRA_ROOTS_UNIVARIATE_H
#define M5GB_ALGEBRA_ROOTS_UNIVARIATE_H

#include "algebra/roots/list.h"
#include "algebra/roots/polynomial.h"

/* Appends them, in any order, to a list of points with one variable. The polynomial is not zero.
 * Returns false if it is `on_worker` and would need FLINT. */
bool univariate_roots(root_list *roots, const field *f, univariate g, bool on_worker);

#endif
