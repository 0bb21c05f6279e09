#include "poly/domain/rational.h"

#include "poly/domain/costs.h"

#include <flint/ulong_extras.h>
#include <stdlib.h>
#include <string.h>

rational rational_from_mpq(pool *p, mpq_srcptr value)
{
    size_t above = mpz_size(mpq_numref(value)), below = mpz_size(mpq_denref(value));
    mp_limb_t *limbs = pool_alloc(p, above + below, sizeof *limbs);
    memcpy(limbs, mpz_limbs_read(mpq_numref(value)), above * sizeof *limbs);
    memcpy(limbs + above, mpz_limbs_read(mpq_denref(value)), below * sizeof *limbs);
    return (rational){limbs, mpq_sgn(value) * (int32_t)above, (int32_t)below};
}

rational rational_from_word(pool *p, uint64_t value)
{
    mp_limb_t *limbs = pool_alloc(p, 2, sizeof *limbs);
    limbs[0] = value;
    limbs[1] = 1;
    return (rational){limbs + !value, value != 0, 1};
}

mpq_srcptr rational_view(mpq_ptr view, const rational *value)
{
    mpz_roinit_n(mpq_numref(view), value->limbs, value->numerator_size);
    mpz_roinit_n(mpq_denref(view), value->limbs + abs(value->numerator_size),
                 value->denominator_size);
    return view;
}

static uint64_t limbs_modulo(const mp_limb_t *limbs, mp_size_t size, uint64_t prime)
{
    return size == 1 && limbs[0] < prime ? limbs[0] : size ? mpn_mod_1(limbs, size, prime) : 0;
}

bool rational_modulo(uint64_t *residue, const rational *value, uint64_t prime)
{
    mp_size_t size = abs(value->numerator_size);
    uint64_t denominator = limbs_modulo(value->limbs + size, value->denominator_size, prime);
    if (denominator == 0)
        return false;
    *residue = limbs_modulo(value->limbs, size, prime);
    if (denominator != 1)
        *residue = n_mulmod2(*residue, n_invmod(denominator, prime), prime);
    if (value->numerator_size < 0 && *residue)
        *residue = prime - *residue;
    return true;
}

static size_t all_limbs(mpq_srcptr value)
{
    return mpz_size(mpq_numref(value)) + mpz_size(mpq_denref(value));
}

static uint64_t gcd_work(mpz_srcptr a, mpz_srcptr b)
{
    return integer_gcd_work(mpz_size(a), mpz_size(b));
}

void book_rational_sum(pool *p, mpq_srcptr a, mpq_srcptr b)
{
    book_integers(p,
                  gcd_work(mpq_denref(a), mpq_denref(b)) +
                      integer_product_work(all_limbs(a), mpz_size(mpq_denref(b))) +
                      integer_product_work(all_limbs(b), mpz_size(mpq_denref(a))),
                  all_limbs(a) + all_limbs(b));
}

void book_rational_product(pool *p, mpq_srcptr a, mpq_srcptr b)
{
    book_integers(p,
                  gcd_work(mpq_numref(a), mpq_denref(b)) + gcd_work(mpq_numref(b), mpq_denref(a)) +
                      integer_product_work(all_limbs(a), all_limbs(b)),
                  all_limbs(a) + all_limbs(b));
}

static void clear_mpq(void *value)
{
    mpq_clear(value);
}

mpq_ptr rational_temporary(pool *p)
{
    mpq_ptr value = pool_alloc(p, 1, sizeof(mpq_t));
    mpq_init(value);
    pool_defer(p, clear_mpq, value);
    return value;
}

void rationals_from_mpqs(pool *p, rational *to, mpq_srcptr from, size_t count)
{
    pool *work = NULL;
    mpq_ptr value = NULL;
    for (size_t i = 0; i < count; i++) {
        if (mpz_cmp_ui(mpq_denref(from + i), 1) == 0) {
            to[i] = rational_from_mpq(p, from + i);
            continue;
        }
        if (!value)
            value = rational_temporary(work = pool_open(pool_run(p)));
        if (!mpz_sgn(mpq_denref(from + i)))
            run_fail(pool_run(p), M5GB_INVALID, "a coefficient has the denominator 0");
        book_integers(p, gcd_work(mpq_numref(from + i), mpq_denref(from + i)), all_limbs(from + i));
        mpq_set_num(value, mpq_numref(from + i));
        mpq_set_den(value, mpq_denref(from + i));
        mpq_canonicalize(value);
        to[i] = rational_from_mpq(p, value);
    }
    pool_close(work);
}
