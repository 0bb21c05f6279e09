/* Following a computation while it runs. */
#ifndef M5GB_CLI_WATCH_H
#define M5GB_CLI_WATCH_H

#include "cli/job.h"

/* Points the job's options at its statistics, its progress lines, and SIGINT and SIGTERM. */
void job_watch(job *j);

#endif
