/* Progress and interruptions. */
#include "cli/job.h"

#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <unistd.h>

static atomic_bool signalled;

static void on_signal(int number)
{
    (void)number;
    atomic_store(&signalled, true);
}

bool interrupted(void)
{
    return atomic_load(&signalled);
}

static bool cancel(void *data)
{
    (void)data;
    return interrupted();
}

static void progress(void *data, const m5gb_progress *report)
{
    job *j = data;
    if (j->show_progress) {
        char line[200];
        m5gb_progress_format(report, line, sizeof line);
        fprintf(stderr, "%s\n", line);
    }
    if (j->arguments.json && report->stage == M5GB_STAGE_DEGREE) {
        size_t count = j->degree_count++;
        if ((count & (count - 1)) == 0)
            j->degrees = allocated(reallocarray(j->degrees, 2 * count + 1, sizeof *report));
        j->degrees[count] = *report;
    }
}

/* A second signal kills. One that the parent had us ignore, as a shell does, stays ignored. */
static void catch_once(int number)
{
    struct sigaction action;
    if (sigaction(number, NULL, &action) == 0 && action.sa_handler == SIG_IGN)
        return;
    action = (struct sigaction){.sa_handler = on_signal, .sa_flags = SA_RESETHAND | SA_RESTART};
    sigaction(number, &action, NULL);
}

void job_watch(job *j)
{
    m5gb_options *options = &j->arguments.options;
    j->show_progress = !j->arguments.quiet && (j->arguments.progress || isatty(STDERR_FILENO));
    options->progress = progress;
    options->cancel = cancel;
    options->data = j;
    options->stats = &j->stats;
    catch_once(SIGINT);
    catch_once(SIGTERM);
}
