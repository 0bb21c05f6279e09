#include "engine/heuristics/heuristics.h"

#include "base/tuning.h"
#include "engine/heuristics/retreat.h"
#include "poly/semiregular.h"

/* The signatures that a round makes have up to twice its degree. Past this one they might overflow
 * where the polynomials do not. */
#define HIGHEST_SIGNED_DEGREE (M5GB_MAX_DEGREE / 2)
/* This is part of what a degree bound means: another size would give other truncated bases. */
#define FIXED_BLOCK 16
/* So are these two. */
#define RUNAWAY_TERMS 200
#define RUNAWAY_FACTOR 2
_Static_assert(FIXED_BLOCK <= SMALLEST_MATRIX, "a retreat never splits a fixed block");

void heuristics_start(engine *e, const polys *inputs, engine_approach approach)
{
    const m5gb_options *options = &e->run->options;
    bool fixed = approach == APPROACH_FIXED;
    /* A cached reductor has been through older states of G, so it would make the path vary. */
    e->heuristics = (heuristics_state){
        .caching = fixed ? M5GB_OFF : options->cache, .block_limit = SIZE_MAX, .fixed_path = fixed};
    switching_start(e, inputs, approach);
    /* Dense systems are solved by following their falls at once. On sparse ones that leads through
     * many needless elements, whose numbers swell over Q. */
    e->heuristics.by_sugar =
        !inputs->table->order->graded || e->heuristics.reducer == REDUCER_SPARSE;
}

void heuristics_limit_terms(engine *e, uint64_t degree_bound)
{
    double within = 1; /* the binomial coefficient (bound + n) over n */
    for (size_t v = 1; v <= e->table->variables && within < UINT32_MAX; v++)
        within *= ((double)degree_bound + (double)v) / (double)v;
    e->heuristics.most_terms =
        RUNAWAY_TERMS + RUNAWAY_FACTOR * (e->table->count + (size_t)fmin(within, UINT32_MAX));
}

static degree_yield *yield_of_degree(engine *e)
{
    degree_yield *yield = &e->heuristics.yield;
    if (yield->degree != e->run->degree)
        *yield =
            (degree_yield){e->run->degree, .before = yield->elements,
                           .was_barren = yield->elements * PAIRS_PER_BARREN_ELEMENT < yield->pairs};
    return yield;
}

void heuristics_observe(engine *e, const block *b)
{
    e->heuristics.falls += b->falls;
    e->heuristics.zeros += b->zeros;
    e->heuristics.left_cache &= !b->falls;
    if (b->falls && e->run->degree > e->heuristics.highest_degree)
        e->heuristics.highest_degree = e->run->degree;
    if (b->falls && !e->heuristics.fallen_degree)
        e->heuristics.fallen_degree = b->first.degree;
    /* When signatures are dropped, every element gets its pairs anew. */
    size_t unpaired = e->basis.count - (e->regular_only ? 0 : e->closed);
    e->heuristics.defers_pairs = unpaired >= LEAST_ELEMENTS_TO_DEFER &&
                                 e->heuristics.reducer == REDUCER_MATRIX && !e->heuristics.by_sugar;
    degree_yield *yield = yield_of_degree(e);
    yield->pairs += b->passed;
    yield->elements += b->elements;
    retreat_check_prospects(e, b);
}

/* ---- Signatures ---- */

/* Rounds need a graded order, and the signature criteria need every pair. On sparse input,
 * signatures make far more pairs than they spare reductions. */
bool should_start_with_signatures(const engine *e, const engine_goal *goal)
{
    const m5gb_options *options = &e->run->options;
    if (options->signatures == M5GB_OFF || !e->table->order->graded || goal->degree_bound ||
        goal->missing_leads)
        return false;
    if (goal->is_incremental)
        return true;
    const trace *t = goal->learn ? goal->learn : goal->replay;
    if (t && t->avoids_signatures && options->signatures != M5GB_ON)
        return false;
    return e->heuristics.reducer == REDUCER_MATRIX || options->signatures == M5GB_ON ||
           options->module_order != M5GB_SCHREYER;
}

/* The Schreyer order is built on the inputs' leads, and works best when none divides another. */
bool should_interreduce_inputs(const engine *e)
{
    const element *inputs = e->inputs.at;
    if (e->inputs.count > MOST_INPUTS_TO_COMPARE)
        return true;
    for (size_t i = 0; i < e->inputs.count; i++)
        for (size_t j = 0; j < e->inputs.count; j++)
            if (i != j && terms_divides(e->table, inputs[i].lead, inputs[j].lead))
                return true;
    return false;
}

