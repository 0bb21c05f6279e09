#include "engine/criteria.h"

#include "engine/basis.h"

void criteria_add_syzygy(engine *e, signature s)
{
    LIST_PUSH(e->pool, e->syzygies[s.index], (masked){e->table->info[s.term].mask, s.term});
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

/* The syzygy g h - h g has the signature LT(h) Sig(g) if g has the larger ratio. Asking for such an
 * h here finds all Koszul syzygies and stores none. */
static bool has_koszul_syzygy(engine *e, const element *g, signature s)
{
    uint32_t h = basis_divisor(e, terms_div(e->table, s.term, g->signature.term));
    return h < e->closed && e->basis.at[h].rank < g->rank;
}

/* The canonical rewriter is the multiple with the least lead, so the one with the largest ratio. */
static m5gb_counter signature_verdict(engine *e, const pair *p)
{
    signature s = p->signature;
    if (has_known_syzygy(e, s))
        return M5GB_SYZYGY_HITS;
    const masked_list *rewriters = &e->rewriters[s.index];
    uint64_t lacking = ~e->table->info[s.term].mask;
    uint32_t rank = e->basis.at[p->element].rank;
    run_spend(e->run, 100 + rewriters->count);
    for (size_t i = rewriters->count; i-- > 0;) {
        masked candidate = rewriters->at[i];
        const element *g = &e->basis.at[candidate.id];
        if (candidate.mask & lacking || !terms_divides(e->table, g->signature.term, s.term))
            continue;
        if (candidate.id >= e->closed || g->rank > rank)
            return M5GB_REWRITE_HITS;
        if (has_koszul_syzygy(e, g, s))
            return M5GB_SYZYGY_HITS;
    }
    return M5GB_REDUCTIONS;
}

/* Gebauer and Moeller's criterion B, put off until the pair's turn. */
static m5gb_counter chain_verdict(engine *e, const pair *p)
{
    const term_table *table = e->table;
    uint64_t lacking = ~table->info[p->lead].mask;
    term left = e->basis.at[p->element].lead, right = e->basis.at[p->partner].lead;
    run_spend(e->run, 100 + e->minimal.count);
    for (size_t i = e->minimal.count; i-- > 0 && e->minimal.at[i].id > p->element;) {
        if (e->minimal.at[i].mask & lacking)
            continue;
        term link = e->basis.at[e->minimal.at[i].id].lead;
        if (terms_divides(table, link, p->lead) && !terms_divides_lcm(table, p->lead, link, left) &&
            !terms_divides_lcm(table, p->lead, link, right))
            return M5GB_BUCHBERGER_HITS;
    }
    return M5GB_REDUCTIONS;
}

bool criteria_discard(engine *e, const pair *p)
{
    if (p->partner == PAIR_INPUT)
        return false;
    m5gb_counter verdict = e->with_signatures ? signature_verdict(e, p) : chain_verdict(e, p);
    if (verdict == M5GB_REDUCTIONS)
        return false;
    e->counters[verdict]++;
    return true;
}
