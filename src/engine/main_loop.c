/* Algorithm 1, M5GB: take the least signatures, apply the criteria, reduce, update. */
#include "engine/main_loop.h"

#include "base/sort.h"
#include "engine/basis.h"
#include "engine/block.h"
#include "engine/convert.h"
#include "engine/normal_forms.h"
#include "engine/pairs.h"
#include "engine/reductors.h"
#include "engine/select.h"
#include "engine/trace.h"
#include "engine/update.h"

#define IDLE_CACHE_BYTES ((size_t)16 << 20)

typedef struct {
    engine *e;
    engine_goal *goal;
    selection block;
    int64_t missing; /* leads that this degree still lacks; INT64_MAX if that is not known */
    m5gb_progress progress;
    double degree_start;
    uint64_t falls;         /* elements of lower degree than their pair */
    uint64_t fallen_degree; /* the first in which there was one, or 0 */
    uint64_t top_degree;
    uint32_t round_at_top;
    bool inputs_only; /* makes no pairs and reports nothing */
    bool at_point;
} loop;

static void report_degree(loop *l)
{
    engine *e = l->e;
    if (!e->run->options.progress || l->inputs_only)
        return;
    double now = run_seconds(e->run);
    l->progress.basis_size = e->basis.count;
    l->progress.pairs_left = e->pairs.count;
    l->progress.cache_rows = e->cache_rows;
    l->progress.seconds = now - l->degree_start;
    l->degree_start = now;
    if (l->progress.reductions)
        run_report(e->run, &l->progress);
}

static int64_t ask_missing_leads(loop *l, uint64_t degree)
{
    engine *e = l->e;
    if (!l->goal->missing_leads)
        return INT64_MAX;
    term *leads = pool_alloc(e->pool, e->minimal.count, sizeof *leads);
    for (size_t i = 0; i < e->minimal.count; i++)
        leads[i] = e->basis.at[e->minimal.at[i].id].lead;
    int64_t missing =
        l->goal->missing_leads(l->goal->context, e->table, leads, e->minimal.count, degree);
    pool_free(e->pool, leads);
    return missing;
}

static void enter_degree(loop *l, uint64_t degree)
{
    engine *e = l->e;
    report_degree(l);
    l->progress = (m5gb_progress){.stage = M5GB_STAGE_DEGREE, .degree = degree};
    if (degree > l->top_degree) {
        /* What a whole degree did not use is unlikely to be used again. */
        if (e->cache_bytes > IDLE_CACHE_BYTES)
            reductors_evict(e, l->round_at_top);
        l->top_degree = degree;
        l->round_at_top = e->round;
    }
    e->run->degree = degree;
    l->missing = ask_missing_leads(l, degree);
    if (l->missing < 0)
        e->pairs.count = 0;
}

static void process_block(loop *l)
{
    engine *e = l->e;
    block_outcome outcome = block_process(e, &l->block, l->goal->learn);
    l->progress.reductions += outcome.reductions;
    l->progress.zero_reductions += outcome.zeros;
    l->progress.new_elements += outcome.elements;
    if (!l->inputs_only) {
        e->counters[M5GB_REDUCTIONS] += outcome.reductions;
        e->counters[M5GB_ZERO_REDUCTIONS] += outcome.zeros;
        e->counters[M5GB_BASIS_ELEMENTS] += outcome.elements;
    }

    l->falls += outcome.falls;
    if (outcome.falls && !l->fallen_degree)
        l->fallen_degree = l->progress.degree;
    if (l->missing != INT64_MAX)
        l->missing -=
            (int64_t)outcome.elements < l->missing ? (int64_t)outcome.elements : l->missing;
    if (outcome.falls && e->table->order->graded && !e->run->stats.first_fall_degree)
        e->run->stats.first_fall_degree = l->progress.degree;
}

static bool has_one(engine *e)
{
    return basis_divisor(e, TERM_ONE) != NONE;
}

/* Keeps of G just the elements whose lead has this total degree, and empties P. */
static void keep_only(engine *e, uint32_t total_degree)
{
    size_t count = e->basis.count;
    e->with_signatures = false;
    basis_forget(e);
    for (size_t i = 0; i < count; i++) {
        element g = e->basis.at[i];
        g.redundant = false;
        g.partner_leads.count = 0;
        if (e->table->total_degree[g.lead] == total_degree)
            basis_add(e, g);
        else
            row_release(e->pool, g.tail);
    }
    update_without_pairs(e);
    e->pairs.count = 0;
}

/* With every variable a lead there is one point left, and the basis is that point's or {1}: the
 * inputs' values there tell which. That spares the thousands of zero reductions still queued. */
static void test_point(loop *l)
{
    keep_only(l->e, 1);
    pairs_queue_inputs(l->e);
    l->at_point = true;
}

static bool may_drop_signatures(const engine *e)
{
    return e->with_signatures && e->run->options.signatures != M5GB_ON &&
           e->signature_order.kind != M5GB_POSITION;
}

/* After a degree fall, signatures hold back the new elements' pairs until every pair of a higher
 * degree is done. A largely redundant basis costs more than the zero reductions it saves. */
static bool signatures_have_stopped_paying(const loop *l)
{
    const engine *e = l->e;
    if (!may_drop_signatures(e) || e->closed < e->basis.count)
        return false;
    size_t redundant = e->basis.count - e->minimal.count;
    return (l->fallen_degree && l->fallen_degree < l->progress.degree &&
            l->block.passed * 100 > e->basis.count) ||
           (redundant >= 32 && 4 * redundant > e->basis.count);
}

