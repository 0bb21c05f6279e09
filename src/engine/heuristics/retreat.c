#include "engine/heuristics/retreat.h"

#include "base/callbacks.h"
#include "base/try.h"
#include "base/tuning.h"
#include "engine/heuristics/switching.h"
#include "engine/state/reductors.h"
#include "field/sizes.h"

bool retreat(engine *e, size_t targets, bool cached)
{
    heuristics_state *s = &e->heuristics;
    s->shortage = e->run->error.status;
    if (s->caching != M5GB_OFF && (cached || e->cache_rows)) {
        callbacks_report_short_memory(e->run, "going on without cached reductors");
        s->caching = M5GB_OFF;
        reductors_drop_all(e);
    } else if (targets > SMALLEST_MATRIX) {
        callbacks_report_short_memory(e->run, "going on with smaller matrices");
        s->block_limit = (targets + RETREAT_FACTOR - 1) / RETREAT_FACTOR;
    } else if (s->switching.automatic) {
        callbacks_report_short_memory(e->run, "going on without matrices");
        switching_give_up_matrix(e);
        s->switching.automatic = false;
    } else {
        return false;
    }
    return true;
}

/* Until a degree falls, the rest of a round gives about as many elements for each pair as this
 * block did, but no more than a row has terms. Half of that is taken as sure. */
void retreat_check_prospects(engine *e, const block *b)
{
    if (!e->heuristics.shortage || !e->regular_only || e->heuristics.falls || !b->elements)
        return;
    const row *tail = e->basis.at[e->basis.count - 1].tail;
    if (!tail || !e->pairs.count || e->pairs.at[0].degree != b->first.degree)
        return;
    size_t waiting = b->waiting + b->pairs.count - smaller(b->reductions, b->pairs.count);
    size_t expected = smaller(waiting * b->elements / b->reductions, tail->length);
    const run_ledger *ledger = e->run->ledger;
    size_t needed = ledger->bytes + expected / 2 * row_bytes(e->field, tail->length);
    /* What the pools once had, they may still hold, where the system does not see it as free. */
    if (needed > ledger->peak_bytes)
        pool_require(e->pool, needed - ledger->peak_bytes);
}

void retreat_watch(engine *e, run_body *reduction, void *context)
{
    run *r = e->run;
    if (!e->heuristics.shortage || e->heuristics.reducer != REDUCER_SPARSE ||
        e->heuristics.switching.automatic) {
        reduction(r, context);
        return;
    }
    uint64_t spent = e->heuristics.switching.since_switch.work,
             before = r->work - e->heuristics.switching.start - spent;
    uint64_t allowed = LEAST_FALLBACK_WORK + FALLBACK_FACTOR * before +
                       (uint64_t)(HOPELESS_SLOWDOWN * switching_matrix_estimate(e));
    bool is_hopeless;
    if (run_try_within(r, allowed > spent ? allowed - spent : 0, &is_hopeless, reduction,
                       context) == M5GB_OK)
        return;
    if (is_hopeless)
        run_fail(r, e->heuristics.shortage, "%s %s, and without matrices it is far too slow",
                 e->heuristics.shortage == M5GB_NO_MEMORY ? "out of memory"
                                                          : "the memory limit was reached",
                 run_place_of(r).text);
    run_fail_again(r);
}
