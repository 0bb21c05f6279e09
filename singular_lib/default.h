// Whether m5gb is the default, and for which calls.
#ifndef M5GB_SINGULAR_DEFAULT_H
#define M5GB_SINGULAR_DEFAULT_H

#include "host.h"

namespace m5gb
{

// Those of m5gbDefault(1), or null while the default is off.
const m5gb_options *options_by_default();

// A quick test of the ring and Singular's settings. The call may still turn out to be unsupported.
bool default_may_apply();

} // namespace m5gb

#endif
