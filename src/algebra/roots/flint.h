/* Roots of polynomials in one variable over large fields. */
#ifndef M5GB_ALGEBRA_ROOTS_FLINT_H
#define M5GB_ALGEBRA_ROOTS_FLINT_H

#include "algebra/roots/list.h"
#include "algebra/roots/polynomial.h"

/* As univariate_roots(), for the caller's thread only. */
void univariate_roots_by_flint(root_list *roots, const field *f, univariate g);

#endif
