/* What the option `verify` adds to a representation. */
#ifndef M5GB_ALGEBRA_REPRESENTATION_PROOF_H
#define M5GB_ALGEBRA_REPRESENTATION_PROOF_H

#include "algebra/representation/representation.h"

const representation *proved_representation(pool *p, const polys *system);

#endif
