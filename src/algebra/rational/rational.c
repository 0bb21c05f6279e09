#include "algebra/rational/rational.h"

#include "algebra/rational/image.h"
#include "algebra/rational/lift.h"
#include "algebra/rational/primes.h"

/* The basis of one generator, or of none, needs no primes. */
static polys *principal_basis(pool *p, const polys *input)
{
    polys *basis = polys_new(p, NULL, input->table->order);
    pool *work = pool_open(pool_run(p));
    mpq_ptr quotient = rational_temporary(work);
    for (size_t i = 0; i < input->count; i++) {
        const poly *source = &input->at[i];
        if (source->length == 0)
            continue;
        const rational *values = source->coefficients;
        poly *f = polys_append(basis, source->length);
        for (size_t j = 0; j < f->length; j++) {
            size_t limbs = rational_limbs(&values[0]) + rational_limbs(&values[j]);
            mpq_t value, lead;
            pool_require(work, 16 * limbs * sizeof(mp_limb_t));
            mpq_div(quotient, rational_view(value, &values[j]), rational_view(lead, &values[0]));
            ((rational *)f->coefficients)[j] = rational_from_mpq(p, quotient);
            f->terms[j] =
                terms_intern(basis->table, terms_exponents(input->table, source->terms[j]));
            run_spend(pool_run(p), limbs * (100 + limbs));
        }
    }
    pool_close(work);
    return basis;
}

polys *basis_over_rationals(pool *p, const polys *input, basis_goal *goal)
{
    size_t generators = 0;
    for (size_t i = 0; i < input->count; i++)
        generators += input->at[i].length > 0;
    goal->truncated = false;
    if (generators <= 1 && !goal->degree_bound)
        return principal_basis(p, input);
    return lift_basis(p, input, goal, random_prime());
}
