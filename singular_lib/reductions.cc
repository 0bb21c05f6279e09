// The operations that only reduce.
#include "operations.h"
#include "problem.h"

namespace m5gb
{

static bool holds_basis(Problem &problem, const m5gb_system *system)
{
    bool answer;
    problem.measure(m5gb_is_basis, &answer, system, problem.quotient());
    return answer;
}

void normal_forms(leftv result, const Call &call)
{
    IdealArgument targets(call[0]), divisors(call[1]);
    size_t rank = std::max(targets.rank(), divisors.rank());
    Problem problem(rank, call.options);
    Owned<m5gb_system> basis = divisors.rank() ? problem.system({divisors.get()}, Zeros::LEFT_OUT)
                                               : problem.polynomials(divisors.get());
    if (!is_marked_as_basis(call[1]) && !holds_basis(problem, basis.get()))
        throw Failure("the second argument is not a Groebner basis; compute one with m5gb");
    Owned<m5gb_normaliser> normaliser =
        create(m5gb_normaliser_new, basis.get(), problem.quotient());
    Owned<m5gb_system> forms = problem.compute(m5gb_normal_forms, normaliser.get(),
                                               problem.system({targets.get()}, Zeros::KEPT).get());
    ideal reduced = problem.to_singular(forms.get(), Scaling::AS_GIVEN);
    int type = call[0]->Typ();
    if (type == IDEAL_CMD || type == MODUL_CMD || type == MATRIX_CMD || type == SMATRIX_CMD)
        return set(result, type_of_rank(rank), reduced);
    set(result, rank ? VECTOR_CMD : POLY_CMD, std::exchange(reduced->m[0], nullptr));
    id_Delete(&reduced, currRing);
}

void interreduce(leftv result, const Call &call)
{
    IdealArgument input(call[0]);
    Problem problem(input.rank(), call.options);
    Owned<m5gb_system> reduced = problem.compute(
        m5gb_interreduce, problem.system({input.get()}, Zeros::LEFT_OUT).get(), problem.quotient());
    set(result, type_of_rank(input.rank()), problem.to_singular(reduced.get(), Scaling::AS_STD));
}

void is_basis(leftv result, const Call &call)
{
    IdealArgument input(call[0]);
    Problem problem(input.rank(), call.options);
    bool answer = holds_basis(problem, problem.system({input.get()}, Zeros::LEFT_OUT).get());
    set(result, INT_CMD, word_as<void *>(answer));
}

} // namespace m5gb
