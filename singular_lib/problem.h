// What the commands that run the engine share: the ring, the options, and conversions.
#ifndef M5GB_SINGULAR_PROBLEM_H
#define M5GB_SINGULAR_PROBLEM_H

#include "arguments.h"
#include "convert.h"
#include "statistics.h"

namespace m5gb
{

m5gb_options default_options();

// One call in the current ring.
class Problem
{
  public:
    // The rank is 0 for ideals. `shifts` is as for to_ring().
    Problem(size_t rank, const m5gb_options &options, const intvec *shifts = nullptr);
    Problem(size_t rank, leftv options);

    // Of vectors if the problem has a rank. Ideals that are null are passed over.
    Owned<m5gb_system> system(std::initializer_list<ideal> ideals, Zeros zeros) const;
    Owned<m5gb_system> polynomials(ideal generators) const;
    // The relations of a qring, or null.
    const m5gb_system *quotient() const
    {
        return quotient_.get();
    }
    // The same vectors under the ordering of another problem.
    Owned<m5gb_system> adopt(const m5gb_system *system) const;

    // Calls a function of the C API that takes options and makes a handle.
    template <class Function, class... Arguments>
    auto compute(Function function, Arguments... arguments)
    {
        begin_recording(&options);
        auto result = create(function, arguments..., &options);
        end_recording();
        return result;
    }

    // The same for one that makes no handle.
    template <class Function, class... Arguments>
    void measure(Function function, Arguments... arguments)
    {
        begin_recording(&options);
        call(function, arguments..., &options);
        end_recording();
    }

    // In a qring, modulo its relations.
    Owned<m5gb_system> basis(const m5gb_system *system);

    ideal to_singular(const m5gb_system *system, Scaling scaling) const;

    const Field &field;
    m5gb_options options;

  private:
    Owned<m5gb_ring> ring_, module_;
    Owned<m5gb_system> quotient_;
};

inline int type_of_rank(size_t rank)
{
    return rank ? MODUL_CMD : IDEAL_CMD;
}

// Throws if they have one of m5gbSolve's.
void refuse_solving_options(const m5gb_options &options);

// Under option(contentSB) the kernel never divides by a content, and libraries read bad primes off
// its basis. A reduced basis does not show them. Finite fields have no contents.
bool kernel_keeps_contents();
void warn_of_lost_contents(const char *builtin);

} // namespace m5gb

#endif
