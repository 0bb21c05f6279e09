#include "algebra/basis.h"

#include "algebra/rational/rational.h"
#include "algebra/routes/finite.h"
#include "algebra/structure/leads.h"

polys *basis_over_any_field(pool *p, const polys *input, basis_goal *goal)
{
    return (input->field ? basis_over_finite_field : basis_over_rationals)(p, input, goal);
}

polys *basis_in_quotient(pool *p, const polys *input, const polys *quotient, basis_goal *goal)
{
    pool *scratch = pool_open(pool_run(p));
    polys *sum = polys_new(scratch, input->field, input->table->order);
    polys_append_from(sum, quotient, 0, quotient->count);
    sum = basis_over_any_field(scratch, sum, &(basis_goal){0});
    size_t relations = sum->count;
    const term *relation_leads = leads_of(scratch, sum);
    polys_append_from(sum, input, 0, input->count);
    const polys *whole = basis_over_any_field(scratch, sum, goal);

    polys *basis = polys_new(p, input->field, input->table->order);
    for (size_t i = 0; i < whole->count; i++) {
        term lead = terms_intern(sum->table, leads_exponents(whole, i));
        if (!leads_divide(pool_run(p), sum->table, relation_leads, relations, lead))
            polys_append_from(basis, whole, i, 1);
    }
    pool_close(scratch);
    return basis;
}
