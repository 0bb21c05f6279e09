#include "engine/reduce/matrix/plan.h"

#include "base/sort.h"
#include "base/tuning.h"
#include "engine/reduce/matrix/binomial.h"
#include "engine/state/basis.h"

/* There is always room for one more target, so that plan_add() holds its row before it allocates.
 */
static void reserve_target(engine *e)
{
    LIST_RESERVE(e->pool, e->plan->targets, e->plan->targets.count + 1);
}

void plan_open(engine *e)
{
    e->plan = pool_zalloc(e->pool, 1, sizeof *e->plan);
    reserve_target(e);
}

void plan_clear(engine *e)
{
    plan *p = e->plan;
    for (size_t i = 0; i < p->nodes.count; i++)
        p->node_of.at[p->nodes.at[i].term] = NONE;
    for (size_t i = 0; i < p->steps.count; i++) {
        row_release(e->pool, p->steps.at[i].source.tail);
        row_release(e->pool, p->steps.at[i].reductor.tail);
    }
    for (size_t i = 0; i < p->targets.count; i++)
        row_release(e->pool, p->targets.at[i].tail.tail);
    for (size_t i = 0; i < p->groups.count; i++)
        layout_release(e->pool, p->groups.at[i].layout);
    layout_release(e->pool, p->columns);
    p->columns = NULL;
    p->nodes.count = p->steps.count = p->targets.count = p->groups.count = p->map.count = 0;
    p->group_slots.count = p->late.count = p->expanded = p->entries = p->distant_steps = 0;
}

static uint32_t *group_slot(const plan *p, const layout *columns, term multiplier)
{
    uint64_t hash = ((uintptr_t)columns / 16 + ((uint64_t)multiplier << 32 | multiplier)) *
                    UINT64_C(0x9e3779b97f4a7c15);
    for (size_t i = hash >> 32;; i++) {
        uint32_t *slot = &p->group_slots.at[i & (p->group_slots.count - 1)];
        if (*slot == NONE ||
            (p->groups.at[*slot].layout == columns && p->groups.at[*slot].multiplier == multiplier))
            return slot;
    }
}

static uint32_t find_group(engine *e, layout *columns, term multiplier)
{
    plan *p = e->plan;
    if (2 * p->groups.count >= p->group_slots.count) {
        size_t count = p->group_slots.count ? 4 * p->group_slots.count : 32;
        LIST_RESERVE(e->pool, p->group_slots, count);
        p->group_slots.count = count;
        memset(p->group_slots.at, 0xff, count * sizeof(uint32_t));
        for (uint32_t i = 0; i < p->groups.count; i++)
            *group_slot(p, p->groups.at[i].layout, p->groups.at[i].multiplier) = i;
    }
    uint32_t *slot = group_slot(p, columns, multiplier);
    if (*slot == NONE) {
        LIST_PUSH(e->pool, p->groups, (group){.layout = columns, .multiplier = multiplier});
        columns->references++;
        *slot = (uint32_t)p->groups.count - 1;
    }
    return *slot;
}

/* The row is held first: any allocation may evict what nothing holds. */
static void set_multiple(engine *e, multiple *m, term multiplier, row *tail)
{
    m->tail = row_hold(tail);
    m->group = find_group(e, tail->layout, multiplier);
}

/* Makes the step's source x * M[t / x] for the last variable x that gives a regular reductor. Its
 * tail is nearly irreducible, unlike that of a multiple of an element. */
static bool chain(engine *e, step *s, term t)
{
    for (size_t x = e->table->variables; x-- > 0;) {
        term quotient = terms_find_quotient(e->table, t, x);
        if (quotient == TERM_NONE || !state_of(e, quotient)->cached.tail)
            continue;
        term variable = terms_variable(e->table, x);
        /* Adding the variable to the table may have evicted the entry. */
        reductor m = state_of(e, quotient)->cached;
        if (!m.tail ||
            (e->regular_only && signature_compare_products(&e->signature_order, m.largest, variable,
                                                           e->current, TERM_ONE) >= 0))
            continue;
        state_of(e, quotient)->cached.round = e->round;
        set_multiple(e, &s->source, variable, m.tail);
        s->reductor.origin = m.origin;
        if (e->regular_only)
            s->reductor.largest = signature_times(e->table, variable, m.largest);
        return true;
    }
    return false;
}

