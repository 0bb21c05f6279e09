#ifndef M5GB_POLY_DOMAIN_IRREDUCIBLE_H
#define M5GB_POLY_DOMAIN_IRREDUCIBLE_H

#include "poly/domain/domain.h"

/* Of a primitive polynomial with integer values, of degree 1 to MOST_FIELD_DEGREE. Fails with
 * M5GB_UNSUPPORTED if only factoring could tell, and it is too large for that. */
bool is_irreducible_over_rationals(pool *p, const parameter_poly *f);

#endif
