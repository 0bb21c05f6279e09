/* Whole computations side by side, each in a run of its own. */
#ifndef M5GB_BASE_JOBS_H
#define M5GB_BASE_JOBS_H

#include "base/team.h"

/* Calls job(own, context, i) for each i < count, in increasing order of start. Each call has a
 * single-threaded run of its own, with the parent's options, strategy and limits. It makes no
 * reports. Its pools are closed when it returns, unless detached. Counters add up in the parent.
 * The first failure stops all jobs and becomes the parent's. */
typedef void team_job(run *own, void *context, size_t index);
void team_jobs(run *r, size_t count, team_job *job, void *context);

#endif
