#include "poly/polys.h"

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

mpq_srcptr rational_view(mpq_ptr view, const rational *value)
{
    mpz_roinit_n(mpq_numref(view), value->limbs, value->numerator_size);
    mpz_roinit_n(mpq_denref(view), value->limbs + abs(value->numerator_size),
                 value->denominator_size);
    return view;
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
