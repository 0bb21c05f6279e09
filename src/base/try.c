#include "base/try.h"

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

typedef struct {
    work_alarm alarm;
    bool *over_budget;
} budget_alarm;

static void stop_over_budget(run *r, work_alarm *self)
{
    *((budget_alarm *)self)->over_budget = true;
    run_fail(r, M5GB_TIMEOUT, "a strategy used up its budget");
}

m5gb_status run_try_within(run *r, uint64_t budget, bool *over_budget, run_body *body,
                           void *context)
{
    budget_alarm limit = {
        {budget < UINT64_MAX - r->work ? r->work + budget : UINT64_MAX, stop_over_budget, NULL},
        over_budget};
    *over_budget = false;
    work_set_alarm(r, &limit.alarm);
    m5gb_status status = run_try(r, body, context);
    work_remove_alarm(r, &limit.alarm);
    return status;
}

void run_silently(run *r, run_body *body, void *context)
{
    void (*progress)(void *, const m5gb_progress *) = r->options.progress;
    r->options.progress = NULL;
    m5gb_status status = run_try(r, body, context);
    r->options.progress = progress;
    if (status != M5GB_OK)
        run_fail_again(r);
}
