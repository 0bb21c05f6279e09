// What the interpreter can call. A command fills `result`, or throws.
#ifndef M5GB_SINGULAR_COMMANDS_H
#define M5GB_SINGULAR_COMMANDS_H

#include "host.h"

namespace m5gb
{

using Command = void (*)(leftv result, leftv arguments);

void basis(leftv result, leftv arguments);
void solve(leftv result, leftv arguments);
void read_ring(leftv result, leftv arguments);
void statistic(leftv result, leftv arguments);
void report(leftv result, leftv arguments);
void microseconds(leftv result, leftv arguments);

// Runs a command with interrupts held, and turns an exception into an error of the interpreter.
BOOLEAN run(Command command, leftv result, leftv arguments);

// Makes std(I, "m5gb") and groebner(I, "m5gb") work. Calling it again does no harm.
void install_hooks();

} // namespace m5gb

#endif
