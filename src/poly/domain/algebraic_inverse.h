#ifndef M5GB_POLY_DOMAIN_ALGEBRAIC_INVERSE_H
#define M5GB_POLY_DOMAIN_ALGEBRAIC_INVERSE_H

#include "poly/domain/context.h"

/* Of an element of a number field that is not zero. `inverse` is another. */
void algebraic_invert(exact_context *c, exact *inverse, exact a);

#endif
