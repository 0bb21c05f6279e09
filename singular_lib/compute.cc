// The commands that run the engine.
#include "arguments.h"
#include "commands.h"
#include "convert.h"
#include "interrupt.h"
#include "ring.h"
#include "statistics.h"

namespace m5gb
{
namespace
{

// A call's ideal and options, in the current ring.
class Problem
{
  public:
    Problem(leftv arguments, uint64_t degree_bound)
        : generators(arguments), field(Field::of(currRing->cf)), ring_(to_ring(currRing, field))
    {
        m5gb_options_init(&options);
        options.degree_bound = degree_bound;
        options.cancel = [](void *) { return interrupt::requested(); };
        set_options(&options, arguments->next);
    }

    Owned<m5gb_system> new_system(std::initializer_list<ideal> ideals) const
    {
        Owned<m5gb_system> system = create(m5gb_system_new, ring_.get());
        for (ideal part : ideals)
            if (part)
                add_ideal(system.get(), part, currRing, field);
        return system;
    }

    // Calls m5gb_basis, m5gb_solve or the like with the options.
    template <class Function, class... Systems>
    auto compute(Function function, const Systems &...systems)
    {
        begin_recording(&options);
        auto result = create(function, systems.get()..., &options);
        end_recording();
        return result;
    }

    IdealArgument generators;
    const Field &field;
    m5gb_options options;

  private:
    Owned<m5gb_ring> ring_;
};

uint64_t degree_bound()
{
    if (!TEST_OPT_DEGBOUND)
        return 0;
    if (Kstd1_deg < 0)
        throw Failure("degBound is negative");
    return Kstd1_deg;
}

lists new_list(size_t size)
{
    auto list = static_cast<lists>(omAllocBin(slists_bin));
    list->Init(size);
    return list;
}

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

} // namespace

void basis(leftv result, leftv arguments)
{
    Problem problem(arguments, degree_bound());
    if (problem.options.guess || problem.options.first_root)
        throw Failure("the options guess and first_root belong to m5gbSolve");
    Owned<m5gb_system> system = problem.new_system({problem.generators.get()});
    if (currRing->qideal)
        system =
            problem.compute(m5gb_basis_in_quotient, system, problem.new_system({currRing->qideal}));
    else
        system = problem.compute(m5gb_basis, system);
    try {
        set(result, IDEAL_CMD, to_ideal(system.get(), currRing, problem.field, Scaling::AS_STD));
    } catch (const std::bad_alloc &) {
        throw Failure("out of memory: the basis is complete, but too large for Singular to hold");
    }
    if (!m5gb_system_is_truncated(system.get()))
        setFlag(result, FLAG_STD);
}

void solve(leftv result, leftv arguments)
{
    Problem problem(arguments, 0);
    const auto *field = dynamic_cast<const FiniteField *>(&problem.field);
    if (!field)
        throw unsupported("roots are found over finite fields only", "solve from solve.lib");
    Owned<m5gb_roots> roots = problem.compute(
        m5gb_solve, problem.new_system({problem.generators.get(), currRing->qideal}));
    set(result, LIST_CMD, to_list(roots.get(), *field));
}

} // namespace m5gb
