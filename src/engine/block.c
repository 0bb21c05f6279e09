/* A reductor that is regular at the block's first signature is regular for all of it, and comes
 * from Reduce. One that becomes regular within the block is "late": it joins the block as a row, at
 * its own signature. If a new element has taken its lead by then, the row is their S-pair. */
#include "engine/block.h"

#include "base/sort.h"
#include "engine/basis.h"
#include "engine/criteria.h"
#include "engine/echelon.h"
#include "engine/pairs.h"
#include "engine/reduce.h"
#include "engine/reductors.h"
#include "engine/trace.h"

#define MOST_LATE_ROWS 128

typedef struct {
    uint32_t row, subtrahend;
} difference;

typedef struct {
    engine *e;
    const pair_list *pairs;
    size_t waiting, taken;
    trace *learn;
    pair_list rows;
    LIST(difference) differences;
    block_outcome outcome;
} block;

static void plan_multiple(engine *e, const element *g, term lead)
{
    plan_add(e, terms_div(e->table, lead, g->lead), g->lead, g->tail);
}

/* Without signatures, an entry of M that started as a multiple of an element serves as well as the
 * element, and is more reduced. For the partner any element before the pair's own will do, since
 * the pairs among those are settled in their own right. */
static bool stands_for(engine *e, term t, const pair *p, bool partner)
{
    const reductor *m = t == TERM_NONE ? NULL : &state_of(e, t)->cached;
    return m && m->tail && (partner ? m->origin < p->element : m->origin == p->element);
}

static void plan_half(engine *e, const pair *p, bool partner, bool with_lead)
{
    term_table *table = e->table;
    const element *g = &e->basis.at[partner ? p->partner : p->element];
    term base = g->lead;
    bool distant =
        table->total_degree[p->lead] > table->total_degree[base] + 1 && g->tail->length > 1;
    for (size_t x = table->variables; distant && e->cache_rows && base == g->lead && x-- > 0;) {
        term quotient = terms_find_quotient(table, p->lead, x);
        if (stands_for(e, quotient, p, partner))
            base = quotient;
    }
    term multiplier = terms_div(table, p->lead, base);
    /* Adding a term may have evicted the entry. */
    if (base != g->lead && !stands_for(e, base, p, partner))
        multiplier = terms_div(table, p->lead, base = g->lead);
    row *tail = stands_for(e, base, p, partner) ? state_of(e, base)->cached.tail : g->tail;
    plan_add(e, multiplier, with_lead ? base : TERM_NONE, tail);
}

static void plan_row(block *b, pair p)
{
    engine *e = b->e;
    LIST_PUSH(e->pool, b->rows, p);
    if (p.partner == PAIR_INPUT || e->with_signatures) {
        plan_multiple(e,
                      p.partner == PAIR_INPUT ? &e->inputs.at[p.element] : &e->basis.at[p.element],
                      p.lead);
        return;
    }
    /* The lead's reductor stands for one half, unless it comes from a later element. */
    uint32_t origin = plan_step(e, p.lead)->reductor.origin;
    if (origin > p.element)
        LIST_PUSH(e->pool, b->differences, (difference){(uint32_t)b->rows.count - 1, 0});
    plan_half(e, &p, origin == p.element, origin <= p.element);
}

static int by_signature(const void *context, uint32_t left, uint32_t right)
{
    const block *b = context;
    return engine_compare(b->e, b->rows.at[left].signature, b->rows.at[right].signature);
}

/* Late rows turn up in any order. */
static void sort_rows(block *b)
{
    engine *e = b->e;
    size_t count = b->rows.count;
    target *targets = e->plan->targets.at;
    pool *work = pool_open(e->run);
    uint32_t *order = pool_alloc(work, count, sizeof *order);
    for (uint32_t i = 0; i < count; i++)
        order[i] = i;
    sort_ids(work, order, count, by_signature, b);
    pair *old_rows =
        memcpy(pool_alloc(work, count, sizeof(pair)), b->rows.at, count * sizeof(pair));
    target *old_targets =
        memcpy(pool_alloc(work, count, sizeof(target)), targets, count * sizeof(target));
    for (size_t i = 0; i < count; i++) {
        b->rows.at[i] = old_rows[order[i]];
        targets[i] = old_targets[order[i]];
    }
    pool_close(work);
}

static size_t fill_plan(engine *e, void *context, size_t limit)
{
    block *b = context;
    pair_list *late = &e->plan->late;
    b->rows.count = b->differences.count = 0;
    for (b->taken = 0; b->taken < b->pairs->count && b->taken < limit &&
                       b->rows.count - b->taken < MOST_LATE_ROWS && !plan_is_full(e);) {
        pair next = b->pairs->at[b->taken++];
        plan_row(b, next);
        while (late->count && engine_compare(e, late->at[0].signature, next.signature) < 0)
            plan_row(b, pairs_pop(e, late));
    }
    for (size_t i = 0; i < b->differences.count; i++) {
        difference *d = &b->differences.at[i];
        plan_half(e, &b->rows.at[d->row], true, false);
        d->subtrahend = (uint32_t)e->plan->targets.count - 1;
    }
    if (b->rows.count > b->taken)
        sort_rows(b);
    return b->waiting + b->pairs->count - b->taken;
}

