/* The values of an integer polynomial at dyadic points. Near its roots most bits cancel, and about
 * as many as at the last point, so that number is kept. */
#ifndef M5GB_ALGEBRA_ISOLATION_EVALUATOR_H
#define M5GB_ALGEBRA_ISOLATION_EVALUATOR_H

#include "algebra/isolation/balls.h"

typedef struct {
    pool *pool;
    const fmpz_poly_struct *f;
    slong cancelled; /* bits, beyond those of the point */
    arb_ptr rounded; /* the coefficients */
    slong rounded_bits;
} evaluator;

evaluator *evaluator_new(pool *p, const fmpz_poly_t f);
/* The value gets this relative accuracy in bits, or is exactly zero. */
void evaluate(evaluator *e, acb_t value, const acb_t point, slong accuracy);

/* Encloses the values of several polynomials on a ball, at a fixed working precision. */
void evaluate_on_ball(run *r, acb_ptr values, const fmpz_poly_struct *f, size_t count,
                      const acb_t ball, slong bits);

#endif
