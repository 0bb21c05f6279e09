/* The distinct roots of a polynomial in one variable. */
#ifndef M5GB_ALGEBRA_UNIVARIATE_H
#define M5GB_ALGEBRA_UNIVARIATE_H

#include "algebra/roots.h"
#include "field/row.h"

/* Exponents decrease, and no coefficient is zero. */
typedef struct {
    size_t length;
    exponent *exponents;
    void *coefficients;
} univariate;

/* Appends them, in any order, to a list of points with one variable. The polynomial is not zero.
 * Returns false if it is `on_worker` and would need FLINT. */
bool univariate_roots(root_list *roots, const field *f, univariate g, bool on_worker);
void univariate_roots_by_flint(root_list *roots, const field *f, univariate g);

/* value *= base^power */
void scalar_mul_power(const field *f, void *value, const void *base, exponent power);

#endif
