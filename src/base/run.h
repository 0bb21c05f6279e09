/* A run is one call into the library. Its parts are each the business of one other file. */
#ifndef M5GB_BASE_RUN_H
#define M5GB_BASE_RUN_H

#include "base/error.h"

#include <setjmp.h>
#include <stdatomic.h>

typedef struct pool pool;
typedef struct team team;

/* What the runs of parallel jobs have in common with their parent. */
typedef struct {
    atomic_size_t bytes, peak_bytes;
    atomic_bool stop;
    /* Tests make the Nth allocation fail by setting this to N. */
    atomic_long allocations_until_failure;
    double start;
} run_ledger;

typedef struct run {
    m5gb_options options; /* complete; `kernel` is never AUTO */
    m5gb_stats stats;
    uint64_t degree; /* the degree reached, for the messages of limits */
    run_ledger *ledger, own_ledger;

    /* failure.h */
    m5gb_error error;
    jmp_buf *escape;

    /* work.h */
    uint64_t work, next_check;
    struct work_alarm *alarms;

    /* pool.h */
    pool *pools;
    uint64_t pools_opened;
    struct reclaimer *reclaimers;

    /* reports.h */
    struct held_reports *held;

    /* team.h */
    team *team;
} run;

typedef void run_body(run *r, void *context);

void run_start_clock(run *r);
double run_seconds(const run *r);

#endif
