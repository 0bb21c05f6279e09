/* Reports of progress. Those of a computation that may yet be thrown away can be held back. */
#ifndef M5GB_BASE_REPORTS_H
#define M5GB_BASE_REPORTS_H

#include "base/pool.h"

/* Completes the report and passes it to the progress callback, if there is one. */
void run_report(run *r, m5gb_progress *progress);

typedef struct held_reports held_reports;

/* Keeps reports back until they are released, or dropped by closing the pool. Holds nest. This
 * gives NULL, which may be released too, if nobody listens. */
held_reports *reports_hold(pool *p);
/* Passes on those that it has, and goes on holding. */
void reports_flush(held_reports *held);
void reports_release(held_reports *held);

#endif
