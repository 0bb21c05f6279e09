/* Of an element's pairs only those with a minimal lcm are made: whatever settles a pair settles
 * its multiples. With signatures a pair belongs to the half with the larger signature, and
 * without them to the later element. */
#include "engine/update.h"

#include "engine/basis.h"
#include "engine/pairs.h"

/* The lcm with one partner divides that with another just if the first partner's lead does, so no
 * lcm need be formed before it is known to be minimal. */
typedef struct {
    term lead;
    uint32_t partner;
} candidate;

typedef struct {
    engine *e;
    LIST(candidate) found;
    /* The mask bits of lcms that are the lead times one variable, which rule out most partners. */
    uint64_t single_steps;
} pair_maker;

static void note_single_step(pair_maker *maker, term lead, term other)
{
    const term_table *table = maker->e->table;
    const exponent *own = terms_exponents(table, lead), *theirs = terms_exponents(table, other);
    if (table->variables > 64)
        return;
    uint64_t steps = 0;
    for (size_t i = 0; i < table->variables; i++)
        steps += theirs[i] > own[i] ? theirs[i] - own[i] : 0;
    if (steps == 1)
        maker->single_steps |= table->info[other].mask & ~table->info[lead].mask;
}

static void consider(pair_maker *maker, const element *g, uint32_t partner)
{
    engine *e = maker->e;
    term other = e->basis.at[partner].lead;
    run_spend(e->run, 20 + g->partner_leads.count + maker->found.count);
    for (size_t i = 0; i < g->partner_leads.count; i++)
        if (terms_divides_lcm(e->table, g->partner_leads.at[i], g->lead, other))
            return;
    for (size_t i = 0; i < maker->found.count; i++)
        if (terms_divides_lcm(e->table, maker->found.at[i].lead, g->lead, other))
            return;
    size_t kept = 0;
    for (size_t i = 0; i < maker->found.count; i++)
        if (!terms_divides_lcm(e->table, other, g->lead, maker->found.at[i].lead))
            maker->found.at[kept++] = maker->found.at[i];
    maker->found.count = kept;
    LIST_PUSH(e->pool, maker->found, (candidate){other, partner});
    note_single_step(maker, g->lead, other);
}

/* Leaves in `found` the partners whose lcm with g is minimal, counting its earlier pairs. */
static void find_lcms(pair_maker *maker, uint32_t id, const masked *partners, size_t count)
{
    engine *e = maker->e;
    const element *g = &e->basis.at[id];
    uint64_t lacking = ~lead_mask(e, id);
    maker->found.count = 0;
    maker->single_steps = 0;
    for (size_t i = 0; count && i < g->partner_leads.count; i++)
        note_single_step(maker, g->lead, g->partner_leads.at[i]);
    for (int near = 1; near >= 0; near--) {
        for (size_t i = 0; i < count; i++) {
            uint64_t extra = partners[i].mask & lacking;
            if (!(extra & maker->single_steps) && near == !(extra & (extra - 1)))
                consider(maker, g, partners[i].id);
        }
    }
    run_spend(e->run, 2 * count + 5);
}

static void queue(engine *e, pair p)
{
    pairs_push(e, &e->pairs, p);
    e->counters[M5GB_PAIRS]++;
}

static void make_signed_pairs(pair_maker *maker, uint32_t id, const masked *partners, size_t count)
{
    engine *e = maker->e;
    element *g = &e->basis.at[id];
    find_lcms(maker, id, partners, count);
    for (size_t i = 0; i < maker->found.count; i++) {
        candidate c = maker->found.at[i];
        term lcm = terms_lcm(e->table, g->lead, c.lead);
        LIST_PUSH(e->pool, g->partner_leads, c.lead);
        signature s = signature_at(e, g, lcm);
        /* An earlier one is a multiple with the lead of a new element, and was met as its flag. */
        if (engine_compare(e, s, e->current) > 0)
            queue(e, (pair){s, lcm, id, c.partner, terms_degree(e->table, s.term)});
    }
}

static size_t count_below(const engine *e, const masked_list *by_rank, size_t from, uint32_t rank)
{
    while (from < by_rank->count && e->basis.at[by_rank->at[from].id].rank < rank)
        from++;
    return from;
}

