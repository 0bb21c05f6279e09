/* A pair is the half of an S-pair that has the larger signature. Its first regular reduction step
 * subtracts the other half, or a better one. */
#include "engine/pairs/signed.h"

#include "engine/pairs/lcms.h"
#include "engine/pairs/ranks.h"
#include "engine/state/basis.h"
#include "engine/trace/trace.h"

/* Of equal signatures the smaller lead comes first, as that is the canonical rewriter. */
static bool precedes(const void *context, const void *left, const void *right)
{
    const engine *e = context;
    const pair *a = left, *b = right;
    int sign = engine_compare(e, a->signature, b->signature);
    if (!sign)
        sign = terms_compare(e->table, a->lead, b->lead);
    return sign ? sign < 0 : a->element > b->element;
}

static bool same_round(const engine *e, const pair *a, const pair *b)
{
    return signature_same_round(&e->signature_order, a->signature, b->signature);
}

static bool has_known_syzygy(engine *e, signature s)
{
    const masked_list *known = &e->syzygies[s.index];
    uint64_t lacking = ~e->table->info[s.term].mask;
    run_spend(e->run, known->count);
    for (size_t i = 0; i < known->count; i++)
        if (!(known->at[i].mask & lacking) && terms_divides(e->table, known->at[i].id, s.term))
            return true;
    return false;
}

/* The syzygy h g - g h has the signature LT(h) Sig(g) if g has the larger ratio. Asking whether
 * such an h divides s / Sig(g) finds all Koszul syzygies and stores none. */
static bool has_koszul_syzygy(engine *e, const element *g, signature s)
{
    uint32_t h = basis_divisor(e, terms_div(e->table, s.term, g->signature.term));
    return h < e->closed && e->basis.at[h].rank < g->rank;
}

static bool count_hit(engine *e, m5gb_counter criterion)
{
    e->counters[criterion]++;
    return true;
}

/* Of all multiples with one signature, only the canonical rewriter is reduced. It is the one with
 * the least lead, so that of the element with the largest ratio. */
static bool discards(engine *e, const pair *p, const pair *previous)
{
    signature s = p->signature;
    if (previous && signature_equal(s, previous->signature))
        return count_hit(e, M5GB_REWRITE_HITS);
    if (p->kind == PAIR_INPUT)
        return false;
    if (has_known_syzygy(e, s))
        return count_hit(e, M5GB_SYZYGY_HITS);
    const masked_list *rewriters = &e->rewriters[s.index];
    uint64_t lacking = ~e->table->info[s.term].mask;
    uint32_t rank = e->basis.at[p->element].rank;
    run_spend(e->run, 100 + rewriters->count);
    for (size_t i = rewriters->count; i-- > 0;) {
        masked candidate = rewriters->at[i];
        const element *g = &e->basis.at[candidate.id];
        if (candidate.mask & lacking || !terms_divides(e->table, g->signature.term, s.term))
            continue;
        /* An element of this round has the very signature s, which is therefore done. */
        if (candidate.id >= e->closed || g->rank > rank)
            return count_hit(e, M5GB_REWRITE_HITS);
        if (has_koszul_syzygy(e, g, s))
            return count_hit(e, M5GB_SYZYGY_HITS);
    }
    return false;
}

static void add_zero(engine *e, const pair *p)
{
    signature s = p->signature;
    LIST_PUSH(e->pool, e->syzygies[s.index], (masked){e->table->info[s.term].mask, s.term});
}

static void add_element(engine *e, const pair *p, element g)
{
    signature s = p->signature;
    /* An older element may divide the lead, though not regularly. Its multiple and the new element
     * are the one pair that can fall within this round, so that pair cannot wait for Update. */
    if (basis_divisor(e, g.lead) != NONE)
        pairs_queue(e, basis_pair_at_flag(e, g.lead, PAIR_MULTIPLE));
    LIST_PUSH(e->pool, e->rewriters[s.index],
              (masked){e->table->info[s.term].mask, (uint32_t)e->basis.count});
    g.signature = s;
    g.sugar = p->degree;
    basis_add(e, g);
}

/* The partner has a lower rank, so the element's own multiple has the larger signature. */
static void make_pair(engine *e, uint32_t id, uint32_t partner)
{
    element *g = &e->basis.at[id];
    term other = e->basis.at[partner].lead, lcm = terms_lcm(e->table, g->lead, other);
    LIST_PUSH(e->pool, g->partner_leads, other);
    signature s = signature_at(e, g, lcm);
    /* A signature can be behind us only if the lcm is the lead of a new element, and then
     * add_element() has dealt with the pair. */
    if (engine_compare(e, s, e->current) > 0)
        pairs_queue(e, (pair){.kind = PAIR_MULTIPLE,
                              .lead = lcm,
                              .element = id,
                              .degree = terms_degree(e->table, s.term),
                              .signature = s});
}

static lcm_query listed_query(const void *list, size_t i, masked *room)
{
    (void)room;
    return ((const lcm_query *)list)[i];
}

/* A new element pairs with all elements of lower rank, and an old one with the new among those. */
static void update(engine *e)
{
    masked_list added = {0};
    ranks_update(e, &added);
    LIST(lcm_query) queries = {0};
    size_t added_below = 0;
    for (size_t i = 0; i < e->by_ratio.count; i++) {
        uint32_t id = e->by_ratio.at[i].id, rank = e->basis.at[id].rank;
        while (added_below < added.count && e->basis.at[added.at[added_below].id].rank < rank)
            added_below++;
        if (id >= e->closed)
            LIST_PUSH(e->pool, queries, (lcm_query){id, e->by_ratio.at, rank, 0, false});
        else if (added_below)
            LIST_PUSH(e->pool, queries, (lcm_query){id, added.at, added_below, 0, false});
    }
    lcms_find(e, &(lcm_queries){queries.count, e->by_ratio.count, listed_query, false, make_pair,
                                queries.at});
    pool_free(e->pool, queries.at);
    pool_free(e->pool, added.at);
    basis_close_without_pairs(e);
}

static uint64_t fingerprint(const engine *e, const pair *p)
{
    return trace_mix(trace_mix(1, e->table->hashes[p->signature.term]), p->signature.index);
}

static const pair_scheme signed_pairs = {precedes,    same_round, discards, add_zero,
                                         add_element, update,     true,     fingerprint};

void signed_pairs_start(engine *e)
{
    e->rewriters = pool_zalloc(e->pool, 2 * e->inputs.count, sizeof *e->rewriters);
    e->syzygies = e->rewriters + e->inputs.count;
    e->scheme = &signed_pairs;
    e->regular_only = true;
}