static bool may_chain(const engine *e, term t)
{
    return e->cache_rows && e->table->total_degree[t] <= e->highest_cached_degree + 1;
}

static void choose_source(engine *e, step *s, term t)
{
    reductor *cached = &state_of(e, t)->cached;
    if (cached->tail) {
        cached->round = e->round;
        s->from_cache = true;
        s->reductor = (reductor){.largest = cached->largest, .origin = cached->origin};
        set_multiple(e, &s->source, TERM_ONE, cached->tail);
        return;
    }
    uint32_t id = basis_divisor(e, t);
    const element *g = &e->basis.at[id];
    /* A monomial or a binomial is simpler than anything in the cache. */
    if (g->lead != t && g->tail->length > 1 && may_chain(e, t) && chain(e, s, t))
        return;
    term multiplier = terms_div(e->table, t, g->lead);
    s->reductor.origin = id;
    if (e->regular_only)
        s->reductor.largest = signature_times(e->table, multiplier, g->signature);
    row *leap = g->tail->length == 1 ? binomial_leap(e, g, t) : NULL;
    set_multiple(e, &s->source, leap ? TERM_ONE : multiplier, leap ? leap : g->tail);
    row_release(e->pool, leap);
    e->plan->distant_steps += e->table->total_degree[multiplier] > 1;
}

/* A column may have a divisor that is not regular yet, but becomes so within this round. */
static void note_if_late(engine *e, term t)
{
    uint32_t divisor = e->regular_only ? basis_divisor(e, t) : NONE;
    if (divisor == NONE)
        return;
    if (sugar_at(e, &e->basis.at[divisor], t) == terms_degree(e->table, e->current.term))
        pairs_push(e, &e->plan->late, basis_pair_at_flag(e, t, PAIR_LATE));
}

static uint32_t add_node(engine *e, term t)
{
    plan *p = e->plan;
    uint32_t id = (uint32_t)p->nodes.count;
    LIST_PUSH(e->pool, p->nodes, (node){t, NONE, NONE});
    p->node_of.at[t] = id;
    if (basis_reduces(e, t)) {
        LIST_PUSH(e->pool, p->steps, (step){.node = id});
        p->nodes.at[id].step = (uint32_t)p->steps.count - 1;
        choose_source(e, &p->steps.at[p->steps.count - 1], t);
    } else {
        note_if_late(e, t);
    }
    run_spend(e->run,
              (uint64_t)COST_PLAN_NODE + (uint64_t)COST_PLAN_NODE_VARIABLE * e->table->variables);
    return id;
}

/* Replaces terms by their nodes. */
static void visit(engine *e, uint32_t *terms, size_t count)
{
    plan *p = e->plan;
    LIST_RESERVE(e->pool, p->node_of, e->table->capacity);
    while (p->node_of.count < e->table->count)
        p->node_of.at[p->node_of.count++] = NONE;
    for (size_t i = 0; i < count; i++) {
        uint32_t known = p->node_of.at[terms[i]];
        terms[i] = known != NONE ? known : add_node(e, terms[i]);
    }
}

/* The new positions start as gaps. */
static void extend_map(engine *e, group *g, uint32_t length)
{
    plan *p = e->plan;
    if (length > g->room) {
        uint32_t doubled = 2 * g->room < g->layout->length ? 2 * g->room : g->layout->length;
        uint32_t room = length > doubled ? length : doubled;
        LIST_RESERVE(e->pool, p->map, p->map.count + room);
        memcpy(p->map.at + p->map.count, p->map.at + g->first, g->mapped * sizeof(uint32_t));
        g->first = p->map.count;
        g->room = room;
        p->map.count += room;
    }
    for (; g->mapped < length; g->mapped++)
        p->map.at[g->first + g->mapped] = GAP | (g->mapped + 1);
}

/* Closes the group's gaps at which this row is not zero, and returns their number. It leaves their
 * positions at the start of `unvisited`, and their terms from the row's length on. */
static size_t close_gaps(engine *e, group *g, const row *tail)
{
    plan *p = e->plan;
    uint32_t *nodes = p->map.at + g->first, *link = &g->first_gap;
    LIST_RESERVE(e->pool, p->unvisited, 2 * (size_t)tail->length);
    size_t count = 0, work = 0;
    for (uint32_t i; (i = *link & ~GAP) < tail->length; work++) {
        if (tail->weight < tail->length && !row_has(e->field, tail->entries, i)) {
            link = &nodes[i];
            continue;
        }
        *link = nodes[i];
        p->unvisited.at[count] = i;
        p->unvisited.at[tail->length + count++] = g->layout->terms[i];
    }
    run_spend(e->run, 3 * work + count * (20 + e->table->variables / 2));
    return count;
}

