#include "engine/compute.h"

#include "engine/heuristics/heuristics.h"
#include "engine/inputs.h"
#include "engine/main_loop.h"
#include "engine/open.h"
#include "engine/reduce/reduce.h"
#include "engine/select.h"
#include "engine/state/basis.h"

/* Returns NULL if the heuristics would rather start over, and then leaves no trace of the attempt.
 */
static engine *try_main_loop(run *r, const polys *input, engine_goal *goal,
                             engine_approach approach)
{
    const m5gb_stats before = r->stats;
    engine *e = engine_open(r, input, approach);
    goal->truncated = goal->lost_element = false;
    if (approach == APPROACH_FIXED)
        heuristics_limit_terms(e, goal->degree_bound);
    if (goal->learn)
        trace_restart(goal->learn, e->heuristics.switching.knows_dense);
    inputs_start(e, goal);
    bool is_done = main_loop(e, goal);
    e->heuristics.switching.is_replaying = false;
    if (is_done)
        return e;
    engine_close(e);
    r->stats = before;
    return NULL;
}

static engine *run_main_loop(run *r, const polys *input, engine_goal *goal,
                             engine_approach approach)
{
    if (goal->needs_matrices)
        approach = APPROACH_MATRICES;
    if (goal->replay && approach == APPROACH_FREE)
        approach = goal->replay->dense ? APPROACH_DENSE : APPROACH_SPARSE;
    /* A Hilbert series leaves so few pairs that even dense rows may share little. */
    if (goal->missing_leads && approach == APPROACH_FREE)
        approach = APPROACH_SPARSE;
    engine *e = try_main_loop(r, input, goal, approach);
    return e ? e : try_main_loop(r, input, goal, APPROACH_DENSE);
}

/* A term's hash depends on its exponents alone, and the sum does not depend on the order. Syzygies
 * without pairs have no definite leads. */
static uint64_t leads_fingerprint(const engine *e)
{
    uint64_t sum = 0;
    for (size_t i = 0; i < e->minimal.count; i++) {
        term lead = e->basis.at[e->minimal.at[i].id].lead;
        if (!e->skips_syzygy_pairs || !is_cofactor_term(e, lead))
            sum += trace_mix(trace_mix(3, e->table->hashes[lead]), 0);
    }
    return sum;
}

polys *compute_basis(pool *p, const polys *input, engine_goal *goal, engine_approach approach)
{
    const polys generators = polys_part(input, 0, input->count - goal->use.targets),
                targets = polys_part(input, generators.count, goal->use.targets);
    engine *e = goal->use.is_basis ? engine_open_on_basis(pool_run(p), &generators, approach)
                                   : run_main_loop(pool_run(p), &generators, goal, approach);
    if (goal->has_ended_early) {
        engine_close(e);
        return NULL;
    }
    /* What was skipped mattered this time, and a change of order would run wild on the result. */
    if (goal->replay && goal->replay->leads != leads_fingerprint(e)) {
        engine_close(e);
        goal->replay = NULL;
        goal->replay_failed = true;
        e = run_main_loop(pool_run(p), &generators, goal, approach);
    }
    if (goal->learn)
        goal->learn->leads = leads_fingerprint(e);
    polys *result = targets.count             ? reduced_targets(e, p, &targets)
                    : goal->use.only_syzygies ? reduced_syzygies(e, p)
                                              : reduced_basis(e, p);
    engine_close(e);
    return result;
}

/* An engine whose G is `basis`, not yet closed, and whose P has the targets. */
static engine *open_with_targets(run *r, const polys *basis, const polys *targets,
                                 engine_approach approach)
{
    polys *both = polys_copy(pool_open(r), basis, basis->table->order);
    polys_append_from(both, targets, 0, targets->count);
    engine *e = engine_open(r, both, approach);
    pool_close(both->pool);
    engine_adopt_inputs(e, basis->count);
    pairs_queue_inputs(e, basis->count);
    return e;
}

polys *compute_remainders(pool *p, const polys *basis, const polys *targets,
                          engine_approach approach)
{
    engine *e = open_with_targets(pool_run(p), basis, targets, approach);
    basis_close_without_pairs(e);
    for (block b = {0}; e->pairs.count; reduce_block(e, &b))
        select_block(e, &(engine_goal){0}, MISSING_UNKNOWN, &b);
    /* The new elements stay open, and take the place of the old in the export. */
    e->minimal.count = 0;
    for (uint32_t id = e->closed; id < e->basis.count; id++)
        LIST_PUSH(e->pool, e->minimal, (masked){lead_mask(e, id), id});
    polys *remainders = reduced_basis(e, p);
    engine_close(e);
    return remainders;
}

bool compute_confirmation(run *r, const polys *basis, const polys *members, uint64_t degree_bound)
{
    engine *e = open_with_targets(r, basis, members, APPROACH_SPARSE);
    e->scheme->update(e);
    for (block b = {0}; e->pairs.count && e->basis.count == basis->count;) {
        if (degree_bound && pair_lead_degree(e, &e->pairs.at[0]) > degree_bound) {
            pairs_pop(e, &e->pairs);
            continue;
        }
        select_block(e, &(engine_goal){0}, MISSING_UNKNOWN, &b);
        reduce_block(e, &b);
    }
    bool confirmed = e->basis.count == basis->count;
    engine_close(e);
    return confirmed;
}
