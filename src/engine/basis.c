#include "engine/basis.h"

#include "base/sort.h"
#include "engine/reductors.h"

void basis_add(engine *e, element g)
{
    uint32_t id = (uint32_t)e->basis.count;
    LIST_PUSH(e->pool, e->basis, g);
    divisors_add(e->pool, &e->leads, lead_mask(e, id));
    if (e->with_signatures)
        LIST_PUSH(e->pool, e->rewriters[g.signature.index],
                  (masked){e->table->info[g.signature.term].mask, id});
    term_state *state = state_of(e, g.lead);
    state->divisor = id;
    state->flag = g.signature.term;
    state->generation = e->closed;
    e->variable_leads += e->table->total_degree[g.lead] == 1;
}

static void retire(engine *e, uint32_t id)
{
    e->basis.at[id].redundant = true;
    if (!e->with_signatures)
        divisors_remove(&e->leads, id);
}

static bool has_older_divisor(const engine *e, uint32_t id)
{
    term lead = e->basis.at[id].lead;
    divisor_search search;
    divisors_search(&search, &e->leads, e->table, lead, 0, id);
    for (uint32_t other; divisors_next(&search, &other);)
        if (terms_divides(e->table, e->basis.at[other].lead, lead))
            return true;
    return false;
}

static void retire_multiples(engine *e, term lead)
{
    uint64_t mask = e->table->info[lead].mask;
    masked *minimal = e->minimal.at;
    size_t count = e->minimal.count, kept = 0;
    while (kept < count && mask & ~minimal[kept].mask)
        kept++;
    for (size_t i = kept; i < count; i++) {
        if (!(mask & ~minimal[i].mask) &&
            terms_divides(e->table, lead, e->basis.at[minimal[i].id].lead))
            retire(e, minimal[i].id);
        else
            minimal[kept++] = minimal[i];
    }
    e->minimal.count = kept;
    run_spend(e->run, count);
}

void basis_minimise(engine *e, uint32_t id)
{
    term lead = e->basis.at[id].lead;
    run_spend(e->run, 50 + id / 8);
    if (has_older_divisor(e, id)) {
        retire(e, id);
        return;
    }
    uint32_t degree = e->table->total_degree[lead];
    if (degree < e->highest_lead_degree)
        retire_multiples(e, lead);
    else
        e->highest_lead_degree = degree;
    LIST_PUSH(e->pool, e->minimal, (masked){lead_mask(e, id), id});
}

static int compare_ratios(const void *context, uint32_t a, uint32_t b)
{
    const engine *e = context;
    const element *g = &e->basis.at[a], *h = &e->basis.at[b];
    return signature_compare_products(&e->signature_order, g->signature, h->lead, h->signature,
                                      g->lead);
}

void basis_rank(engine *e, masked_list *added)
{
    size_t old = e->closed, count = e->basis.count - old;
    uint32_t *ids = pool_alloc(e->pool, count, sizeof *ids);
    for (size_t i = 0; i < count; i++)
        ids[i] = (uint32_t)(old + i);
    sort_ids(e->pool, ids, count, compare_ratios, e);
    for (size_t i = 0; i < count; i++)
        LIST_PUSH(e->pool, *added, (masked){lead_mask(e, ids[i]), ids[i]});
    pool_free(e->pool, ids);

    LIST_RESERVE(e->pool, e->by_ratio, old + count);
    masked *merged = e->by_ratio.at;
    size_t i = old;
    for (size_t j = count; j > 0;) {
        size_t to = i + j - 1;
        bool old_last = i > 0 && compare_ratios(e, merged[i - 1].id, added->at[j - 1].id) > 0;
        merged[to] = old_last ? merged[--i] : added->at[--j];
    }
    e->by_ratio.count = old + count;
    run_spend(e->run, 50 * (old + count - i));

    /* The first i elements have not moved. Two old neighbours still compare as their ranks do. */
    uint32_t previous_old_rank = i ? e->basis.at[merged[i - 1].id].rank : 0;
    for (; i < old + count; i++) {
        element *g = &e->basis.at[merged[i].id];
        bool both_old = i && merged[i].id < old && merged[i - 1].id < old;
        bool tied = both_old ? g->rank == previous_old_rank
                             : i && !compare_ratios(e, merged[i - 1].id, merged[i].id);
        previous_old_rank = g->rank;
        g->rank = tied ? e->basis.at[merged[i - 1].id].rank : (uint32_t)i;
    }
}

static void forget_divisors(engine *e)
{
    for (size_t t = 0; t < e->terms.count; t++)
        e->terms.at[t] =
            (term_state){.divisor = NONE, .flag = TERM_NONE, .cached = e->terms.at[t].cached};
}

void basis_forget(engine *e)
{
    reductors_clear(e);
    forget_divisors(e);
    e->basis.count = e->leads.count = e->minimal.count = e->by_ratio.count = 0;
    e->closed = 0;
    e->variable_leads = 0;
}

void basis_drop_signatures(engine *e)
{
    e->with_signatures = false;
    forget_divisors(e);
    for (uint32_t id = 0; id < e->closed; id++)
        if (e->basis.at[id].redundant)
            retire(e, id);
}

uint32_t basis_divisor(engine *e, term t)
{
    term_state *state = state_of(e, t);
    if (!e->with_signatures && state->divisor != NONE && e->basis.at[state->divisor].redundant) {
        state->divisor = NONE;
        state->generation = 0;
    }
    uint32_t best = state->divisor, id;
    if (state->generation == e->closed ||
        (best != NONE && (best >= e->closed || !e->with_signatures)))
        return best;
    divisor_search search;
    divisors_search(&search, &e->leads, e->table, t, state->generation, e->closed);
    uint64_t work = 20 + (e->closed - state->generation) / 8;
    for (; (best == NONE || e->with_signatures) && divisors_next(&search, &id); work += 4)
        if ((best == NONE || e->basis.at[id].rank < e->basis.at[best].rank) &&
            terms_divides(e->table, e->basis.at[id].lead, t))
            best = id;
    if (best != state->divisor)
        state->flag = TERM_NONE;
    state->generation = e->closed;
    state->divisor = best;
    run_spend(e->run, work);
    return best;
}

signature basis_flag(engine *e, term t)
{
    const element *g = &e->basis.at[basis_divisor(e, t)];
    if (state_of(e, t)->flag == TERM_NONE) {
        term flag = signature_at(e, g, t).term;
        state_of(e, t)->flag = flag;
    }
    return (signature){state_of(e, t)->flag, g->signature.index};
}

/* Whether the multiple of g with lead t lies below the current signature. */
static bool is_regular(const engine *e, const element *g, term t)
{
    return !e->with_signatures || signature_compare_products(&e->signature_order, g->signature, t,
                                                             e->current, g->lead) < 0;
}

bool basis_reduces(engine *e, term t)
{
    if (!state_of(e, t)->reducible) {
        uint32_t divisor = basis_divisor(e, t);
        state_of(e, t)->reducible = divisor != NONE && is_regular(e, &e->basis.at[divisor], t);
    }
    return state_of(e, t)->reducible;
}
