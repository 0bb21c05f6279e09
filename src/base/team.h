/* A run's threads. They start at first use and end with the run, so a fork finds none. They block
 * all signals, and must not allocate through GMP, FLINT or a host: those allocators may not be
 * thread-safe. */
#ifndef M5GB_BASE_TEAM_H
#define M5GB_BASE_TEAM_H

#include "base/pool.h"

/* The most threads that will work at once, the caller's included. Starts none. */
unsigned team_size(run *r);

/* Calls task(context, i, worker) for each i < count, with worker < team_size(). A task must not
 * fail or touch the run. */
typedef void team_task(void *context, size_t index, unsigned worker);
void team_for(run *r, size_t count, team_task *task, void *context);
/* Worker 0 is the caller. While it waits for the others, it keeps calling `watch`. */
void team_for_watched(run *r, size_t count, team_task *task, void (*watch)(void *context),
                      void *context);

/* The threads that are worth using on that much work. */
unsigned team_useful_threads(run *r, uint64_t work);
/* team_for() if `work`, that of all tasks together, is worth it, and else a plain loop. */
void team_share(run *r, uint64_t work, size_t count, team_task *task, void *context);

void team_stop(run *r);

#endif
