/* Symbolic preprocessing goes in waves of multiples. The threads look up a wave's terms, and the
 * divisors of its new nodes. The caller alone adds terms, nodes and steps, in an order that no
 * thread affects. */
#include "engine/reduce/matrix/preprocessing.h"

#include "base/tuning.h"
#include "engine/reduce/matrix/sources.h"
#include "engine/state/basis.h"
#include "field/sizes.h"

/* A wave ends at this many positions. A term that is new in it is looked up twice each time. */
#define WAVE_POSITIONS 100000
#define LOOK_UP_WORK 8 /* for each position, at a guess */
#define DIVISOR_WORK 150
#define TARGETS_PER_PASS 16
#define NODES_PER_TASK 64
#define TERMS_AT_ONCE 128

/* A multiple of the wave. */
typedef struct wave_member {
    multiple multiple;
    uint32_t first,
        missing; /* its part of macaulay.missing: the positions whose terms had no node */
} wave_member;

typedef struct {
    engine *e;
    size_t parts;
    atomic_uint_fast64_t work;
} shared_look_up;

static void track_terms(engine *e)
{
    macaulay_matrix *p = e->macaulay;
    LIST_RESERVE(e->pool, p->node_of, e->table->capacity);
    while (p->node_of.count < e->table->count)
        p->node_of.at[p->node_of.count++] = NONE;
}

static uint32_t node_for_term(engine *e, term t)
{
    macaulay_matrix *p = e->macaulay;
    if (t >= p->node_of.count)
        track_terms(e);
    if (p->node_of.at[t] == NONE) {
        LIST_PUSH(e->pool, p->nodes, (node){t, NONE, NONE});
        p->node_of.at[t] = (uint32_t)p->nodes.count - 1;
    }
    return p->node_of.at[t];
}

/* A column may have a divisor that is not regular yet, but becomes so within this round. */
static void note_if_late(engine *e, term t)
{
    uint32_t divisor = e->regular_only ? basis_divisor(e, t) : NONE;
    if (divisor == NONE)
        return;
    if (sugar_at(e, &e->basis.at[divisor], t) == terms_degree(e->table, e->current.term))
        pairs_push(e, &e->macaulay->late, basis_pair_at_flag(e, t, PAIR_LATE));
}

static void find_divisors(void *context, size_t task, unsigned worker)
{
    (void)worker;
    shared_look_up *v = context;
    const macaulay_matrix *p = v->e->macaulay;
    size_t first = p->sorted_nodes + task * NODES_PER_TASK;
    uint64_t work = 0;
    for (size_t i = first; i < smaller(first + NODES_PER_TASK, p->nodes.count); i++)
        work += basis_look_for_divisor(v->e, p->nodes.at[i].term);
    atomic_fetch_add_explicit(&v->work, work, memory_order_relaxed);
}

static void classify_new_nodes(engine *e)
{
    macaulay_matrix *p = e->macaulay;
    size_t count = p->nodes.count - p->sorted_nodes;
    shared_look_up v = {.e = e};
    state_track_terms(e);
    team_share(e->run, DIVISOR_WORK * count, divide_up(count, NODES_PER_TASK), find_divisors, &v);
    run_spend(e->run, atomic_load(&v.work));
    for (; p->sorted_nodes < p->nodes.count; p->sorted_nodes++) {
        node *n = &p->nodes.at[p->sorted_nodes];
        if (basis_reduces(e, n->term)) {
            LIST_PUSH(e->pool, p->steps, (step){.node = (uint32_t)p->sorted_nodes});
            n->step = (uint32_t)p->steps.count - 1;
            source_choose(e, &p->steps.at[n->step], n->term);
        } else {
            note_if_late(e, n->term);
        }
        run_spend(e->run, (uint64_t)COST_SYMBOLIC_NODE +
                              (uint64_t)COST_SYMBOLIC_NODE_VARIABLE * e->table->variables);
    }
}

/* A group's terms at these positions; TERM_NONE for those that the table lacks. */
static void find_terms(const engine *e, const group *g, const uint32_t *positions, size_t count,
                       term *terms)
{
    for (size_t i = 0; i < count; i++)
        terms[i] = g->layout->terms[positions[i]];
    terms_find_products(e->table, g->multiplier, terms, count);
}

