/* Arb's balls beside pool memory. They allocate through GMP, so they are for the caller's thread.
 * A ball of radius 0 serves as a dyadic number. */
#ifndef M5GB_ALGEBRA_ISOLATION_BALLS_H
#define M5GB_ALGEBRA_ISOLATION_BALLS_H

#include "poly/domain/integer_univariate.h"

/* GCC takes a ball for its first member, and then finds that too small for a ball. */
#if __GNUC__ >= 11 && !defined __clang__
#pragma GCC diagnostic ignored "-Wstringop-overflow"
#pragma GCC diagnostic ignored "-Wstringop-overread"
#endif

#if __FLINT_RELEASE < 30000
#include <acb.h>
#else
#include <flint/acb.h>
#endif

/* So many zeros, which the pool clears. */
arb_ptr real_balls(pool *p, size_t count);
acb_ptr complex_balls(pool *p, size_t count);

/* As book_call(), before so many products and sums of real balls of these precisions. */
void book_balls(pool *p, size_t count, slong bits, slong other_bits);

/* The least e with |midpoint| < 2^e, or a very negative number for 0. */
static inline slong magnitude(const arb_t x)
{
    return arf_abs_bound_lt_2exp_si(arb_midref(x)) / (arf_is_zero(arb_midref(x)) ? 8 : 1);
}

static inline slong complex_magnitude(const acb_t z)
{
    return FLINT_MAX(magnitude(acb_realref(z)), magnitude(acb_imagref(z)));
}

#endif
