// Singular's and Sage's signal handlers may leave by longjmp, which would strand the engine's
// threads and memory. While a command runs, signals are only noted, and the engine's calls to
// requested() act on them.
#ifndef M5GB_SINGULAR_INTERRUPT_H
#define M5GB_SINGULAR_INTERRUPT_H

#include "host.h"

namespace m5gb::interrupt
{

// Takes over SIGINT from the host, and inside Sage also SIGALRM, until release().
void hold();

// After a Ctrl-C, asks Singular's usual question. True if the command has to stop.
bool requested();

inline void check()
{
    if (requested())
        throw Failure("interrupted");
}

// Gives the host its handlers back, and lets it act on an interrupt. This may not return, so call
// it when nothing is left to free.
void release();

} // namespace m5gb::interrupt

#endif
