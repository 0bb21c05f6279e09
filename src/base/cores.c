#include "base/cores.h"

#include "base/options.h"

#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static long allowed_cores(void)
{
#ifdef CPU_COUNT
    cpu_set_t set;
    if (!sched_getaffinity(0, sizeof set, &set))
        return CPU_COUNT(&set);
#endif
    return sysconf(_SC_NPROCESSORS_ONLN);
}

/* The file holds "QUOTA PERIOD", or "max PERIOD" for no quota, which gives 0. */
static long quota_cores(void)
{
    FILE *file = fopen("/sys/fs/cgroup/cpu.max", "re");
    if (!file)
        return 0;
    char line[64], *end;
    bool read = fgets(line, sizeof line, file);
    fclose(file);
    if (!read)
        return 0;
    long quota = strtol(line, &end, 10);
    long period = strtol(end, NULL, 10);
    return quota > 0 && period > 0 ? (quota + period - 1) / period : 0;
}

unsigned usable_cores(void)
{
    long cores = allowed_cores(), quota = quota_cores();
    if (quota > 0 && quota < cores)
        cores = quota;
    return cores < 1 ? 1 : cores > MAX_THREADS ? MAX_THREADS : (unsigned)cores;
}