static void visit_multiple(engine *e, multiple m)
{
    plan *p = e->plan;
    group g = p->groups.at[m.group];
    uint32_t length = m.tail->length;
    p->entries += m.tail->weight;
    if (length <= (g.first_gap & ~GAP))
        return;
    extend_map(e, &g, length);
    size_t count = close_gaps(e, &g, m.tail);
    uint32_t *fresh = p->unvisited.at + length;
    terms_mul_many(e->table, fresh, g.multiplier, fresh, count);
    visit(e, fresh, count);
    for (size_t i = 0; i < count; i++)
        p->map.at[g.first + p->unvisited.at[i]] = fresh[i];
    p->groups.at[m.group] = g;
}

static void expand(engine *e)
{
    plan *p = e->plan;
    while (p->expanded < p->steps.count)
        visit_multiple(e, p->steps.at[p->expanded++].source);
}

void plan_add(engine *e, term multiplier, term lead, row *tail)
{
    plan *p = e->plan;
    target *f = &p->targets.at[p->targets.count++];
    *f = (target){.lead = NONE};
    if (tail) {
        set_multiple(e, &f->tail, multiplier, tail);
        visit_multiple(e, f->tail);
    }
    if (lead != TERM_NONE) {
        uint32_t product = terms_mul(e->table, multiplier, lead);
        visit(e, &product, 1);
        f->lead = product;
    }
    expand(e);
    reserve_target(e);
}

const step *plan_step(engine *e, term t)
{
    visit(e, &t, 1);
    expand(e);
    return &e->plan->steps.at[e->plan->nodes.at[t].step];
}

void plan_sort_columns(engine *e)
{
    plan *p = e->plan;
    p->columns = layout_new(e->pool, p->nodes.count - p->steps.count, (uint32_t)e->basis.count);
    term *terms = p->columns->terms;
    for (size_t i = 0, count = 0; i < p->nodes.count; i++)
        if (p->nodes.at[i].step == NONE)
            terms[count++] = p->nodes.at[i].term;
    terms_sort(e->table, e->pool, terms, p->columns->length);
    for (uint32_t i = 0; i < p->columns->length; i++)
        p->nodes.at[p->node_of.at[terms[i]]].column = i;
}

void plan_count_entries(const plan *p, pool *work, block_shape *shape)
{
    /* For each place in the map, the reducible positions of its group up to there. */
    uint32_t *reducible = pool_alloc(work, p->map.count, sizeof *reducible);
    for (const group *g = p->groups.at; g < p->groups.at + p->groups.count; g++)
        for (size_t i = g->first, count = 0; i < g->first + g->mapped; i++)
            reducible[i] = (uint32_t)(count += !(p->map.at[i] & GAP) &&
                                               p->nodes.at[p->map.at[i]].step != NONE);

    for (size_t i = 0; i < p->steps.count + p->targets.count; i++) {
        multiple m =
            i < p->steps.count ? p->steps.at[i].source : p->targets.at[i - p->steps.count].tail;
        if (!m.tail || !m.tail->length)
            continue;
        shape->step_entries += i < p->steps.count ? m.tail->weight : 0;
        shape->coefficients += (double)reducible[p->groups.at[m.group].first + m.tail->length - 1] *
                               m.tail->weight / m.tail->length;
    }
    pool_free(work, reducible);
}

uint32_t *plan_sorted_steps(engine *e, pool *work, size_t *count)
{
    const plan *p = e->plan;
    uint32_t *sorted = pool_alloc(work, p->steps.count, sizeof *sorted);
    *count = 0;
    for (size_t i = 0; i < p->steps.count; i++)
        if (p->steps.at[i].source.tail)
            sorted[(*count)++] = p->nodes.at[p->steps.at[i].node].term;
    terms_sort(e->table, work, sorted, *count);
    for (size_t i = 0; i < *count; i++)
        sorted[i] = p->nodes.at[p->node_of.at[sorted[i]]].step;
    return sorted;
}
