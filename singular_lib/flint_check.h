// Whether m5gb can work with the FLINT that the process has loaded.
#ifndef M5GB_SINGULAR_FLINT_CHECK_H
#define M5GB_SINGULAR_FLINT_CHECK_H

#include <string>

namespace m5gb
{

// A message that says why not, or else an empty string.
std::string flint_conflict();

} // namespace m5gb

#endif