/* Whoever asks for the position order wants signatures, and it would leave no pair settled. */
static bool may_drop_signatures(const engine *e)
{
    return e->regular_only && !e->heuristics.keeps_signatures &&
           e->signature_order.kind != M5GB_POSITION;
}

/* Whether an overdetermined system has looked semi-regular so far, and would now have more pairs
 * than terms. Over GF(2) the pairs cost more than the arithmetic that they would spare. */
static bool reaches_regularity(const engine *e, const block *b)
{
    const term_table *table = e->table;
    if (e->inputs.count <= table->variables + 1 || e->heuristics.falls || e->heuristics.is_traced ||
        e->heuristics.by_sugar || e->field->packed || e->cache_bytes < SMALL_CACHE_BYTES ||
        e->heuristics.zeros * ELEMENTS_PER_UNFORESEEN_ZERO > e->basis.count)
        return false;
    semiregular_series series = semiregular_start(table->variables);
    for (const element *f = e->inputs.at; f < e->inputs.at + e->inputs.count; f++)
        semiregular_add(&series, table->total_degree[f->lead]);
    size_t degree = semiregular_degree(&series);
    return degree == b->first.degree &&
           (double)(b->passed + b->waiting) + series.at[degree] >= LEAST_LEADS_OF_LAST_DEGREE;
}

/* In the degree of regularity few reductions give zero, and without signatures the cheapest pairs
 * can go first. After a degree fall, signatures hold back the new elements' pairs until every pair
 * of a higher degree is done. */
bool should_drop_signatures_before(engine *e, const block *b)
{
    if (!e->regular_only || !b->passed || e->closed < e->basis.count)
        return false;
    if (b->first.degree > HIGHEST_SIGNED_DEGREE)
        return true;
    if (may_drop_signatures(e) && e->field && reaches_regularity(e, b))
        return e->heuristics.is_saturated = true;
    size_t redundant = e->basis.count - e->minimal.count;
    bool has_fallen = e->heuristics.fallen_degree && e->heuristics.fallen_degree < b->first.degree;
    return may_drop_signatures(e) &&
           ((has_fallen && (e->heuristics.reducer == REDUCER_SPARSE ||
                            b->passed * ELEMENTS_PER_LAST_PAIR > e->basis.count)) ||
            (redundant >= FEW_REDUNDANT && redundant * ELEMENTS_PER_REDUNDANT > e->basis.count));
}

bool should_drop_signatures_after(const engine *e)
{
    return may_drop_signatures(e) && e->heuristics.falls * ELEMENTS_PER_FALL > e->basis.count;
}

/* When nearly all of G has become redundant, each of those would still have to be reduced to zero.
 * Reducing the inputs shows as well that nothing is lost. That is likely enough once there are
 * linear elements, or once a whole block has given nothing. */
bool should_start_afresh(const engine *e, const engine_goal *goal, const block *b)
{
    bool is_free = !goal->degree_bound && !goal->missing_leads && !goal->learn && !goal->replay;
    size_t ratio = b->zeros >= FEW_PAIRS && !b->elements ? ELEMENTS_PER_SURE_ELEMENT
                   : e->variable_leads                   ? ELEMENTS_PER_KEPT_ELEMENT
                                                         : 0;
    return is_free && ratio && !e->regular_only && e->heuristics.reducer == REDUCER_MATRIX &&
           e->closed == e->basis.count &&
           (e->minimal.count + e->inputs.count) * PAIRS_PER_KEPT_ELEMENT < e->pairs.count &&
           e->minimal.count * ratio < e->basis.count;
}

bool finds_growth_steady(const engine *e, uint64_t degree)
{
    const heuristics_state *s = &e->heuristics;
    if (e->regular_only || s->reducer != REDUCER_MATRIX || s->by_sugar ||
        (double)s->yield.elements < STEADY_GROWTH * (double)s->yield.before ||
        s->yield.pairs < STEADY_PAIRS_PER_ELEMENT * s->yield.elements)
        return false;
    for (size_t i = 0; i < e->minimal.count; i++)
        if (terms_degree(e->table, e->basis.at[e->minimal.at[i].id].lead) > degree)
            return false;
    for (size_t i = 0; i < e->pairs.count; i++)
        if (e->pairs.at[i].kind == PAIR_INPUT)
            return false;
    return true;
}

static bool has_power_of_each_variable(const engine *e)
{
    const term_table *table = e->table;
    size_t powers = 0;
    for (size_t i = 0; i < e->minimal.count; i++) {
        term lead = e->basis.at[e->minimal.at[i].id].lead;
        const exponent *first = terms_exponents(table, lead);
        while (lead != TERM_ONE && !*first)
            first++;
        powers += lead != TERM_ONE && *first == table->total_degree[lead];
    }
    return powers == table->variables;
}

