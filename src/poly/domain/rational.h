/* Rational numbers in pool memory. */
#ifndef M5GB_POLY_DOMAIN_RATIONAL_H
#define M5GB_POLY_DOMAIN_RATIONAL_H

#include "base/pool.h"

/* A fraction in lowest terms. Its limbs are pool memory, out of reach of GMP's allocator, so any
 * thread may read them: the numerator's, then the denominator's. */
typedef struct {
    const mp_limb_t *limbs;
    int32_t numerator_size; /* negative for a negative number */
    int32_t denominator_size;
} rational;

static inline bool rational_is_integer(const rational *value)
{
    size_t above =
        (size_t)(value->numerator_size < 0 ? -value->numerator_size : value->numerator_size);
    return value->denominator_size == 1 && value->limbs[above] == 1;
}

rational rational_from_mpq(pool *p, mpq_srcptr value);
/* Of the caller's values, which need not be in lowest terms. A denominator 0 fails the run. */
void rationals_from_mpqs(pool *p, rational *to, mpq_srcptr from, size_t count);
rational rational_from_word(pool *p, uint64_t value);
/* Makes `view` a read-only alias; it needs neither mpq_init nor mpq_clear. */
mpq_srcptr rational_view(mpq_ptr view, const rational *value);
/* False if the prime divides the denominator. Any thread may call it. */
bool rational_modulo(uint64_t *residue, const rational *value, uint64_t prime);
/* As book_call(), before mpq_add() and mpq_mul(). */
void book_rational_sum(pool *p, mpq_srcptr a, mpq_srcptr b);
void book_rational_product(pool *p, mpq_srcptr a, mpq_srcptr b);
/* A zero that GMP may write to, and that is cleared with the pool. */
mpq_ptr rational_temporary(pool *p);

#endif
