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

void integers_shared_factor(pool *p, fmpz_t shared, const fmpz *numerators, size_t count,
                            const fmpz_t denominator)
{
    size_t limbs = integer_limbs(denominator);
    fmpz_one(shared);
    for (size_t i = 0; i < count; i++) {
        size_t own = integer_limbs(numerators + i);
        book_integers(p, 3 * integer_product_work(limbs, own), limbs + own);
        fmpz_mul(shared, shared, numerators + i);
        fmpz_mod(shared, shared, denominator);
    }
    book_integers(p, integer_gcd_work(integer_limbs(shared), limbs), limbs);
    fmpz_gcd(shared, shared, denominator);
}

exact_sizes integers_sizes(const fmpz *values, size_t count)
{
    exact_sizes sizes = {.terms = count, .limbs = count, .longest = 1};
    for (size_t i = 0; i < count; i++) {
        if (!COEFF_IS_MPZ(values[i]))
            continue;
        size_t limbs = integer_limbs(values + i);
        sizes.large++;
        sizes.limbs += limbs - 1;
        sizes.longest = limbs > sizes.longest ? limbs : sizes.longest;
    }
    return sizes;
}

typedef struct {
    size_t count;
    fmpz at[];
} integer_list;

static void clear_list(void *object)
{
    integer_list *list = object;
    for (size_t i = 0; i < list->count; i++)
        fmpz_clear(list->at + i);
}

fmpz *integers_temporary(pool *p, size_t count)
{
    integer_list *list = pool_zalloc(p, 1, sizeof *list + count * sizeof(fmpz));
    list->count = count;
    pool_defer(p, clear_list, list);
    return list->at;
}

void integers_common_denominator(pool *p, fmpz_t common, const rational *values, size_t count)
{
    fmpz_one(common);
    for (const rational *value = values; value < values + count; value++) {
        if (rational_is_integer(value))
            continue;
        size_t known = integer_limbs(common), limbs = (size_t)value->denominator_size;
        book_integers(p, integer_division_work(known, limbs), known + limbs);
        fmpz_t own = {0};
        integer_from_rational(own, value, true);
        bool divides = fmpz_divisible(common, own);
        fmpz_zero(own);
        if (divides)
            continue;
        book_integers(p, integer_gcd_work(known, limbs), known + limbs);
        integer_from_rational(own, value, true);
        fmpz_lcm(common, common, own);
        fmpz_clear(own);
    }
    if (COEFF_IS_MPZ(*common))
        pool_require(p, count * integer_limbs(common) * sizeof(mp_limb_t));
}

void integer_over_denominator(pool *p, fmpz_t to, const rational *value, const fmpz_t common)
{
    integer_from_rational(to, value, false);
    if (fmpz_is_one(common))
        return;
    size_t limbs = integer_limbs(common), own = integer_limbs(to);
    book_integers(p,
                  integer_division_work(limbs, (size_t)value->denominator_size) +
                      integer_product_work(limbs, own),
                  limbs + own);
    fmpz_t factor = {0};
    integer_from_rational(factor, value, true);
    fmpz_divexact(factor, common, factor);
    fmpz_mul(to, to, factor);
    fmpz_clear(factor);
}