uint64_t guess_work_left(const engine *e, uint64_t work, uint64_t reductions)
{
    const heuristics_state *s = &e->heuristics;
    if (e->regular_only || s->reducer != REDUCER_MATRIX || s->by_sugar || !reductions ||
        work < LEAST_WORK_TO_SPARE || !has_power_of_each_variable(e))
        return 0;
    uint64_t pairs = 0;
    for (const pair *p = e->pairs.at; p < e->pairs.at + e->pairs.count; p++)
        pairs += p->kind == PAIR_DEFERRED ? e->table->variables / 2 : 1;
    return work / reductions * (pairs < reductions ? pairs : reductions);
}

/* ---- Blocks ---- */

static size_t usual_block_size(const engine *e)
{
    size_t size = e->cache_rows /
                  (e->regular_only ? CACHED_ROWS_PER_SIGNED_PAIR : CACHED_ROWS_PER_PLAIN_PAIR);
    size_t least = e->regular_only ? LEAST_SIGNED_BLOCK : LEAST_PLAIN_BLOCK;
    size = size < least ? least : size > LARGEST_BLOCK ? LARGEST_BLOCK : size;
    return e->field->packed ? BINARY_BLOCK_FACTOR * size : size;
}

size_t choose_block_size(const engine *e, int64_t missing)
{
    if (e->heuristics.fixed_path)
        return FIXED_BLOCK;
    if (e->heuristics.reducer == REDUCER_SPARSE)
        return 1;
    size_t size = e->run->options.block_size, needed = (size_t)missing;
    if (!size)
        size = !e->regular_only && (e->heuristics.left_cache || e->heuristics.was_direct)
                   ? LARGEST_BLOCK
                   : usual_block_size(e);
    return needed < size ? needed + needed / MISSING_LEADS_PER_SPARE_PAIR + SPARE_PAIRS : size;
}

/* Near the end, each degree has a few pairs that give zero, and needs much the same reductors as
 * the next. Without the cache, one matrix for all is cheaper. */
bool should_look_ahead(engine *e, const block *b, const pair *next)
{
    const heuristics_state *s = &e->heuristics;
    return (s->left_cache || s->was_direct) && !e->regular_only && !s->by_sugar &&
           s->reducer == REDUCER_MATRIX && yield_of_degree(e)->was_barren &&
           b->pairs.count < FEW_PAIRS && next->degree <= b->first.degree + MOST_DEGREES_AHEAD;
}

/* Signatures tie each result to one pair, and so does a trace. A Hilbert series already spares the
 * reductions to zero. */
bool may_combine_pairs(const engine *e, const engine_goal *goal)
{
    return e->run->options.monte_carlo && !e->regular_only && !e->heuristics.fixed_path &&
           !goal->learn && !goal->replay && !goal->missing_leads;
}

/* A degree is expected to give a few more elements than the one before. Once it has, half as many
 * again are allowed for, so that a poor guess is corrected in a few blocks. */
size_t choose_combinations(engine *e, size_t pairs, size_t witnesses)
{
    degree_yield yield = *yield_of_degree(e);
    size_t expected = yield.before + yield.before / 2;
    size_t more = yield.elements < expected ? expected - yield.elements : yield.elements / 2;
    size_t count = row_padded(e->field, more + witnesses + 1);
    return count < row_padded(e->field, pairs) * MOST_COMBINATIONS_PER_PAIR ? count : 0;
}

/* The pairs of lower sugar may bring a better reducer. Under an order that is not graded, the step
 * could be the first of many that drive the degree up. */
bool should_put_off(const engine *e, uint64_t sugar)
{
    return !e->table->order->graded && e->pairs.count && e->pairs.at[0].degree < sugar;
}

bool is_matrix_full(const engine *e, const matrix_size *s)
{
    bool large = s->targets * row_bytes(e->field, s->nodes - s->steps) > MOST_RESULT_BYTES;
    bool hollow = s->targets >= SMALLEST_MATRIX &&
                  s->targets * s->nodes > MOST_CELLS_PER_ENTRY * s->entries + CELLS_OF_SMALL_MATRIX;
    return (large || hollow) && !e->heuristics.fixed_path && !e->heuristics.switching.is_replaying;
}

/* ---- The cache ---- */

bool should_weigh_cache(const engine *e, const matrix_size *size)
{
    return e->heuristics.caching == M5GB_AUTO && size->steps;
}

/* The cache is filled once for the whole round, but direct reduction starts afresh each block. */
static double blocks_of_round(const matrix_size *s, size_t targets_to_come)
{
    return 1 + (double)targets_to_come / (double)(s->targets + 1);
}

