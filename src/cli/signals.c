#include "cli/signals.h"

#include "cli/clock.h"

#include <signal.h>
#include <stdatomic.h>

/* Signals this close to the first are part of the same request. GNU timeout, for one, signals the
 * program and then its process group, and on a busy machine it may be held up between the two. */
#define ONE_REQUEST_MILLISECONDS 1000

/* When the first signal came, or 0. Its handler may run on any thread. */
static atomic_llong first_signal_at;
static atomic_bool released;

static void on_signal(int number)
{
    long long now = 1 + (long long)(1000 * seconds_now()), first = 0;
    bool is_first = atomic_compare_exchange_strong(&first_signal_at, &first, now);
    if (is_first ? atomic_load(&released) : now - first > ONE_REQUEST_MILLISECONDS) {
        signal(number, SIG_DFL);
        raise(number);
    }
}

/* A signal that the parent had us ignore, as a shell does for a background job, stays ignored. */
static void catch_unless_ignored(int number)
{
    struct sigaction action;
    if (sigaction(number, NULL, &action) == 0 && action.sa_handler == SIG_IGN)
        return;
    action = (struct sigaction){.sa_flags = SA_RESTART};
    action.sa_handler = on_signal;
    sigaction(number, &action, NULL);
}

void signals_catch(void)
{
    catch_unless_ignored(SIGINT);
    catch_unless_ignored(SIGTERM);
}

bool interrupted(void)
{
    return atomic_load(&first_signal_at) != 0;
}

void signals_release(void)
{
    atomic_store(&released, true);
}