static void update_with_signatures(pair_maker *maker)
{
    engine *e = maker->e;
    masked_list added = {0};
    basis_rank(e, &added);
    size_t added_below = 0;
    for (size_t i = 0; i < e->by_ratio.count; i++) {
        uint32_t id = e->by_ratio.at[i].id, rank = e->basis.at[id].rank;
        added_below = count_below(e, &added, added_below, rank);
        if (id >= e->closed)
            make_signed_pairs(maker, id, e->by_ratio.at, rank);
        else if (added_below)
            make_signed_pairs(maker, id, added.at, added_below);
    }
    pool_free(e->pool, added.at);
    for (uint32_t id = e->closed; id < e->basis.count; id++)
        basis_minimise(e, id);
}

static uint64_t sugar_at(const engine *e, const element *g, term lead)
{
    return g->sugar + terms_degree(e->table, lead) - terms_degree(e->table, g->lead);
}

/* Within a degree the pairs of fallen elements come first, as they tend to fall again, and by
 * multiplier, as the small ones need the fewest reductors. */
static term priority(engine *e, const element *g, term lcm)
{
    return g->sugar > terms_degree(e->table, g->lead) ? terms_div(e->table, lcm, g->lead) : lcm;
}

static bool was_processed(const engine *e, const element *g, term lead)
{
    return signature_compare_products(&e->signature_order, g->signature, lead, e->current,
                                      g->lead) <= 0;
}

/* Pairs with a sugar below `open_degree` are known to reduce to zero, and so are those of that
 * degree up to the current signature. It is 0 where there have been no signatures. */
static void make_plain_pairs(pair_maker *maker, uint32_t id, uint64_t open_degree)
{
    engine *e = maker->e;
    const term_table *table = e->table;
    const element *g = &e->basis.at[id];
    find_lcms(maker, id, e->minimal.at, e->minimal.count);
    for (size_t i = 0; i < maker->found.count; i++) {
        candidate c = maker->found.at[i];
        term lcm = terms_lcm(e->table, g->lead, c.lead);
        const element *h = &e->basis.at[c.partner];
        uint64_t mine = sugar_at(e, g, lcm), other = sugar_at(e, h, lcm);
        uint64_t sugar = mine > other ? mine : other;
        bool coprime = table->total_degree[lcm] ==
                       (uint64_t)table->total_degree[g->lead] + table->total_degree[h->lead];
        bool settled = open_degree &&
                       (sugar < open_degree || (sugar == open_degree && was_processed(e, g, lcm) &&
                                                was_processed(e, h, lcm)));
        if (coprime && h->lead != TERM_ONE)
            e->counters[M5GB_BUCHBERGER_HITS]++;
        else if (settled)
            e->counters[M5GB_SETTLED_PAIRS]++;
        else
            queue(e, (pair){.signature.term = priority(e, g, lcm),
                            .lead = lcm,
                            .element = id,
                            .partner = c.partner,
                            .degree = table->order->graded ? terms_degree(table, lcm) : sugar});
    }
    basis_minimise(e, id);
}

static void end_round(engine *e)
{
    e->closed = (uint32_t)e->basis.count;
    e->round++;
}

static void update_from(engine *e, uint32_t first, uint64_t open_degree)
{
    pair_maker maker = {.e = e};
    if (e->with_signatures)
        update_with_signatures(&maker);
    else
        for (uint32_t id = first; id < e->basis.count; id++)
            make_plain_pairs(&maker, id, open_degree);
    pool_free(e->pool, maker.found.at);
    end_round(e);
}

void update(engine *e)
{
    if (e->closed < e->basis.count)
        update_from(e, e->closed, 0);
}

void update_without_pairs(engine *e)
{
    for (uint32_t id = e->closed; id < e->basis.count; id++)
        basis_minimise(e, id);
    end_round(e);
}

void update_dropping_signatures(engine *e, uint64_t open_degree)
{
    /* G is gone through again, in order, as if there had never been signatures. */
    e->counters[M5GB_SIGNATURE_DROPS]++;
    e->minimal.count = e->highest_lead_degree = 0;
    for (element *g = e->basis.at; g < e->basis.at + e->basis.count; g++) {
        g->redundant = false;
        g->partner_leads.count = 0;
    }
    basis_drop_signatures(e);
    pair_list old = e->pairs;
    e->pairs = (pair_list){0};
    for (size_t i = 0; i < old.count; i++)
        if (old.at[i].partner == PAIR_INPUT)
            pairs_push(e, &e->pairs, old.at[i]);
    pool_free(e->pool, old.at);
    update_from(e, 0, open_degree);
}