static void note_zero(block *b, const pair *p)
{
    engine *e = b->e;
    b->outcome.zeros++;
    if (e->with_signatures)
        criteria_add_syzygy(e, p->signature);
    if (b->learn && p->partner != PAIR_INPUT)
        trace_add(b->learn, e, p);
}

static void add_element(block *b, const pair *p, term lead, row *tail)
{
    engine *e = b->e;
    uint64_t degree = terms_degree(e->table, lead);
    b->outcome.elements++;
    b->outcome.falls += degree < p->degree;
    if (e->with_signatures && basis_divisor(e, lead) != NONE) {
        /* The one pair of the new element that can fall within this round. */
        pairs_push(e, &e->pairs, pairs_at_flag(e, lead, (uint32_t)e->basis.count));
        e->counters[M5GB_PAIRS]++;
    }
    basis_add(e, (element){.lead = lead,
                           .tail = tail,
                           .signature = p->signature,
                           .sugar = e->with_signatures || p->degree > degree ? p->degree : degree});
}

static bool judge_row(void *context, size_t i, const void *entries, size_t extent)
{
    block *b = context;
    engine *e = b->e;
    const pair *p = &b->rows.at[i];
    layout *columns = e->plan->result.columns;
    term lead = extent ? columns->terms[extent - 1] : TERM_NONE;
    if (p->partner == PAIR_LATE && (lead == p->lead || criteria_discard(e, p)))
        return lead == p->lead;
    b->outcome.reductions++;
    uint64_t degree = terms_degree(e->table, p->lead);
    if (degree > e->run->stats.max_degree)
        e->run->stats.max_degree = degree;
    if (!extent)
        note_zero(b, p);
    else if (e->with_signatures) /* later rows may not touch it, so it is stored now */
        add_element(b, p, lead, row_store(e->pool, e->field, columns, entries, extent - 1));
    return true;
}

/* The columns that are no pivots, and the spans that lead there. */
static layout *remaining_columns(engine *e, const pivot *pivots, size_t count, span_list *spans)
{
    const layout *columns = e->plan->result.columns;
    bool *is_pivot = pool_zalloc(e->pool, columns->length, sizeof *is_pivot);
    for (size_t i = 0; i < count; i++)
        is_pivot[pivots[i].column] = true;
    layout *rest = layout_new(e->pool, columns->length - count, (uint32_t)e->basis.count);
    for (uint32_t from = 0, to = 0; from < columns->length; from++) {
        if (!is_pivot[from]) {
            rest->terms[to] = columns->terms[from];
            spans_add(e->pool, spans, 0, from, to++);
        }
    }
    pool_free(e->pool, is_pivot);
    return rest;
}

/* The fully reduced pivots are the reductors of their leads from the next block on. Without
 * signatures they are the new elements too. */
static void keep_pivots(block *b, const pivot *pivots, size_t count, bool cache)
{
    engine *e = b->e;
    const matrix *result = &e->plan->result;
    span_list spans = {0};
    layout *rest = remaining_columns(e, pivots, count, &spans);
    size_t bytes = row_bytes(e->field, rest->length);
    void *entries = pool_alloc(e->pool, 1, bytes);
    for (const pivot *p = pivots; p < pivots + count; p++) {
        term lead = result->columns->terms[p->column];
        memset(entries, 0, bytes);
        row_copy_spans(e->field, entries, matrix_row(result, p->row), p->column, spans.at,
                       spans.count);
        row *tail = row_store(e->pool, e->field, rest, entries, rest->length);
        if (!e->with_signatures)
            add_element(b, &b->rows.at[p->row], lead, row_hold(tail));
        if (cache)
            update_m(e, lead,
                     (reductor){tail, b->rows.at[pivots[count - 1].row].signature,
                                basis_divisor(e, lead), 0});
        row_release(e->pool, tail);
        run_spend(e->run, 100 + bytes / 2);
    }
    pool_free(e->pool, entries);
    pool_free(e->pool, spans.at);
    layout_release(e->pool, rest);
}

block_outcome block_process(engine *e, const selection *selected, trace *learn)
{
    const pair_list *pairs = &selected->pairs;
    block b = {.e = e, .pairs = pairs, .waiting = selected->waiting, .learn = learn};
    e->current = pairs->at[0].signature;
    bool cached = reduce(e, fill_plan, &b, pairs->count);
    for (size_t i = b.taken; i < pairs->count; i++)
        pairs_push(e, &e->pairs, pairs->at[i]);

    matrix *result = &e->plan->result;
    for (const difference *d = b.differences.at; d < b.differences.at + b.differences.count; d++)
        row_subtract(&e->multiplier, matrix_row(result, d->row), matrix_row(result, d->subtrahend),
                     result->columns->length);
    pivot *pivots = pool_alloc(e->pool, b.rows.count, sizeof *pivots);
    bool reduced = cached || !e->with_signatures;
    size_t count = echelon(&e->multiplier, result, b.rows.count, reduced, judge_row, &b, pivots);
    if (reduced && count)
        keep_pivots(&b, pivots, count, cached);
    e->current = pairs->at[b.taken - 1].signature;

    pool_free(e->pool, pivots);
    pool_free(e->pool, b.rows.at);
    pool_free(e->pool, b.differences.at);
    matrix_clear(e->pool, result);

    return b.outcome;
}
