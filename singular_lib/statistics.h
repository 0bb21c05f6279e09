// The statistics of the last run, and the output of option(prot).
#ifndef M5GB_SINGULAR_STATISTICS_H
#define M5GB_SINGULAR_STATISTICS_H

#include "host.h"

namespace m5gb
{

// Forgets the last run, and has the one with these options recorded.
void begin_recording(m5gb_options *options);
// Under option(prot), prints the time, the kernel and the threads.
void end_recording();

} // namespace m5gb

#endif
