// The arguments of a call: an ideal, then options as names and values.
#ifndef M5GB_SINGULAR_ARGUMENTS_H
#define M5GB_SINGULAR_ARGUMENTS_H

#include "host.h"

namespace m5gb
{

// True if the value is this string.
bool is_word(leftv value, const char *word);

// True if the word "m5gb" is among the values, or in a list among them.
bool names_m5gb(leftv values);

// Reads pairs of a name and a value. Lists are flattened and the word "m5gb" is passed over.
void set_options(m5gb_options *options, leftv values);

// The first argument as an ideal of the current ring.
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

  private:
    sleftv converted_; // owns the ideal if the argument had another type
    ideal ideal_;
};

// The text of a call's only argument. `usage` is the message for any other call.
const char *only_string(leftv values, const char *usage);

} // namespace m5gb

#endif