static void drop_signatures(loop *l)
{
    for (size_t i = 0; i < l->block.pairs.count; i++)
        pairs_push(l->e, &l->e->pairs, l->block.pairs.at[i]);
    update_dropping_signatures(l->e, l->progress.degree);
}

/* After many falls the new elements' multiples finish the degree more cheaply than its signatures.
 */
static void end_block(loop *l, const pair *first)
{
    engine *e = l->e;
    bool round_over =
        !e->with_signatures || !e->pairs.count || !pairs_same_round(e, first, &e->pairs.at[0]);
    if (may_drop_signatures(e) && l->falls * 20 > e->basis.count)
        update_dropping_signatures(e, l->progress.degree + round_over);
    else if (round_over)
        update(e);
}

static void run_rounds(loop *l)
{
    engine *e = l->e;
    for (bool first = true; e->pairs.count; first = false) {
        const pair next = e->pairs.at[0];
        if (first || next.degree != l->progress.degree)
            enter_degree(l, next.degree);
        if (!e->pairs.count)
            break;
        select_block(e, l->goal, l->missing, &l->block);
        if (l->block.passed && signatures_have_stopped_paying(l)) {
            drop_signatures(l);
            continue;
        }
        if (l->block.pairs.count)
            process_block(l);
        if (has_one(e))
            keep_only(e, 0);
        else if (l->inputs_only)
            update_without_pairs(e);
        else if (!l->at_point && e->variable_leads == e->table->variables &&
                 !l->goal->missing_leads)
            test_point(l);
        else
            end_block(l, &next);
    }
    report_degree(l);
}

static bool leads_divide_each_other(const engine *e)
{
    const element *inputs = e->inputs.at;
    if (e->inputs.count > 1000)
        return true;
    for (size_t i = 0; i < e->inputs.count; i++)
        for (size_t j = 0; j < e->inputs.count; j++)
            if (i != j && terms_divides(e->table, inputs[i].lead, inputs[j].lead))
                return true;
    return false;
}

/* The Schreyer order is built on the inputs' leads, and works best when those differ. */
static void interreduce_inputs(engine *e)
{
    loop l = {.e = e, .goal = &(engine_goal){0}, .inputs_only = true};
    pairs_queue_inputs(e);
    run_rounds(&l);
    for (size_t i = 0; i < e->inputs.count; i++)
        row_release(e->pool, e->inputs.at[i].tail);
    e->inputs.count = e->basis.count;
    for (size_t i = 0; i < e->basis.count; i++) {
        const element *g = &e->basis.at[i];
        e->inputs.at[i] =
            (element){.lead = g->lead, .tail = g->tail, .sugar = terms_degree(e->table, g->lead)};
    }
    basis_forget(e);
    pool_free(e->pool, l.block.pairs.at);
}

static int by_input_lead(const void *context, uint32_t a, uint32_t b)
{
    const engine *e = context;
    return terms_compare(e->table, e->inputs.at[a].lead, e->inputs.at[b].lead);
}

static void start_signatures(engine *e)
{
    if (leads_divide_each_other(e))
        interreduce_inputs(e);
    size_t count = e->inputs.count;
    uint32_t *order = pool_alloc(e->pool, count, sizeof *order);
    element *sorted = pool_alloc(e->pool, count, sizeof *sorted);
    for (uint32_t i = 0; i < count; i++)
        order[i] = i;
    sort_ids(e->pool, order, count, by_input_lead, e);
    for (size_t i = 0; i < count; i++)
        sorted[i] = e->inputs.at[order[i]];
    e->inputs.at = sorted;
    e->inputs.capacity = count;
    e->rewriters = pool_zalloc(e->pool, 2 * count, sizeof *e->rewriters);
    e->syzygies = e->rewriters + count;
    e->with_signatures = true;
}

void main_loop(engine *e, engine_goal *goal)
{
    /* A bound or a Hilbert series leaves pairs out, which the signature criteria cannot bear. */
    if (e->run->options.signatures != M5GB_OFF && e->table->order->graded && !goal->degree_bound &&
        !goal->missing_leads)
        start_signatures(e);
    loop l = {.e = e, .goal = goal};
    l.degree_start = e->run->options.progress ? run_seconds(e->run) : 0;
    pairs_queue_inputs(e);
    run_rounds(&l);
    if (e->with_signatures)
        basis_drop_signatures(e);
    /* The point and {1} are exact, whatever was left out on the way. */
    goal->truncated &= !l.at_point && !has_one(e);
}

polys *engine_basis(pool *p, const polys *input, engine_goal *goal)
{
    engine_goal own = goal ? *goal : (engine_goal){0};
    engine *e = engine_open(pool_run(p), input);
    import_inputs(e, input);
    main_loop(e, &own);
    if (own.replay && !trace_ends_alike(own.replay, e)) {
        /* What was skipped mattered this time, and a change of order would run wild on the result.
         */
        engine_close(e);
        own.replay = NULL;
        own.truncated = false;
        e = engine_open(pool_run(p), input);
        import_inputs(e, input);
        main_loop(e, &own);
    }
    if (own.learn)
        trace_finish(own.learn, e);
    if (goal)
        goal->truncated = own.truncated;
    polys *basis = reduced_basis(e, p);
    engine_close(e);
    return basis;
}
