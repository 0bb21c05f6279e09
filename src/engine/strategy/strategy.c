#include "engine/strategy/strategy.h"

#include "base/tuning.h"
#include "engine/state/reductors.h"

/* The signatures that a round makes have up to twice its degree. Past this one they might overflow
 * where the polynomials do not. */
#define HIGHEST_SIGNED_DEGREE (M5GB_MAX_DEGREE / 2)
/* This is part of what a degree bound means: another size would give other truncated bases. */
#define FIXED_BLOCK 16
_Static_assert(FIXED_BLOCK <= SMALLEST_MATRIX, "a retreat never splits a fixed block");

void strategy_start(engine *e, const polys *inputs, engine_approach approach)
{
    const m5gb_options *options = &e->run->options;
    bool fixed = approach == APPROACH_FIXED;
    /* A cached reductor has been through older states of G, so it would make the path vary. */
    e->strategy = (strategy_state){
        .caching = fixed ? M5GB_OFF : options->cache, .block_limit = SIZE_MAX, .fixed_path = fixed};
    gears_start(e, inputs, approach);
    /* Dense systems are solved by following their falls at once. On sparse ones that leads through
     * many needless elements, whose numbers swell over Q. */
    e->strategy.by_sugar = !inputs->table->order->graded || e->strategy.gear == GEAR_SPARSE;
}

void strategy_observe(engine *e, const block *b)
{
    e->strategy.falls += b->falls;
    if (b->falls && !e->strategy.fallen_degree)
        e->strategy.fallen_degree = b->first.degree;
}

/* ---- Signatures ---- */

/* Rounds need a graded order, and the signature criteria need every pair. On sparse input,
 * signatures make far more pairs than they spare reductions. */
bool strategy_starts_with_signatures(const engine *e, bool leaves_pairs_out)
{
    const m5gb_options *options = &e->run->options;
    if (options->signatures == M5GB_OFF || !e->table->order->graded || leaves_pairs_out)
        return false;
    return e->strategy.gear == GEAR_MATRIX || options->signatures == M5GB_ON ||
           options->module_order != M5GB_SCHREYER;
}

/* The Schreyer order is built on the inputs' leads, and works best when none divides another. */
bool strategy_interreduces_inputs(const engine *e)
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
    return e->regular_only && e->run->options.signatures != M5GB_ON &&
           e->signature_order.kind != M5GB_POSITION;
}

/* After a degree fall, signatures hold back the new elements' pairs until every pair of a higher
 * degree is done. */
bool strategy_drops_signatures_before(const engine *e, const block *b)
{
    if (!e->regular_only || !b->passed || e->closed < e->basis.count)
        return false;
    if (b->first.degree > HIGHEST_SIGNED_DEGREE)
        return true;
    size_t redundant = e->basis.count - e->minimal.count;
    bool has_fallen = e->strategy.fallen_degree && e->strategy.fallen_degree < b->first.degree;
    return may_drop_signatures(e) &&
           ((has_fallen && (e->strategy.gear == GEAR_SPARSE ||
                            b->passed * ELEMENTS_PER_LAST_PAIR > e->basis.count)) ||
            (redundant >= FEW_REDUNDANT && redundant * ELEMENTS_PER_REDUNDANT > e->basis.count));
}

bool strategy_drops_signatures_after(const engine *e)
{
    return may_drop_signatures(e) && e->strategy.falls * ELEMENTS_PER_FALL > e->basis.count;
}

/* ---- Blocks ---- */

static size_t usual_block_size(const engine *e)
{
    size_t size = e->cache_rows /
                  (e->regular_only ? CACHED_ROWS_PER_SIGNED_PAIR : CACHED_ROWS_PER_PLAIN_PAIR);
    size_t least = e->regular_only ? LEAST_SIGNED_BLOCK : LEAST_PLAIN_BLOCK;
    return size < least ? least : size > LARGEST_BLOCK ? LARGEST_BLOCK : size;
}

size_t strategy_block_size(const engine *e, int64_t missing)
{
    if (e->strategy.fixed_path)
        return FIXED_BLOCK;
    if (e->strategy.gear == GEAR_SPARSE)
        return 1;
    size_t size = e->run->options.block_size, needed = (size_t)missing;
    if (!size)
        size = usual_block_size(e);
    return needed < size ? needed + needed / MISSING_LEADS_PER_SPARE_PAIR + SPARE_PAIRS : size;
}

/* The pairs of lower sugar may bring a better reducer. Under an order that is not graded, the step
 * could be the first of many that drive the degree up. */
bool strategy_puts_off(const engine *e, uint64_t sugar)
{
    return !e->table->order->graded && e->pairs.count && e->pairs.at[0].degree < sugar;
}

bool strategy_matrix_is_full(const engine *e, const block_shape *s)
{
    bool large = s->targets * row_bytes(e->field, s->nodes - s->steps) > MOST_RESULT_BYTES;
    bool hollow = s->targets >= SMALLEST_MATRIX &&
                  s->targets * s->nodes > MOST_CELLS_PER_ENTRY * s->entries + CELLS_OF_SMALL_MATRIX;
    return (large || hollow) && !e->strategy.fixed_path;
}

/* ---- The cache ---- */

bool strategy_weighs_cache(const engine *e, const block_shape *shape)
{
    return e->strategy.caching == M5GB_AUTO && shape->steps;
}

bool strategy_uses_cache(const engine *e, const block_shape *s, size_t targets_to_come)
{
    if (!strategy_weighs_cache(e, s))
        return e->strategy.caching != M5GB_OFF;
    double through_cache = cost_total(cost_through_cache(&e->multiplier, s));
    double direct = cost_total(cost_directly(&e->multiplier, s));
    /* The cache is filled once for the whole round, but direct reduction starts afresh each block.
     */
    double blocks = 1 + (double)targets_to_come / (double)(s->targets + 1);
    size_t columns = s->nodes - s->steps;
    bool dense = s->entries * CELLS_PER_DENSE_ENTRY > (s->steps + s->targets) * columns &&
                 columns > FEW_ENTRIES;
    bool working =
        s->distant_steps * STEPS_PER_DISTANT_STEP < s->steps || through_cache < CHEAP_CACHE_TIME;
    return through_cache < direct * blocks * (dense && working ? DENSE_CACHE_FAVOUR : CACHE_FAVOUR);
}

/* What a whole degree did not use is unlikely to be used again. */
bool strategy_evicts_idle_reductors(const engine *e)
{
    return e->cache_bytes > IDLE_CACHE_BYTES;
}

bool strategy_retreats(engine *e, size_t targets, bool cached)
{
    if (e->strategy.caching != M5GB_OFF && (cached || e->cache_rows)) {
        e->strategy.caching = M5GB_OFF;
        e->counters[M5GB_EVICTIONS] += e->cache_rows;
        reductors_clear(e);
        return true;
    }
    if (targets > SMALLEST_MATRIX) {
        e->strategy.block_limit = (targets + RETREAT_FACTOR - 1) / RETREAT_FACTOR;
        return true;
    }
    if (!e->strategy.gearbox.automatic)
        return false;
    gears_give_up_matrix(e);
    e->strategy.gearbox.automatic = false;
    return true;
}
