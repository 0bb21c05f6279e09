/* Rewriting a system so that the search for a model can see its rounds. */
#ifndef M5GB_ALGEBRA_MODEL_PREPARE_H
#define M5GB_ALGEBRA_MODEL_PREPARE_H

#include "poly/polys.h"

/* The same ideal. A variable that a linear equation fixes occurs in no other. */
const polys *with_constants_put_in(pool *p, const polys *system);
/* Where a part of an equation is a polynomial in one linear form, as the S-box of a mixed state is,
 * the form becomes a new last variable, with an equation that defines it. */
const polys *with_linear_forms_named(pool *p, const polys *system);

#endif
