/* One call into the library: its options, limits, statistics and way out.
 *
 * Code below the API does not return status codes. It calls run_fail(), which jumps back to the
 * nearest run_try() and closes every pool opened since. Hence the rule: hold nothing but pool
 * memory, or what pool_defer() will release, across a call that takes a run or a pool. */
#ifndef M5GB_BASE_RUN_H
#define M5GB_BASE_RUN_H

#include "m5gb.h"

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
    m5gb_error error;
    uint64_t degree; /* the degree reached, for the messages of limits */
    /* run_spend() fails with M5GB_TIMEOUT and sets `over_budget` once `work` passes this; 0: never.
     * Trying one strategy on a budget is deterministic, unlike a time limit. */
    uint64_t work_limit, work;
    bool over_budget;
    /* run_spend() calls this once `work` passes interlude_at: a turn for a rival strategy. */
    void (*interlude)(struct run *r, void *context);
    void *interlude_context;
    uint64_t interlude_at;

    /* Called when an allocation is about to fail. It frees what it can spare, and says if it did.
     */
    bool (*reclaim)(void *context);
    void *reclaim_context;

    run_ledger *ledger, own_ledger;
    uint64_t next_poll;
    pool *pools;
    uint64_t pools_opened;
    jmp_buf *escape;
    team *team;
} run;

typedef void run_body(run *r, void *context);

/* The frame of a computing API function: checks the options (NULL: the defaults) and the
 * environment, calls `body`, closes the pools not detached, stops the threads, and fills
 * options->stats and `error`. */
m5gb_status run_call(const m5gb_options *options, m5gb_error *error, run_body *body, void *context);
/* The same for functions that take no options; it ignores the environment. */
m5gb_status run_plain(m5gb_error *error, run_body *body, void *context);

/* Calls `body` and returns how it ended. On failure, pools that it opened are closed. */
m5gb_status run_try(run *r, run_body *body, void *context);
_Noreturn void run_fail(run *r, m5gb_status status, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
/* Passes on the failure that run_try() caught. */
_Noreturn void run_fail_again(run *r);

/* Fails if the caller cancelled or the time is up. */
void run_poll(run *r);
/* Books work, in units of about a nanosecond, and polls now and then: cheap enough for loops. */
void run_spend(run *r, uint64_t work);
/* Fills in `bytes` and `total_seconds` and calls the progress callback, if any. */
void run_report(run *r, m5gb_progress *progress);
double run_seconds(const run *r);

/* Fills `error`, if not NULL, and returns `status`: for API functions that need no run. */
m5gb_status error_set(m5gb_error *error, m5gb_status status, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

#endif
