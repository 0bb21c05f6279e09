#include "base/run.h"

#include <time.h>

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

void run_start_clock(run *r)
{
    r->ledger->start = now();
}

double run_seconds(const run *r)
{
    return now() - r->ledger->start;
}
