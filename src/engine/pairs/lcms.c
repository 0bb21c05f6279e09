#include "engine/pairs/lcms.h"

#include "field/sizes.h"

#define QUERIES_AT_ONCE 256
/* An element with more minimal lcms than this is searched again, alone. */
#define USUAL_ROOM 128
#define WORK_PER_PARTNER 2

typedef struct {
    term lead;
    uint32_t partner;
    uint64_t mask; /* of the lcm */
} partner_lead;

typedef struct {
    const engine *e;
    lcm_query query;
    struct {
        partner_lead *at;
        size_t count, room;
    } found;
    bool overflowed;
    /* The mask bits of the lcms that are the element's lead times one variable. */
    uint64_t single_steps;
    uint64_t work;
} lcm_search;

typedef struct {
    const lcm_queries *queries;
    size_t first;
    lcm_search *searches;
    masked *rooms; /* for each thread */
} batch;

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

/* Two vectors have an S-pair only if their leads lie in one component, or if one is a scalar. Under
 * `skips_syzygy_pairs`, a syzygy gets a pair only if one lead divides the other. That pair reduces
 * the element that has become redundant, which would otherwise be lost. */
static bool may_pair(const engine *e, term a, term b)
{
    uint32_t left = terms_component(e->table, a), right = terms_component(e->table, b);
    if (left != right && left != NO_COMPONENT && right != NO_COMPONENT)
        return false;
    return !e->skips_syzygy_pairs || !(is_cofactor_term(e, a) || is_cofactor_term(e, b)) ||
           terms_divides(e->table, a, b) || terms_divides(e->table, b, a);
}

/* Lists the partner unless a known lcm divides its own, and drops those that its own divides. The
 * lcm with h divides that with k just if the lead of h does, so no lcm is formed here. */
static void consider(lcm_search *search, const element *g, uint32_t partner)
{
    const engine *e = search->e;
    term other = e->basis.at[partner].lead;
    if (e->table->order->module.rank && !may_pair(e, g->lead, other))
        return;
    if (search->query.is_unfiltered &&
        (!may_need_pair(lead_mask(e, search->query.id), lead_mask(e, partner)) ||
         !was_minimal_before(&e->basis.at[partner], search->query.id)))
        return;
    search->work += 20 + g->partner_leads.count + search->found.count;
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
    search->overflowed |= kept == search->found.room;
    search->found.count = kept + (kept < search->found.room);
    search->found.at[search->found.count - 1] = (partner_lead){other, partner, mask};
    note_single_step(search, g->lead, other);
}

static bool has_several_bits(uint64_t mask)
{
    return mask & (mask - 1);
}

/* The first partner in [i, end) that no single step rules out, or else `end`. */
static inline size_t next_open(const lcm_search *search, size_t i, size_t end, uint64_t lacking)
{
    const masked *partners = search->query.partners;
    uint64_t ruling_out = search->single_steps & lacking;
#pragma GCC unroll 4
    for (; i < end; i++)
        if (!(partners[i].mask & ruling_out))
            break;
    return i;
}

static void search_one(lcm_search *search)
{
    const engine *e = search->e;
    const element *g = &e->basis.at[search->query.id];
    const masked *partners = search->query.partners;
    size_t count = search->query.count;
    uint64_t lacking = ~lead_mask(e, search->query.id);
    search->found.count = search->single_steps = 0;
    search->overflowed = false;
    search->work = WORK_PER_PARTNER * count + search->query.coprime + 5;
    for (size_t i = 0; count && i < g->partner_leads.count; i++)
        note_single_step(search, g->lead, g->partner_leads.at[i]);
    /* Partners that add at most one mask bit go first, as they rule out most of the others. */
    size_t end = 0; /* of the others that may be left */
    for (size_t i = 0; (i = next_open(search, i, count, lacking)) < count; i++) {
        if (has_several_bits(partners[i].mask & lacking))
            end = i + 1;
        else
            consider(search, g, partners[i].id);
    }
    for (size_t i = 0; !search->overflowed && (i = next_open(search, i, end, lacking)) < end; i++)
        if (has_several_bits(partners[i].mask & lacking))
            consider(search, g, partners[i].id);
}

static void search_task(void *context, size_t i, unsigned worker)
{
    const batch *b = context;
    const lcm_queries *q = b->queries;
    /* A copy keeps the threads from writing to one cache line. */
    lcm_search search = b->searches[i];
    search.query =
        q->query(q->context, b->first + i, b->rooms + q->filters * q->most_partners * worker);
    search_one(&search);
    b->searches[i] = search;
}

static void use_search(engine *e, batch *b, size_t i)
{
    lcm_search *search = &b->searches[i];
    partner_lead *larger = NULL;
    if (search->overflowed) {
        search->found.room = b->queries->most_partners;
        search->found.at = larger = pool_alloc(e->pool, search->found.room, sizeof *larger);
        search_task(b, i, 0);
    }
    e->counters[M5GB_BUCHBERGER_HITS] += search->query.coprime;
    run_spend(e->run, search->work);
    for (size_t k = 0; k < search->found.count; k++)
        b->queries->make_pair(e, search->query.id, search->found.at[k].partner);
    pool_free(e->pool, larger);
}

void lcms_find(engine *e, const lcm_queries *q)
{
    if (!q->most_partners)
        return;
    size_t at_once = smaller(q->count, QUERIES_AT_ONCE),
           room = smaller(q->most_partners, USUAL_ROOM);
    uint64_t work = at_once * WORK_PER_PARTNER * q->most_partners;
    size_t threads = at_once > 1 && team_useful_threads(e->run, work) > 1 ? team_size(e->run) : 1;
    batch b = {q, 0, pool_alloc(e->pool, at_once, sizeof *b.searches + room * sizeof(partner_lead)),
               NULL};
    b.rooms = pool_alloc(e->pool, q->filters * threads * q->most_partners, sizeof *b.rooms);
    partner_lead *found = (partner_lead *)(b.searches + at_once);
    for (; b.first < q->count; b.first += at_once) {
        size_t count = smaller(at_once, q->count - b.first);
        for (size_t i = 0; i < count; i++)
            b.searches[i] = (lcm_search){e, .found = {found + i * room, 0, room}};
        team_share(e->run, threads > 1 ? work : 0, count, search_task, &b);
        for (size_t i = 0; i < count; i++)
            use_search(e, &b, i);
    }
    pool_free(e->pool, b.rooms);
    pool_free(e->pool, b.searches);
}
