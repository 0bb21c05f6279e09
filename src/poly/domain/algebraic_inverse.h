#ifndef M5GB_POLY_DOMAIN_ALGEBRAIC_INVERSE_H
#define M5GB_POLY_DOMAIN_ALGEBRAIC_INVERSE_H

#include "poly/domain/calculator.h"

/* Of an element of a number field that is not zero. `inverse` is another. */
void algebraic_invert(calculator *c, exact *inverse, exact a);

#endif
