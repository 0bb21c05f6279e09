/* The characteristic polynomial of multiplication by a variable. */
#ifndef M5GB_ALGEBRA_FGLM_CHARACTERISTIC_H
#define M5GB_ALGEBRA_FGLM_CHARACTERISTIC_H

#include "algebra/fglm/quotient_space.h"
#include "poly/dense/dense.h"

dense characteristic_polynomial(dense_ring *ring, quotient_space *space, size_t variable);

#endif
