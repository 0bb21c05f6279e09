#include "algebra/rational/division.h"
#include "algebra/rational/image.h"

#include <string.h>

/* Before GMP works on two numbers of this many limbs together. */
static void prepare(pool *p, size_t limbs)
{
    pool_require(p, 16 * limbs * sizeof(mp_limb_t));
    run_spend(pool_run(p), limbs * (100 + limbs));
}

const integer_poly *integer_polys(pool *p, term_table *table, const polys *list)
{
    integer_poly *result = pool_alloc(p, list->count, sizeof *result);
    mpz_ptr common = mpq_numref(rational_temporary(p)), value = mpq_numref(rational_temporary(p));
    for (size_t i = 0; i < list->count; i++) {
        size_t length = list->at[i].length;
        const rational *fractions = list->at[i].coefficients;
        integer_poly *f = &result[i];
        *f = (integer_poly){length, pool_alloc(p, length, sizeof(term)),
                            pool_alloc(p, length, sizeof(mpz_t)), 0};
        mpq_t view;
        mpz_set_ui(common, 1);
        for (size_t j = 0; j < length; j++) {
            prepare(p, mpz_size(common) + rational_limbs(&fractions[j]));
            mpz_lcm(common, common, mpq_denref(rational_view(view, &fractions[j])));
        }
        for (size_t j = 0; j < length; j++) {
            prepare(p, mpz_size(common) + rational_limbs(&fractions[j]));
            mpz_divexact(value, common, mpq_denref(rational_view(view, &fractions[j])));
            mpz_mul(value, value, mpq_numref(view));
            size_t size = mpz_size(value);
            mp_limb_t *limbs = pool_alloc(p, size, sizeof *limbs);
            memcpy(limbs, mpz_limbs_read(value), size * sizeof *limbs);
            mpz_roinit_n(f->coefficients + j, limbs, mpz_sgn(value) * (mp_size_t)size);
            f->limbs = size > f->limbs ? size : f->limbs;
            f->terms[j] = terms_intern(table, terms_exponents(list->table, list->at[i].terms[j]));
        }
    }
    return result;
}
