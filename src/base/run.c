#include "base/run.h"

#include "base/options.h"
#include "base/pool.h"
#include "base/team.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <time.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#define WORTH_TRIMMING ((size_t)64 << 20)

/* About a millisecond of work: rare enough to cost nothing, often enough to feel instant. */
#define WORK_BETWEEN_POLLS (1u << 20)

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

double run_seconds(const run *r)
{
    return now() - r->ledger->start;
}

m5gb_status error_set(m5gb_error *error, m5gb_status status, const char *format, ...)
{
    if (error) {
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(error->message, sizeof error->message, format, arguments);
        va_end(arguments);
        error->status = status;
    }
    return status;
}

void run_fail(run *r, m5gb_status status, const char *format, ...)
{
    /* An argument may be the previous message. */
    char message[sizeof r->error.message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    memcpy(r->error.message, message, strlen(message) + 1);
    r->error.status = status;
    run_fail_again(r);
}

void run_fail_again(run *r)
{
    longjmp(*r->escape, 1);
}

m5gb_status run_try(run *r, run_body *body, void *context)
{
    jmp_buf here;
    jmp_buf *const outer = r->escape;
    const uint64_t opened_before = r->pools_opened;
    r->escape = &here;
    if (setjmp(here)) {
        r->escape = outer;
        pool_close_since(r, opened_before);
        return r->error.status;
    }
    body(r, context);
    r->escape = outer;
    return M5GB_OK;
}

void run_poll(run *r)
{
    r->next_poll = r->work + WORK_BETWEEN_POLLS;
    if (atomic_load_explicit(&r->ledger->stop, memory_order_relaxed) ||
        (r->options.cancel && r->options.cancel(r->options.data)))
        run_fail(r, M5GB_CANCELLED, "cancelled at degree %" PRIu64, r->degree);
    if (r->options.timeout > 0 && run_seconds(r) > r->options.timeout)
        run_fail(r, M5GB_TIMEOUT, "the time limit of %g s was reached at degree %" PRIu64,
                 r->options.timeout, r->degree);
}

void run_spend(run *r, uint64_t work)
{
    r->work += work;
    if (r->work_limit && r->work > r->work_limit) {
        r->over_budget = true;
        run_fail(r, M5GB_TIMEOUT, "a strategy used up its budget at degree %" PRIu64, r->degree);
    }
    if (r->interlude && r->work > r->interlude_at)
        r->interlude(r, r->interlude_context);
    /* The second test holds after `work` was wound back. */
    if (r->work >= r->next_poll || r->work + WORK_BETWEEN_POLLS < r->next_poll)
        run_poll(r);
}

void run_report(run *r, m5gb_progress *progress)
{
    if (!r->options.progress)
        return;
    progress->bytes = atomic_load(&r->ledger->bytes);
    progress->total_seconds = run_seconds(r);
    r->options.progress(r->options.data, progress);
}

static void run_init(run *r)
{
    memset(r, 0, sizeof *r);
    r->ledger = &r->own_ledger;
    r->stats.threads = 1;
}

static m5gb_status run_to_end(run *r, m5gb_error *error, run_body *body, void *context)
{
    m5gb_status status = run_try(r, body, context);
    team_stop(r);
    pool_close_since(r, 0);
#ifdef __GLIBC__
    /* Freed rows lie between the host's own blocks, where free() would not give them back. */
    if (atomic_load(&r->ledger->peak_bytes) > WORTH_TRIMMING)
        malloc_trim(0);
#endif
    if (error && status != M5GB_OK) {
        *error = r->error;
    } else if (error) {
        error->status = M5GB_OK;
        error->message[0] = '\0';
    }
    return status;
}

m5gb_status run_call(const m5gb_options *options, m5gb_error *error, run_body *body, void *context)
{
    run r;
    run_init(&r);
    r.ledger->start = now();
    m5gb_status status = options_resolve(&r.options, options, error);
    if (status == M5GB_OK)
        status = run_to_end(&r, error, body, context);
    if (r.options.stats) {
        r.stats.kernel = options_kernel_name(r.options.kernel);
        r.stats.peak_bytes = atomic_load(&r.ledger->peak_bytes);
        r.stats.seconds = run_seconds(&r);
        *r.options.stats = r.stats;
    }
    return status;
}

m5gb_status run_plain(m5gb_error *error, run_body *body, void *context)
{
    run r;
    run_init(&r);
    r.options.threads = 1;
    r.options.kernel = M5GB_KERNEL_GENERIC;
    return run_to_end(&r, error, body, context);
}