/* Combinations may have to be drawn again, which the cache would spare. */
static matrix_size with_sure_combinations(const engine *e, const matrix_size *s)
{
    matrix_size sure = *s;
    if (s->combinations * PAIRS_PER_SURE_COMBINATION <= s->targets)
        return sure;
    bool is_short = cost_total(cost_through_cache(&e->multiplier, s)) < SHORT_BLOCK_TIME;
    sure.combinations = is_short ? 0 : s->combinations + s->combinations / COMBINATIONS_PER_REDRAW;
    return sure;
}

/* Cached rows are long, so a matrix that starts from them says little about direct reduction. What
 * counts is the elements that it would start from. While supernodes serve, the cache does not cost
 * what it is estimated to. */
bool should_leave_cache(engine *e, const matrix_size *s, size_t targets_to_come)
{
    if (!should_weigh_cache(e, s) || e->cache_bytes < SMALL_CACHE_BYTES ||
        yield_of_degree(e)->by_supernodes > 0)
        return false;
    matrix_size without = with_sure_combinations(e, s);
    without.step_entries = s->element_entries;
    double direct = cost_total(cost_directly(&e->multiplier, &without));
    degree_yield *sums = yield_of_degree(e);
    sums->directly += direct;
    sums->through_cache += cost_total(cost_through_cache(&e->multiplier, s));
    double rest = direct * (blocks_of_round(s, targets_to_come) - 1);
    bool leaves = s->targets >= SMALLEST_MATRIX &&
                  (sums->directly + rest) * LEAVING_FACTOR < sums->through_cache;
    e->heuristics.left_cache |= leaves;
    return leaves;
}

bool should_use_cache(const engine *e, const matrix_size *s, size_t targets_to_come)
{
    if (!should_weigh_cache(e, s))
        return e->heuristics.caching != M5GB_OFF;
    double through_cache = cost_total(cost_through_cache(&e->multiplier, s));
    matrix_size sure = with_sure_combinations(e, s);
    double direct = cost_total(cost_directly(&e->multiplier, &sure));
    double blocks = blocks_of_round(s, targets_to_come);
    if (e->heuristics.left_cache)
        return through_cache * LEAVING_FACTOR < direct;
    size_t columns = s->nodes - s->steps;
    bool dense = s->entries * CELLS_PER_DENSE_ENTRY > (s->steps + s->targets) * columns &&
                 columns > FEW_ENTRIES;
    bool working =
        s->distant_steps * STEPS_PER_DISTANT_STEP < s->steps || through_cache < CHEAP_CACHE_TIME;
    return through_cache < direct * blocks * (dense && working ? DENSE_CACHE_FAVOUR : CACHE_FAVOUR);
}

void heuristics_observe_matrix(engine *e, const matrix_size *size, bool used_cache)
{
    heuristics_state *h = &e->heuristics;
    h->left_cache &= !used_cache;
    h->was_direct = !used_cache && !h->falls && size->steps >= LEAST_STEPS_TO_SHARE;
    h->prefers_short_divisors =
        !used_cache && !h->fixed_path && size->entries <= DENSE_ENTRIES_PER_NODE * size->nodes;
}

/* A new degree builds on the reductors of the last. So they are only spared where none is likely to
 * come: in a degree that has more pairs than terms, or that comes round again after a fall. */
double budget_for_supernodes(engine *e, const matrix_size *s)
{
    const heuristics_state *h = &e->heuristics;
    if (e->probe.forces_supernodes && s->targets && e->round % 3)
        return INFINITY;
    if (!should_weigh_cache(e, s) || h->by_sugar || !e->pairs.count || !s->targets ||
        !(h->is_saturated || e->run->degree <= h->highest_degree))
        return 0;
    /* Over GF(2) the kernel also goes through the zeros, which are half of a dense row. */
    double budget = cost_total(cost_through_cache(&e->multiplier, s)) * (e->field->packed ? 2 : 1);
    /* What is spared stays owed, and paying it would make the next blocks cheaper. */
    budget = SUPERNODES_FAVOUR * budget - yield_of_degree(e)->by_supernodes / SPARED_BLOCKS;
    return budget < LEAST_COST_FOR_SUPERNODES ? 0 : budget;
}

void heuristics_observe_supernodes(engine *e, double spent)
{
    degree_yield *yield = yield_of_degree(e);
    yield->by_supernodes = spent > 0 ? yield->by_supernodes + spent : 0;
}

/* What a whole degree did not use is unlikely to be used again. */
bool should_evict_idle_reductors(const engine *e)
{
    return e->cache_bytes > IDLE_CACHE_BYTES;
}
