#include "engine/pairs/lcms.h"

/* If the lcm is the lead times one variable, notes the mask bit that this adds. Every partner with
 * that bit gives a multiple of this lcm. Past 64 variables a bit no longer names one variable. */
static void note_single_step(lcm_search *search, term lead, term other)
{
    const term_table *table = search->e->table;
    const exponent *own = terms_exponents(table, lead), *theirs = terms_exponents(table, other);
    if (table->variables > 64)
        return;
    uint64_t steps = 0;
    for (size_t i = 0; i < table->variables; i++)
        steps += theirs[i] > own[i] ? theirs[i] - own[i] : 0;
    if (steps == 1)
        search->single_steps |= table->info[other].mask & ~table->info[lead].mask;
}

/* Lists the partner unless a known lcm divides its own, and drops those that its own divides. The
 * lcm with h divides that with k just if the lead of h does, so no lcm is formed here. */
static void consider(lcm_search *search, const element *g, uint32_t partner)
{
    engine *e = search->e;
    term other = e->basis.at[partner].lead;
    run_spend(e->run, 20 + g->partner_leads.count + search->found.count);
    for (size_t i = 0; i < g->partner_leads.count; i++)
        if (terms_divides_lcm(e->table, g->partner_leads.at[i], g->lead, other))
            return;
    uint64_t own = e->table->info[g->lead].mask, mask = own | e->table->info[other].mask;
    for (size_t i = 0; i < search->found.count; i++)
        if (!(search->found.at[i].mask & ~mask) &&
            terms_divides_lcm(e->table, search->found.at[i].lead, g->lead, other))
            return;
    size_t kept = 0;
    for (size_t i = 0; i < search->found.count; i++)
        if (mask & ~search->found.at[i].mask ||
            !terms_divides_lcm(e->table, other, g->lead, search->found.at[i].lead))
            search->found.at[kept++] = search->found.at[i];
    search->found.count = kept;
    LIST_PUSH(e->pool, search->found, (partner_lead){other, partner, mask});
    note_single_step(search, g->lead, other);
}

void lcms_find(lcm_search *search, uint32_t id, const masked *partners, size_t count)
{
    engine *e = search->e;
    const element *g = &e->basis.at[id];
    uint64_t lacking = ~lead_mask(e, id);
    search->found.count = 0;
    search->single_steps = 0;
    for (size_t i = 0; count && i < g->partner_leads.count; i++)
        note_single_step(search, g->lead, g->partner_leads.at[i]);
    /* Partners that add at most one mask bit go first, as they rule out most of the others. */
    for (int near = 1; near >= 0; near--) {
        for (size_t i = 0; i < count; i++) {
            uint64_t extra = partners[i].mask & lacking;
            if (!(extra & search->single_steps) && near == !(extra & (extra - 1)))
                consider(search, g, partners[i].id);
        }
    }
    run_spend(e->run, 2 * count + 5);
}
