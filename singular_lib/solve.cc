// m5gbSolve.
#include "commands.h"
#include "problem.h"

namespace m5gb
{
namespace
{

lists to_list(const m5gb_roots *roots, const FiniteField &field)
{
    size_t count = m5gb_roots_count(roots), variables = currRing->N;
    size_t root_bytes = sizeof(slists) + (variables + 1) * (sizeof(sleftv) + field.number_bytes());
    if (count > INT_MAX)
        throw Failure("there are more roots than a list can hold");
    Headroom().reserve(count * root_bytes);
    lists list = new_list(count);
    for (size_t i = 0; i < count; i++) {
        lists root = new_list(variables);
        for (size_t j = 0; j < variables; j++)
            set(&root->m[j], NUMBER_CMD,
                field.decode(m5gb_roots_get(roots, i) + j * field.words()));
        set(&list->m[i], LIST_CMD, root);
    }
    return list;
}

// What comes nearest to roots in a ring where m5gb finds none.
const char *other_solver(ring r)
{
    if (rIsNCRing(r) || rField_is_Ring(r))
        return "std";
    if (!rHasGlobalOrdering(r))
        return "a ring with a global ordering";
    if ((rField_is_Q(r) || rField_is_numeric(r)) && !r->qideal)
        return "solve from solve.lib";
    coeffs ground = nCoeff_is_Extension(r->cf) ? r->cf->extRing->cf : r->cf;
    bool can_factorize = nCoeff_is_Q(ground) || nCoeff_is_Zp(ground);
    return can_factorize ? "facstd" : "std";
}

} // namespace

void solve(leftv result, leftv arguments)
{
    IdealArgument generators(arguments);
    if (generators.rank())
        throw Failure("expected an ideal: vectors have no roots");
    instead_of(other_solver(currRing), [&] {
        Problem problem(0, arguments->next);
        const auto *field = dynamic_cast<const FiniteField *>(&problem.field);
        if (!field)
            throw unsupported("roots are found over finite fields only");
        Owned<m5gb_system> system =
            problem.system({generators.get(), currRing->qideal}, Zeros::LEFT_OUT);
        Owned<m5gb_roots> roots = problem.compute(m5gb_solve, system.get());
        set(result, LIST_CMD, to_list(roots.get(), *field));
    });
}

} // namespace m5gb
