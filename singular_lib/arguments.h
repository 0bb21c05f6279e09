// The arguments of a call: ideals or modules, then options as names and values.
#ifndef M5GB_SINGULAR_ARGUMENTS_H
#define M5GB_SINGULAR_ARGUMENTS_H

#include "host.h"

namespace m5gb
{

// What an operation is given.
struct Call {
    std::vector<leftv> operands;
    m5gb_options options;

    // Null past the last one.
    leftv operator[](size_t i) const
    {
        return i < operands.size() ? operands[i] : nullptr;
    }
};

std::vector<leftv> operands_of(leftv arguments);

// True if the value is this string.
bool is_word(leftv value, const char *word);

// True if the word "m5gb" is among the values, or in a list among them.
bool names_m5gb(leftv values);

// Reads pairs of a name and a value. Lists are flattened and the word "m5gb" is passed over.
void set_options(m5gb_options *options, leftv values);
// The same for the items of a list, from one on.
void set_options(m5gb_options *options, lists items, int first);

// Whether it has the attribute isSB.
bool is_marked_as_basis(leftv value);

// Whether a Hilbert series or weights can have this type.
bool is_hint(int type);

// Whether this type converts to a module, and not to an ideal.
bool has_vectors(int type);

// Whether an IdealArgument can be made of this type.
bool has_generators(int type);

// One argument as an ideal or a module of the current ring.
class IdealArgument
{
  public:
    explicit IdealArgument(leftv value);
    IdealArgument(const IdealArgument &) = delete;
    IdealArgument &operator=(const IdealArgument &) = delete;
    ~IdealArgument()
    {
        converted_.CleanUp();
    }
    ideal get() const
    {
        return ideal_;
    }
    // 0 for an ideal.
    size_t rank() const
    {
        return rank_;
    }
    // Its attribute isHomog, or null.
    intvec *weights() const;

  private:
    leftv value_;
    sleftv converted_; // owns the ideal if the argument had another type
    ideal ideal_;
    size_t rank_ = 0;
};

// The text of a call's only argument. `usage` is the message for any other call.
const char *only_string(leftv values, const char *usage);

} // namespace m5gb

#endif
