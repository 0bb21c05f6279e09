#include "poly/domain/integers.h"

#include <stdlib.h>

void integer_from_rational(fmpz_t to, const rational *value, bool denominator)
{
    if (!denominator && abs(value->numerator_size) == 1 && value->limbs[0] <= COEFF_MAX) {
        fmpz_set_si(to, value->numerator_size * (slong)value->limbs[0]);
        return;
    }
    mpq_t view;
    rational_view(view, value);
    fmpz_set_mpz(to, denominator ? mpq_denref(view) : mpq_numref(view));
}

/* Makes `view` a read-only alias. A small integer is put into `limb`. */
static void view_integer(mpz_ptr view, mp_limb_t *limb, const fmpz_t value)
{
    if (COEFF_IS_MPZ(*value)) {
        *view = *COEFF_TO_PTR(*value);
    } else {
        *limb = (mp_limb_t)labs(*value);
        mpz_roinit_n(view, limb, *value < 0 ? -1 : 1);
    }
}

rational rational_from_integers(pool *p, const fmpz_t numerator, const fmpz_t denominator)
{
    mpq_t view;
    mp_limb_t limbs[2];
    view_integer(mpq_numref(view), &limbs[0], numerator);
    view_integer(mpq_denref(view), &limbs[1], denominator);
    return rational_from_mpq(p, view);
}

void integers_shared_factor(run *r, fmpz_t shared, const fmpz *numerators, size_t count,
                            const fmpz_t denominator)
{
    size_t limbs = integer_limbs(denominator);
    fmpz_one(shared);
    for (size_t i = 0; i < count; i++) {
        fmpz_mul(shared, shared, numerators + i);
        fmpz_mod(shared, shared, denominator);
        run_spend(r, 40 + 2 * limbs * (limbs < 1000 ? limbs : 1000));
    }
    fmpz_gcd(shared, shared, denominator);
}
