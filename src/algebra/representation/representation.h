/* The rational univariate representation of a system over Q (Rouillier). A linear form takes
 * different values at all solutions, and those are the roots of the eliminant. Each coordinate of a
 * solution is a rational function of its root. */
#ifndef M5GB_ALGEBRA_REPRESENTATION_REPRESENTATION_H
#define M5GB_ALGEBRA_REPRESENTATION_REPRESENTATION_H

#include "poly/domain/integer_univariate.h"
#include "poly/polys.h"

typedef struct {
    size_t variables;
    const int64_t *form;
    /* The eliminant is the product of the factors. All are squarefree and primitive. */
    fmpz_poly_struct *eliminant, *factors;
    uint64_t *multiplicities; /* of the solutions that belong to each factor */
    size_t factor_count;
    /* Variable v is numerators[v] / (scales[v] * derivative), where that is the eliminant's. */
    fmpz_poly_struct *numerators, *derivative;
    fmpz *scales;
} representation;

/* With no solution, the eliminant is 1. It fails in positive dimension. */
const representation *representation_of(pool *p, const polys *system);

#endif
