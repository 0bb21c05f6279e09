// Puts a procedure in the place of one of the kernel's commands. The kernel has no way to give a
// command more signatures, and its scanner takes a command's name before any identifier.
#ifndef M5GB_SINGULAR_DIVERSION_H
#define M5GB_SINGULAR_DIVERSION_H

#include "host.h"

namespace m5gb
{

// Hides these commands from the scanner, and gives any others back. Under each name the procedure
// is defined in Top, and stays so, since Sage may hold on to it. If that identifier is killed, the
// name goes back to the kernel.
void divert_commands(const std::vector<const char *> &names, Procedure procedure);

// A diverted procedure must ask this first, and if it is false leave the call to the kernel.
bool is_still_diverted(const char *name);

// Runs the kernel's command, diverted or not.
BOOLEAN run_in_kernel(const char *name, leftv result, leftv arguments);

// The same for a command that looks up others by name, and has to find the hidden ones too.
BOOLEAN run_undiverted(const char *name, leftv result, leftv arguments);

} // namespace m5gb

#endif
