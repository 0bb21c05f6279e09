/* Exact factors of a primitive squarefree polynomial over Z, found modulo primes. */
#ifndef M5GB_ALGEBRA_ISOLATION_FACTORS_H
#define M5GB_ALGEBRA_ISOLATION_FACTORS_H

#include "poly/domain/integer_univariate.h"

#include <flint/fmpq.h>

typedef LIST(fmpq *) rational_list;

/* Divides f by the linear factors that it has. Their roots live in the pool. */
rational_list remove_rational_roots(pool *p, fmpz_poly_t f);
/* f divided by its greatest common divisor with g. */
const fmpz_poly_struct *part_prime_to(pool *p, const fmpz_poly_t f, const fmpz_poly_t g);

#endif
