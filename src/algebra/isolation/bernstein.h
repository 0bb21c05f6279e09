/* A polynomial on an interval in the Bernstein basis, in fixed point. The sign changes of the
 * coefficients bound its roots there, and the first and last are its values at the ends. */
#ifndef M5GB_ALGEBRA_ISOLATION_BERNSTEIN_H
#define M5GB_ALGEBRA_ISOLATION_BERNSTEIN_H

#include "poly/domain/integer_univariate.h"

typedef struct {
    pool *pool; /* its own */
    size_t degree;
    fmpz *at;
    uint64_t error; /* no coefficient is further off */
} bernstein;

/* Of f(sign x) on the interval from 0 to 2^scale, where the value at 0 gets about so many bits. */
bernstein bernstein_new(run *r, const fmpz_poly_t f, int sign, slong scale, slong bits);
/* On the two halves of the interval. */
void bernstein_split(const bernstein *whole, bernstein *left, bernstein *right);
/* Drops low bits until the smaller value at an end has no more than these. */
void bernstein_truncate(bernstein *b, slong bits);

/* Whether both ends are so far above the error that a short interval can show its sign changes. */
bool bernstein_is_precise(const bernstein *b);
/* The most that there can be, given the error. It must be precise. */
size_t bernstein_sign_changes(const bernstein *b);

#endif
