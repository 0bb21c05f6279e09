/* The rational univariate representation modulo a prime, as a list for the lifting. Its variables
 * are T and M. For each multiplicity m it has M^m times the monic polynomial whose roots are the
 * values of the form at the points of that multiplicity. Let f be their product, of degree d. Then
 * for each variable x comes T^d plus the remainder of f' x modulo f. With no point it is empty. */
#ifndef M5GB_ALGEBRA_REPRESENTATION_IMAGE_H
#define M5GB_ALGEBRA_REPRESENTATION_IMAGE_H

#include "algebra/routes/goal.h"

enum { VARIABLE_T, VARIABLE_M, IMAGE_VARIABLES };

/* As a derivation's `compute`. The input is under degrevlex. */
polys *representation_image(pool *p, const polys *input, basis_goal *goal);

/* The coefficients of the linear form with this number, which is at least 1. */
int64_t *linear_form(pool *p, size_t variables, uint32_t number);

#endif
