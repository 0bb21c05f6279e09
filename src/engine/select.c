#include "engine/select.h"

#include "base/tuning.h"
#include "engine/heuristics/heuristics.h"
#include "engine/pairs/plain.h"
#include "field/sizes.h"

/* A pair whose lcm is the lead of one half stands for that half, which has become redundant, so
 * without the pair the ideal would lose an element. Under a graded order it is therefore reduced
 * whatever its degree. Under another, chains of such pairs can reach any degree. */
static bool is_past_bound(const engine *e, engine_goal *goal, const pair *p)
{
    if (!goal->degree_bound || p->kind != PAIR_DIFFERENCE ||
        pair_lead_degree(e, p) <= goal->degree_bound)
        return false;
    term left = e->basis.at[p->element].lead, right = e->basis.at[p->partner].lead;
    bool holds_element =
        terms_divides(e->table, left, right) || terms_divides(e->table, right, left);
    if (holds_element && e->table->order->graded)
        return false;
    goal->lost_element |= holds_element;
    goal->truncated = true;
    return true;
}

/* The pairs that the traced block did not take go back to P, as they did then. */
static void skip_traced_zeros(engine *e, const trace *replay, block *b, size_t taken)
{
    block_put_back(e, b, taken);
    size_t kept = 0;
    for (const pair *p = b->pairs.at; p < b->pairs.at + smaller(taken, b->passed); p++) {
        if (p->kind != PAIR_INPUT && trace_has(replay, e->scheme->fingerprint(e, p)))
            e->scheme->add_zero(e, p);
        else
            b->pairs.at[kept++] = *p;
    }
    b->pairs.count = kept;
}

/* Supposes that the same share of the rest will pass. */
static size_t count_waiting(const engine *e, const block *b, size_t popped)
{
    size_t queued = 0;
    for (size_t i = 0; i < e->pairs.count; i++)
        queued += e->pairs.at[i].degree == b->first.degree;
    return queued * b->pairs.count / popped;
}

static bool next_may_join(engine *e, const engine_goal *goal, const block *b)
{
    bool is_free = !goal->missing_leads && !goal->learn && !goal->replay;
    while (e->pairs.count && (e->scheme->same_round(e, &b->first, e->pairs.at) ||
                              (is_free && should_look_ahead(e, b, e->pairs.at)))) {
        if (e->pairs.at[0].kind != PAIR_DEFERRED)
            return true;
        plain_pairs_make_deferred(e);
    }
    return false;
}

void select_block(engine *e, engine_goal *goal, int64_t missing, block *b)
{
    const traced_block *traced = goal->replay ? switching_follow(e, goal->replay) : NULL;
    size_t size = traced ? traced->size : choose_block_size(e, missing), popped = 0;
    *b = (block){.first = e->pairs.at[0], .pairs = b->pairs, .size = size, .learn = goal->learn};
    b->pairs.count = 0;
    b->may_combine = may_combine_pairs(e, goal);
    for (pair p, previous; b->pairs.count < size && next_may_join(e, goal, b); previous = p) {
        p = pairs_pop(e, &e->pairs);
        bool is_first = popped++ == 0;
        if (!missing || e->scheme->discards(e, &p, is_first ? NULL : &previous) ||
            is_past_bound(e, goal, &p))
            continue;
        LIST_PUSH(e->pool, b->pairs, p);
    }
    b->passed = b->pairs.count;
    if (goal->replay)
        skip_traced_zeros(e, goal->replay, b, traced ? traced->taken : b->passed);
    /* Going through P for each of many tiny blocks would take quadratic time. */
    if (popped && b->passed >= size && size > SMALLEST_MATRIX)
        b->waiting = count_waiting(e, b, popped);
}
