/* FLINT's polynomials in one variable over Z, beside pool memory. For the caller's thread. */
#ifndef M5GB_POLY_DOMAIN_INTEGER_UNIVARIATE_H
#define M5GB_POLY_DOMAIN_INTEGER_UNIVARIATE_H

#include "poly/domain/integers.h"

#include <flint/fmpz_poly.h>

/* So many zeros, which the pool clears. */
fmpz_poly_struct *integer_polys_temporary(pool *p, size_t count);
/* Of its longest coefficient. */
size_t integer_poly_limbs(const fmpz_poly_t f);
/* Counts its memory against the limit, until the pool is closed. */
void integer_poly_charge(pool *p, const fmpz_poly_t f);
/* As book_call(), before a product or an exact quotient of the two. */
void book_integer_polys(pool *p, const fmpz_poly_t a, const fmpz_poly_t b);

#endif
