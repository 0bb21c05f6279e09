/* A pair belongs to the later of its two elements. */
#include "engine/pairs/plain.h"

#include "engine/pairs/lcms.h"
#include "engine/state/basis.h"
#include "engine/trace/trace.h"

static bool precedes(const void *context, const void *left, const void *right)
{
    const engine *e = context;
    const pair *a = left, *b = right;
    if (a->degree != b->degree)
        return a->degree < b->degree;
    return pairs_break_tie(e, terms_compare(e->table, a->precedence, b->precedence), a, b);
}

static bool same_round(const engine *e, const pair *a, const pair *b)
{
    (void)e;
    return a->degree == b->degree;
}

/* The chain criterion, put off until the pair's turn: a later element divides the lcm, and has a
 * smaller lcm with each of the two halves. */
static bool discards(engine *e, const pair *p, const pair *previous)
{
    (void)previous;
    if (p->kind == PAIR_INPUT)
        return false;
    const term_table *table = e->table;
    uint64_t lacking = ~table->info[p->lead].mask;
    term left = e->basis.at[p->element].lead, right = e->basis.at[p->partner].lead;
    run_spend(e->run, 100 + e->minimal.count);
    for (size_t i = e->minimal.count; i-- > 0 && e->minimal.at[i].id > p->element;) {
        if (e->minimal.at[i].mask & lacking)
            continue;
        term link = e->basis.at[e->minimal.at[i].id].lead;
        if (terms_divides(table, link, p->lead) && !terms_divides_lcm(table, p->lead, link, left) &&
            !terms_divides_lcm(table, p->lead, link, right)) {
            e->counters[M5GB_BUCHBERGER_HITS]++;
            return true;
        }
    }
    return false;
}

static void add_zero(engine *e, const pair *p)
{
    (void)e;
    (void)p;
}

static void add_element(engine *e, const pair *p, term lead, row *tail)
{
    uint64_t degree = terms_degree(e->table, lead);
    basis_add(
        e, (element){.lead = lead, .tail = tail, .sugar = p->degree > degree ? p->degree : degree});
}

/* Within a degree the pairs of fallen elements come first, as they tend to fall again, and by
 * multiplier, as the small ones need the fewest reductors. */
static term precedence(engine *e, const element *g, term lcm)
{
    return g->sugar > terms_degree(e->table, g->lead) ? terms_div(e->table, lcm, g->lead) : lcm;
}

/* If the signatures of both halves are done, the S-polynomial has a signature that is done, and so
 * reduces to zero by G. docs/engine.md has the argument. */
static bool is_settled(const engine *e, const element *g, const element *h, term lcm,
                       uint64_t sugar, uint64_t open_degree)
{
    if (sugar != open_degree || !open_degree)
        return sugar < open_degree;
    return compare_with_current(e, g, lcm) <= 0 && compare_with_current(e, h, lcm) <= 0;
}

static void make_pairs(lcm_search *search, uint32_t id, uint64_t open_degree)
{
    engine *e = search->e;
    const term_table *table = e->table;
    const element *g = &e->basis.at[id];
    lcms_find(search, id, e->minimal.at, e->minimal.count);
    for (size_t i = 0; i < search->found.count; i++) {
        uint32_t partner = search->found.at[i].partner;
        const element *h = &e->basis.at[partner];
        term lcm = terms_lcm(e->table, g->lead, h->lead);
        uint64_t mine = sugar_at(e, g, lcm), other = sugar_at(e, h, lcm);
        uint64_t sugar = mine > other ? mine : other;
        bool coprime = table->total_degree[lcm] ==
                       (uint64_t)table->total_degree[g->lead] + table->total_degree[h->lead];
        if (coprime && h->lead != TERM_ONE)
            e->counters[M5GB_BUCHBERGER_HITS]++;
        else if (is_settled(e, g, h, lcm, sugar, open_degree))
            e->counters[M5GB_SETTLED_PAIRS]++;
        else
            pairs_queue(e, (pair){.kind = PAIR_DIFFERENCE,
                                  .lead = lcm,
                                  .element = id,
                                  .partner = partner,
                                  .degree = table->order->graded ? terms_degree(table, lcm) : sugar,
                                  .precedence = precedence(e, g, lcm)});
    }
}

static void update_from(engine *e, uint32_t first, uint64_t open_degree)
{
    lcm_search search = {.e = e};
    for (uint32_t id = first; id < e->basis.count; id++) {
        make_pairs(&search, id, open_degree);
        basis_minimise(e, id);
    }
    pool_free(e->pool, search.found.at);
    basis_close(e);
}

static void update(engine *e)
{
    update_from(e, e->closed, 0);
}

static uint64_t fingerprint(const engine *e, const pair *p)
{
    return trace_mix(trace_mix(trace_mix(2, p->element), p->partner), e->table->info[p->lead].hash);
}

const pair_scheme plain_pairs = {precedes,    same_round, discards, add_zero,
                                 add_element, update,     false,    fingerprint};

/* G is gone through again, in order, as if there had never been signatures. */
void plain_pairs_take_over(engine *e, uint64_t open_degree)
{
    e->counters[M5GB_SIGNATURE_DROPS]++;
    e->scheme = &plain_pairs;
    e->minimal.count = e->highest_lead_degree = 0;
    for (element *g = e->basis.at; g < e->basis.at + e->basis.count; g++) {
        g->redundant = false;
        g->partner_leads.count = 0;
    }
    basis_drop_signatures(e);
    pair_list old = e->pairs;
    e->pairs = (pair_list){0};
    for (size_t i = 0; i < old.count; i++)
        if (old.at[i].kind == PAIR_INPUT)
            pairs_push(e, &e->pairs, old.at[i]);
    pool_free(e->pool, old.at);
    update_from(e, 0, open_degree);
}
