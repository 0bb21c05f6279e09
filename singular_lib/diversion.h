// Puts a procedure in the place of one of the kernel's commands. The kernel has no way to give a
// command more signatures, and its scanner takes a command's name before any identifier.
#ifndef M5GB_SINGULAR_DIVERSION_H
#define M5GB_SINGULAR_DIVERSION_H

#include "host.h"

namespace m5gb
{

// The two halves of divert_command.
void divert_to(int token, Procedure procedure);
BOOLEAN run_unless_killed(int token, Procedure procedure, leftv result, leftv arguments);

// Hides the command, which must be of the kind CMD_M, from the scanner, and defines the procedure
// under its name in Top. If that identifier is killed, the name goes back to the kernel.
template <int token, Procedure procedure> void divert_command()
{
    divert_to(token, [](leftv result, leftv arguments) {
        return run_unless_killed(token, procedure, result, arguments);
    });
}

// Runs a kernel command that looks up other commands by name, and has to find the hidden ones too.
BOOLEAN run_undiverted(int token, leftv result, leftv arguments);

} // namespace m5gb

#endif
