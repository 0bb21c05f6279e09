#include <csetjmp>
#include <csignal>

#include "interrupt.h"

#include <Singular/cntrlc.h>

void sigint_handler(int); // exported by Singular, but in none of its headers

namespace m5gb::interrupt
{
namespace
{

volatile sig_atomic_t noted; // a signal that the host has yet to see
struct sigaction host_interrupt, host_alarm;
bool in_singular;       // as opposed to a program, such as Sage, that embeds it
bool abort_immediately; // The user answered r: abort immediately.

void note(int signal)
{
    noted = signal;
}

// Has the signal noted from now on, and saves the handler that it had.
void divert(int signal, struct sigaction *previous)
{
    struct sigaction action = {};
    action.sa_handler = note;
    action.sa_flags = SA_RESTART;
    sigaction(signal, &action, previous);
}

bool is_handled(const struct sigaction &action)
{
    return action.sa_handler != SIG_DFL && action.sa_handler != SIG_IGN;
}

// Where the host has no handler, the signal keeps its usual effect.
void divert_if_handled(int signal, struct sigaction *previous)
{
    divert(signal, previous);
    if (!is_handled(*previous))
        sigaction(signal, previous, nullptr);
}

// Lets Singular's handler ask its question. On the answer r the handler jumps to the top level, so
// the target of that jump is moved here for the time being.
void ask_user()
{
    jmp_buf top_level;
    std::memcpy(top_level, si_start_jmpbuf, sizeof top_level);
    iiOp = STD_CMD; // The question names the command that is running.
    if (setjmp(si_start_jmpbuf) == 0)
        sigint_handler(SIGINT);
    else
        abort_immediately = true;
    std::memcpy(si_start_jmpbuf, top_level, sizeof top_level);
    noted = 0;
    divert(SIGINT, nullptr); // Singular's handler has installed itself again.
}

} // namespace

void hold()
{
    noted = 0;
    abort_immediately = false;
    divert_if_handled(SIGINT, &host_interrupt);
    in_singular = host_interrupt.sa_handler == sigint_handler;
    if (!in_singular)
        divert_if_handled(SIGALRM, &host_alarm);
}

bool requested()
{
    if (noted && in_singular && !abort_immediately)
        ask_user();
    return noted || abort_immediately || siCntrlc;
}

void release()
{
    sigaction(SIGINT, &host_interrupt, nullptr);
    if (!in_singular)
        sigaction(SIGALRM, &host_alarm, nullptr);
    if (abort_immediately)
        longjmp(si_start_jmpbuf, 1);
    if (noted)
        raise(noted);
}

} // namespace m5gb::interrupt
