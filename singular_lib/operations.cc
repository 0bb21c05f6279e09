// The commands that stand for reduce, syz, lift, liftstd and eliminate.
#include "commands.h"
#include "problem.h"
#include "ring.h"

namespace m5gb
{
namespace
{

Problem problem_of(size_t rank, leftv options)
{
    Problem problem(rank, options);
    refuse_solving_options(problem.options);
    return problem;
}

int type_of_rank(size_t rank)
{
    return rank ? MODUL_CMD : IDEAL_CMD;
}

bool holds_basis(Problem &problem, const m5gb_system *system)
{
    bool answer;
    begin_recording(&problem.options);
    call(m5gb_is_basis, &answer, system, problem.quotient(), &problem.options);
    end_recording();
    return answer;
}

// The vectors as columns. If there are none, it has one column of zeros.
matrix to_matrix(const Problem &problem, const m5gb_system *vectors)
{
    ideal columns = problem.to_singular(vectors, Scaling::AS_GIVEN);
    return id_Module2formatedMatrix(columns, columns->rank, IDELEMS(columns), currRing);
}

// Singular gives the syzygies of homogeneous generators their degrees as weights.
intvec *syzygy_weights(const IdealArgument &input)
{
    ideal generators = input.get();
    intvec *own = input.weights();
    if (own ? !idTestHomModule(generators, currRing->qideal, own)
            : input.rank() || !idHomIdeal(generators, currRing->qideal))
        return nullptr;
    auto *degrees = new intvec(IDELEMS(generators));
    for (int i = 0; i < IDELEMS(generators); i++) {
        poly f = generators->m[i];
        long component = f ? p_GetComp(f, currRing) : 0;
        if (f)
            (*degrees)[i] = input.rank() ? p_FDeg(f, currRing) : p_Deg(f, currRing);
        if (own && component && component <= own->length())
            (*degrees)[i] += (*own)[component - 1];
    }
    return degrees;
}

} // namespace

void normal_forms(leftv result, leftv arguments)
{
    instead_of("reduce", [&] {
        IdealArgument targets(arguments), divisors(arguments->next);
        size_t rank = std::max(targets.rank(), divisors.rank());
        Problem problem = problem_of(rank, arguments->next->next);
        Owned<m5gb_system> basis = divisors.rank()
                                       ? problem.system({divisors.get()}, Zeros::LEFT_OUT)
                                       : problem.polynomials(divisors.get());
        if (!hasFlag(arguments->next, FLAG_STD) && !holds_basis(problem, basis.get()))
            throw Failure("the second argument is not a Groebner basis; compute one with m5gb");
        Owned<m5gb_normaliser> normaliser =
            create(m5gb_normaliser_new, basis.get(), problem.quotient());
        Owned<m5gb_system> forms =
            problem.compute(m5gb_normal_forms, normaliser.get(),
                            problem.system({targets.get()}, Zeros::KEPT).get());
        ideal reduced = problem.to_singular(forms.get(), Scaling::AS_GIVEN);
        int type = arguments->Typ();
        if (type == IDEAL_CMD || type == MODUL_CMD || type == MATRIX_CMD || type == SMATRIX_CMD)
            return set(result, type_of_rank(rank), reduced);
        set(result, rank ? VECTOR_CMD : POLY_CMD, std::exchange(reduced->m[0], nullptr));
        id_Delete(&reduced, currRing);
    });
}

void syzygies(leftv result, leftv arguments)
{
    instead_of("syz", [&] {
        IdealArgument input(arguments);
        Problem problem = problem_of(input.rank(), arguments->next);
        require_module_ordering(currRing);
        warn_of_lost_contents("syz");
        Owned<m5gb_system> vectors = problem.compute(
            m5gb_syzygies, problem.system({input.get()}, Zeros::KEPT).get(), problem.quotient());
        if (TEST_OPT_RETURN_SB)
            vectors = problem.quotient() ? problem.compute(m5gb_basis_in_quotient, vectors.get(),
                                                           problem.quotient())
                                         : problem.compute(m5gb_basis, vectors.get());
        ideal module = problem.to_singular(vectors.get(), Scaling::AS_GIVEN);
        for (int i = 0; TEST_OPT_INTSTRATEGY && i < IDELEMS(module); i++)
            module->m[i] = p_Cleardenom(module->m[i], currRing);
        set(result, MODUL_CMD, module);
        if (TEST_OPT_RETURN_SB)
            setFlag(result, FLAG_STD);
        std::unique_ptr<intvec> weights(syzygy_weights(input));
        if (weights && idTestHomModule(module, currRing->qideal, weights.get()))
            atSet(result, omStrDup("isHomog"), weights.release(), INTVEC_CMD);
    });
}

void lift(leftv result, leftv arguments)
{
    instead_of("lift", [&] {
        IdealArgument input(arguments), targets(arguments->next);
        Problem problem = problem_of(std::max(input.rank(), targets.rank()), arguments->next->next);
        require_module_ordering(currRing);
        Owned<m5gb_system> cofactors =
            problem.compute(m5gb_lift, problem.system({input.get()}, Zeros::KEPT).get(),
                            problem.quotient(), problem.system({targets.get()}, Zeros::KEPT).get());
        set(result, MATRIX_CMD, to_matrix(problem, cofactors.get()));
    });
}

void lift_basis(leftv result, leftv arguments)
{
    instead_of("liftstd", [&] {
        IdealArgument input(arguments);
        Problem problem = problem_of(input.rank(), arguments->next);
        require_module_ordering(currRing);
        warn_of_lost_contents("liftstd");
        m5gb_system *made = nullptr;
        Owned<m5gb_system> basis =
            problem.compute(m5gb_lift_basis, &made,
                            problem.system({input.get()}, Zeros::KEPT).get(), problem.quotient());
        Owned<m5gb_system> cofactors(made);
        ideal elements = problem.to_singular(basis.get(), Scaling::AS_STD);
        AtScopeExit discard([&] { id_Delete(&elements, currRing); });
        ideal columns = problem.to_singular(cofactors.get(), Scaling::AS_GIVEN);
        // The cofactors are those of the monic elements.
        for (int i = 0; i < IDELEMS(elements) && elements->m[i]; i++)
            columns->m[i] = p_Mult_nn(columns->m[i], pGetCoeff(elements->m[i]), currRing);
        id_Normalize(columns, currRing);
        lists both = new_list(2);
        set(&both->m[0], type_of_rank(input.rank()), std::exchange(elements, nullptr));
        setFlag(&both->m[0], FLAG_STD);
        set(&both->m[1], MATRIX_CMD,
            id_Module2formatedMatrix(columns, columns->rank, IDELEMS(columns), currRing));
        set(result, LIST_CMD, both);
    });
}

static std::vector<size_t> variables_of(leftv value)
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

void eliminate(leftv result, leftv arguments)
{
    bool kernel_eliminates = !currRing || !rIsLPRing(currRing);
    instead_of(kernel_eliminates ? "eliminate" : "std under an elimination ordering", [&] {
        IdealArgument input(arguments);
        std::vector<size_t> variables = variables_of(arguments->next);
        Problem problem = problem_of(input.rank(), arguments->next->next);
        warn_of_lost_contents("eliminate");
        Owned<m5gb_system> basis =
            problem.compute(m5gb_eliminate, problem.system({input.get()}, Zeros::LEFT_OUT).get(),
                            problem.quotient(), variables.data(), variables.size());
        set(result, type_of_rank(input.rank()), problem.to_singular(basis.get(), Scaling::AS_STD));
    });
}

void is_basis(leftv result, leftv arguments)
{
    IdealArgument input(arguments);
    Problem problem = problem_of(input.rank(), arguments->next);
    bool answer = holds_basis(problem, problem.system({input.get()}, Zeros::LEFT_OUT).get());
    set(result, INT_CMD, word_as<void *>(answer));
}

} // namespace m5gb
