/* Berlekamp-Massey, in the form of Euclid's algorithm, on rows as dense polynomials. FLINT has it
 * too, but may allocate through GMP, which worker threads must not, and cannot be cancelled. */
#ifndef M5GB_ALGEBRA_FGLM_RECURRENCE_H
#define M5GB_ALGEBRA_FGLM_RECURRENCE_H

#include "engine/linear/row_operations.h"

/* The sum of s[k] / x^(k + 1) as numerator / modulus in lowest terms. Entry i of a row is the
 * coefficient of x^i, and rows have room for degree + 1 entries. */
typedef struct {
    void *modulus; /* monic */
    void *inverse; /* of the numerator, modulo that */
} recurrence;

/* `reversed` has the first 2 * degree values of a sequence whose recurrence has at most that
 * degree, s[0] last. Returns false if it has a smaller one. */
bool recurrence_find(multiplier *m, recurrence *found, const void *reversed, size_t degree);

#endif