/* Returns the work. */
static uint64_t look_up_member(const engine *e, wave_member *m)
{
    const macaulay_matrix *p = e->macaulay;
    group *g = &p->groups.at[m->multiple.group];
    const row *tail = m->multiple.tail;
    uint64_t work = tail->length > g->gapless ? (tail->length - g->gapless) / 4 : 0;
    uint32_t *positions = p->missing.at + m->first, *nodes = g->nodes;
    size_t count = group_close_gaps(e->field, g, tail, positions), missing = 0;
    for (size_t first = 0; first < count; first += TERMS_AT_ONCE) {
        term terms[TERMS_AT_ONCE];
        size_t batch = smaller(TERMS_AT_ONCE, count - first);
        find_terms(e, g, positions + first, batch, terms);
        for (size_t i = 0; i < batch; i++) {
            uint32_t position = positions[missing] = positions[first + i];
            nodes[position] = terms[i] < p->node_of.count ? p->node_of.at[terms[i]] : NONE;
            missing += nodes[position] == NONE;
        }
    }
    m->missing = (uint32_t)missing;
    return work + count * (20 + e->table->variables / 2);
}

/* A group's members go to one thread. Neighbouring groups do too, as they share cache lines. */
static void look_up(void *context, size_t part, unsigned worker)
{
    (void)worker;
    shared_look_up *v = context;
    const macaulay_matrix *p = v->e->macaulay;
    uint64_t work = 0;
    for (wave_member *m = p->wave.at; m < p->wave.at + p->wave.count; m++)
        if (v->parts == 1 || m->multiple.group / 8 % v->parts == part)
            work += look_up_member(v->e, m);
    atomic_fetch_add_explicit(&v->work, work, memory_order_relaxed);
}

/* Takes the next multiples that have anything to look up, and returns their positions. */
static size_t take_wave(engine *e)
{
    macaulay_matrix *p = e->macaulay;
    size_t positions = p->wave.count = 0;
    while (positions < WAVE_POSITIONS &&
           (p->expanded_targets < p->targets.count || p->expanded_steps < p->steps.count)) {
        multiple m = p->expanded_targets < p->targets.count
                         ? p->targets.at[p->expanded_targets++].tail
                         : p->steps.at[p->expanded_steps++].source;
        if (!m.tail)
            continue;
        p->entries += m.tail->weight;
        group *g = &p->groups.at[m.group];
        if (m.tail->length <= g->gapless)
            continue;
        group_extend(e->pool, &p->groups, g, m.tail->length);
        LIST_PUSH(e->pool, p->wave, (wave_member){m, (uint32_t)positions, 0});
        positions += smaller(m.tail->weight, m.tail->length - g->gapless);
    }
    LIST_RESERVE(e->pool, p->missing, positions);
    return positions;
}

static void add_missing_nodes(engine *e)
{
    macaulay_matrix *p = e->macaulay;
    for (const wave_member *m = p->wave.at; m < p->wave.at + p->wave.count; m++) {
        const group *g = &p->groups.at[m->multiple.group];
        for (size_t first = 0; first < m->missing; first += TERMS_AT_ONCE) {
            const uint32_t *positions = p->missing.at + m->first + first;
            size_t batch = smaller(TERMS_AT_ONCE, m->missing - first);
            term terms[TERMS_AT_ONCE];
            find_terms(e, g, positions, batch, terms);
            for (size_t i = 0; i < batch; i++) {
                if (terms[i] == TERM_NONE)
                    terms[i] = terms_mul(e->table, g->multiplier, g->layout->terms[positions[i]]);
                g->nodes[positions[i]] = node_for_term(e, terms[i]);
            }
        }
    }
}

void preprocess_all(engine *e)
{
    classify_new_nodes(e);
    for (size_t positions; (positions = take_wave(e));) {
        uint64_t guess = LOOK_UP_WORK * positions;
        shared_look_up v = {e, team_useful_threads(e->run, guess), 0};
        team_share(e->run, guess, v.parts, look_up, &v);
        run_spend(e->run, atomic_load(&v.work));
        add_missing_nodes(e);
        if (e->heuristics.most_terms && e->table->count > e->heuristics.most_terms)
            run_fail(e->run, M5GB_OVERFLOW, "the terms have left the degree bound far behind");
        classify_new_nodes(e);
    }
}

void preprocess_add_target(engine *e, term multiplier, term lead, row *tail)
{
    macaulay_matrix *p = e->macaulay;
    target *f = &p->targets.at[p->targets.count++];
    *f = (target){.lead = NONE};
    if (tail)
        source_set(e, &f->tail, multiplier, tail);
    if (lead != TERM_NONE)
        f->lead = node_for_term(e, terms_mul(e->table, multiplier, lead));
    macaulay_reserve_target(e);
}

const step *preprocess_step(engine *e, term t)
{
    uint32_t id = node_for_term(e, t);
    classify_new_nodes(e);
    return &e->macaulay->steps.at[e->macaulay->nodes.at[id].step];
}

bool preprocess_finds_full(engine *e)
{
    macaulay_matrix *p = e->macaulay;
    if (p->targets.count < p->expanded_targets + TARGETS_PER_PASS)
        return false;
    preprocess_all(e);
    matrix_size size = macaulay_size(p);
    return is_matrix_full(e, &size);
}
