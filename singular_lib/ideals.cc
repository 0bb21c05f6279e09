// The operations that make new ideals and modules from given ones, or measure them.
#include "integers.h"
#include "operations.h"
#include "problem.h"

#include <coeffs/bigintmat.h>

#include <deque>

namespace m5gb
{
namespace
{

std::vector<size_t> variables_of(leftv value)
{
    std::vector<size_t> variables;
    if (value && value->Typ() == INTVEC_CMD) {
        const auto &numbers = *static_cast<intvec *>(value->Data());
        for (int i = 0; i < numbers.length(); i++) {
            if (numbers[i] < 1 || numbers[i] > currRing->N)
                throw Failure("the ring has no variable number " + std::to_string(numbers[i]));
            variables.push_back(numbers[i] - 1);
        }
        return variables;
    }
    const char *usage =
        "the second argument must be a product of variables, or an intvec of their numbers";
    if (!value ||
        (value->Typ() != POLY_CMD && value->Typ() != BUCKET_CMD && value->Typ() != INT_CMD))
        throw Failure(usage);
    IdealArgument product(value);
    poly term = product.get()->m[0];
    if (term && pNext(term))
        throw Failure(usage);
    for (int v = 0; term && v < currRing->N; v++)
        if (p_GetExp(term, v + 1, currRing))
            variables.push_back(v);
    return variables;
}

void set_basis(leftv result, const Problem &problem, const m5gb_system *basis)
{
    set(result, type_of_rank(m5gb_ring_rank(m5gb_system_ring(basis))),
        problem.to_singular(basis, Scaling::AS_STD));
    setFlag(result, FLAG_STD);
}

void saturate_into(leftv result, const Call &call, uint64_t *exponent)
{
    IdealArgument input(call[0]), divisors(call[1]);
    if (divisors.rank())
        throw Failure("a saturation is by an ideal, not by a module");
    Problem problem(input.rank(), call.options);
    warn_of_lost_contents("sat");
    Owned<m5gb_system> basis = problem.compute(
        m5gb_saturate, exponent, problem.system({input.get()}, Zeros::LEFT_OUT).get(),
        problem.quotient(), problem.polynomials(divisors.get()).get());
    set_basis(result, problem, basis.get());
}

// The caller fills the first item.
lists pair_with(int type, void *second)
{
    lists both = new_list(2);
    set(&both->m[1], type, second);
    return both;
}

} // namespace

void eliminate(leftv result, const Call &call)
{
    IdealArgument input(call[0]);
    std::vector<size_t> variables = variables_of(call[1]);
    Problem problem(input.rank(), call.options);
    warn_of_lost_contents("eliminate");
    Owned<m5gb_system> basis =
        problem.compute(m5gb_eliminate, problem.system({input.get()}, Zeros::LEFT_OUT).get(),
                        problem.quotient(), variables.data(), variables.size());
    set(result, type_of_rank(input.rank()), problem.to_singular(basis.get(), Scaling::AS_STD));
}

void quotient(leftv result, const Call &call)
{
    IdealArgument input(call[0]), divisors(call[1]);
    Problem problem(std::max(input.rank(), divisors.rank()), call.options);
    warn_of_lost_contents("quotient");
    Owned<m5gb_system> by = divisors.rank() ? problem.system({divisors.get()}, Zeros::LEFT_OUT)
                                            : problem.polynomials(divisors.get());
    Owned<m5gb_system> basis =
        problem.compute(m5gb_quotient, problem.system({input.get()}, Zeros::LEFT_OUT).get(),
                        problem.quotient(), by.get());
    set_basis(result, problem, basis.get());
}

void saturate(leftv result, const Call &call)
{
    saturate_into(result, call, nullptr);
}

void saturate_with_exponent(leftv result, const Call &call)
{
    uint64_t exponent;
    sleftv basis;
    basis.Init();
    saturate_into(&basis, call, &exponent);
    lists both = pair_with(INT_CMD, word_as<void *>(exponent));
    both->m[0] = basis;
    set(result, LIST_CMD, both);
}

void intersect(leftv result, const Call &call)
{
    std::deque<IdealArgument> inputs;
    size_t rank = 0;
    for (size_t i = 0; i == 0 || call[i]; i++)
        rank = std::max(rank, inputs.emplace_back(call[i]).rank());
    Problem problem(rank, call.options);
    warn_of_lost_contents("intersect");
    std::vector<Owned<m5gb_system>> owned;
    std::vector<const m5gb_system *> systems;
    systems.reserve(inputs.size());
    for (const IdealArgument &input : inputs)
        systems.push_back(owned.emplace_back(problem.system({input.get()}, Zeros::LEFT_OUT)).get());
    set_basis(
        result, problem,
        problem.compute(m5gb_intersect, systems.data(), systems.size(), problem.quotient()).get());
}

void in_radical(leftv result, const Call &call)
{
    IdealArgument targets(call[0]), input(call[1]);
    if (targets.rank() || input.rank())
        throw Failure("a radical is of an ideal, not of a module");
    Problem problem(0, call.options);
    int count = IDELEMS(targets.get());
    auto answers = std::make_unique<bool[]>(count);
    problem.measure(m5gb_in_radical, answers.get(), problem.polynomials(input.get()).get(),
                    problem.quotient(), problem.system({targets.get()}, Zeros::KEPT).get());
    if (call[0]->Typ() != IDEAL_CMD)
        return set(result, INT_CMD, word_as<void *>(answers[0]));
    auto *all = new intvec(count);
    for (int i = 0; i < count; i++)
        (*all)[i] = answers[i];
    set(result, INTVEC_CMD, all);
}

void radical(leftv result, const Call &call)
{
    IdealArgument input(call[0]);
    Problem problem(input.rank(), call.options);
    Owned<m5gb_system> basis = problem.compute(
        m5gb_radical, problem.system({input.get()}, Zeros::LEFT_OUT).get(), problem.quotient());
    set_basis(result, problem, basis.get());
}

void minimal_polynomials(leftv result, const Call &call)
{
    IdealArgument input(call[0]);
    Problem problem(input.rank(), call.options);
    Owned<m5gb_system> found =
        problem.compute(m5gb_minimal_polynomials,
                        problem.system({input.get()}, Zeros::LEFT_OUT).get(), problem.quotient());
    set(result, IDEAL_CMD, problem.to_singular(found.get(), Scaling::AS_STD));
}

void hilbert_numerator(leftv result, const Call &call)
{
    IdealArgument input(call[0]);
    Problem problem(input.rank(), call.options);
    Owned<m5gb_system> series =
        problem.compute(m5gb_hilbert_series, problem.system({input.get()}, Zeros::LEFT_OUT).get(),
                        problem.quotient(), nullptr, nullptr);
    size_t terms = m5gb_system_size(series.get()) ? m5gb_system_terms(series.get(), 0) : 0;
    auto degree = [&](size_t term) {
        return *m5gb_system_exponents(series.get(), m5gb_system_monomials(series.get(), 0)[term]);
    };
    Headroom().reserve(terms ? degree(0) * sizeof(number) : 0);
    auto *row = new bigintmat(1, terms ? degree(0) + 1 : 1, coeffs_BIGINT);
    Rationals coefficient;
    for (size_t term = 0; term < terms; term++) {
        m5gb_system_coefficient_mpq(series.get(), 0, term, coefficient.get());
        row->rawset(degree(term), n_InitMPZ(mpq_numref(coefficient.get()), coeffs_BIGINT));
    }
    set(result, BIGINTMAT_CMD, row);
}

static int64_t dimension_of(const Call &call, mpz_ptr degree)
{
    IdealArgument input(call[0]);
    Problem problem(input.rank(), call.options);
    int64_t dimension;
    problem.measure(m5gb_dimension, &dimension, degree,
                    problem.system({input.get()}, Zeros::LEFT_OUT).get(), problem.quotient());
    return dimension;
}

void dimension_and_degree(leftv result, const Call &call)
{
    Integers degree;
    int64_t dimension = dimension_of(call, degree.get());
    lists both = pair_with(BIGINT_CMD, n_InitMPZ(degree.get(), coeffs_BIGINT));
    set(&both->m[0], INT_CMD, word_as<void *>(dimension));
    set(result, LIST_CMD, both);
}

void colength(leftv result, const Call &call)
{
    Integers degree;
    int64_t dimension = dimension_of(call, degree.get());
    if (dimension <= 0 && !mpz_fits_slong_p(degree.get()))
        throw Failure("the colength does not fit a word: use m5gbDim");
    set(result, INT_CMD, word_as<void *>(dimension > 0 ? -1 : mpz_get_si(degree.get())));
}

} // namespace m5gb
