/* Multivariate division over Q, on integer multiples of the polynomials. */
#ifndef M5GB_ALGEBRA_RATIONAL_DIVISION_H
#define M5GB_ALGEBRA_RATIONAL_DIVISION_H

#include "poly/polys.h"

typedef struct {
    size_t length;
    term *terms;
    mpz_ptr coefficients; /* read-only views of pool memory */
    size_t limbs;         /* of the largest */
} integer_poly;

/* Each polynomial times the least common multiple of its denominators, over `table`. */
const integer_poly *integer_polys(pool *p, term_table *table, const polys *list);

typedef struct division division;
division *division_new(pool *p, term_table *table, const integer_poly *divisors, size_t count);

/* Whether factor * f leaves no remainder. The first step uses `first`, unless that is NULL. After
 * a false answer the division must not be used again. */
bool division_is_exact(division *d, const integer_poly *f, term factor, const integer_poly *first);

#endif
