/* A pair belongs to the later of its two elements. */
#include "engine/pairs/plain.h"

#include "engine/pairs/lcms.h"
#include "engine/state/basis.h"
#include "engine/trace/trace.h"

static bool precedes(const void *context, const void *left, const void *right)
{
    (void)context;
    const pair *a = left, *b = right;
    if (a->degree != b->degree)
        return a->degree < b->degree;
    for (size_t i = 0; i < 2; i++)
        if (a->keys[i] != b->keys[i])
            return a->keys[i] < b->keys[i];
    return a->element > b->element;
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
    term left = e->basis.at[p->element].lead, right = e->basis.at[p->partner].lead;
    run_spend(e->run, 100 + divisors_work(e->closed - p->element));
    divisor_search search;
    divisors_search(&search, &e->leads, table->info[left].mask | table->info[right].mask,
                    p->element + 1, e->closed);
    for (uint32_t id; divisors_next(&search, &id);) {
        term link = e->basis.at[id].lead;
        if (terms_divides_lcm(table, link, left, right) &&
            !terms_divides_lcm(table, right, link, left) &&
            !terms_divides_lcm(table, left, link, right)) {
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

static void add_element(engine *e, const pair *p, element g)
{
    uint64_t degree = terms_degree(e->table, g.lead);
    degree = p->degree > degree ? p->degree : degree;
    g.sugar = g.sugar > degree ? g.sugar : degree;
    basis_add(e, g);
}

/* If the signatures of both halves are done, the S-polynomial has a signature that is done, and so
 * reduces to zero by G. docs/engine.md has the argument. */
static bool is_settled(engine *e, const element *g, const element *h, uint64_t sugar,
                       uint64_t open_degree)
{
    if (sugar != open_degree || !open_degree)
        return sugar < open_degree;
    term lcm = terms_lcm(e->table, g->lead, h->lead);
    return compare_with_current(e, g, lcm) <= 0 && compare_with_current(e, h, lcm) <= 0;
}

static bool is_monomial(const element *g)
{
    return g->packed ? g->packed->length == 1 : !g->tail->length;
}

static void make_pair(engine *e, uint32_t id, uint32_t partner, uint64_t open_degree)
{
    const order *o = e->table->order;
    const element *g = &e->basis.at[id], *h = &e->basis.at[partner];
    if (is_monomial(g) && is_monomial(h)) {
        e->counters[M5GB_BUCHBERGER_HITS]++;
        return;
    }
    exponent *lcm = e->table->buffer;
    terms_lcm_exponents(e->table, lcm, g->lead, h->lead);
    run_spend(e->run, 60 + 3 * o->variables);
    uint64_t degree = order_degree(o, lcm);
    if (degree == terms_degree(e->table, g->lead) + terms_degree(e->table, h->lead) &&
        h->lead != TERM_ONE) {
        e->counters[M5GB_BUCHBERGER_HITS]++;
        return;
    }
    uint64_t sugar = degree + (fall_of(e, g) > fall_of(e, h) ? fall_of(e, g) : fall_of(e, h)),
             key = order_key(o, lcm);
    pair p = {PAIR_DIFFERENCE,   TERM_NONE, id, partner, e->strategy.by_sugar ? sugar : degree,
              .keys = {key, key}};
    /* Within a degree the pairs of fallen elements come first, as they tend to fall again, and by
     * multiplier, as the small ones need the fewest reductors. */
    if (fall_of(e, g)) {
        for (size_t v = 0; v < o->variables; v++)
            lcm[v] -= terms_exponents(e->table, g->lead)[v];
        p.keys[0] = order_key(o, lcm);
    }
    if (is_settled(e, g, h, sugar, open_degree))
        e->counters[M5GB_SETTLED_PAIRS]++;
    else
        pairs_queue(e, p);
}

/* A partner whose lead is coprime to the element's needs no pair. Nor can it spare another partner
 * its pair, since it would have to divide that one's lead, and both are minimal. */
static void make_pairs(lcm_search *search, masked_list *partners, uint32_t id, uint64_t open_degree)
{
    engine *e = search->e;
    uint64_t mask = lead_mask(e, id);
    LIST_RESERVE(e->pool, *partners, e->minimal.count);
    size_t count = 0;
    for (size_t i = 0; i < e->minimal.count; i++) {
        partners->at[count] = e->minimal.at[i];
        count += e->minimal.at[i].mask & mask || !e->minimal.at[i].mask;
    }
    e->counters[M5GB_BUCHBERGER_HITS] += e->minimal.count - count;
    run_spend(e->run, e->minimal.count);
    lcms_find(search, id, partners->at, count);
    for (size_t i = 0; i < search->found.count; i++)
        make_pair(e, id, search->found.at[i].partner, open_degree);
}

static void update_from(engine *e, uint32_t first, uint64_t open_degree)
{
    lcm_search search = {.e = e};
    masked_list partners = {0};
    for (uint32_t id = first; id < e->basis.count; id++) {
        make_pairs(&search, &partners, id, open_degree);
        basis_minimise(e, id);
    }
    pool_free(e->pool, search.found.at);
    pool_free(e->pool, partners.at);
    basis_close(e);
}

static void update(engine *e)
{
    update_from(e, e->closed, 0);
}

static uint64_t fingerprint(const engine *e, const pair *p)
{
    (void)e;
    return trace_mix(trace_mix(trace_mix(2, p->element), p->partner), p->keys[1]);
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
