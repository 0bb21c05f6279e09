/* Of an element's pairs only those with a minimal lcm are needed: whatever settles a pair settles
 * its multiples. The elements are searched side by side. */
#ifndef M5GB_ENGINE_PAIRS_LCMS_H
#define M5GB_ENGINE_PAIRS_LCMS_H

#include "engine/state/state.h"

/* An element, and the partners to consider for it. */
typedef struct {
    uint32_t id;
    const masked *partners;
    size_t count;
    size_t coprime;     /* partners that were left out for the product criterion */
    bool is_unfiltered; /* the partners may still fail one of the two tests below */
} lcm_query;

/* Without signatures, a partner whose lead is coprime to the element's needs no pair. Nor can it
 * spare another partner its pair, since it would have to divide that one's lead, and both are
 * minimal. */
static inline bool may_need_pair(uint64_t mask, uint64_t partner_mask)
{
    return ((partner_mask & mask) != 0) | !partner_mask;
}

static inline bool was_minimal_before(const element *h, uint32_t id)
{
    return !h->redundant || h->retired_by >= id;
}

typedef struct {
    size_t count;         /* of the queries */
    size_t most_partners; /* that any has */
    /* Gives query i. It runs on any thread, and may put its partners into `room`, if `filters`. */
    lcm_query (*query)(const void *context, size_t i, masked *room);
    bool filters;
    /* Gets each partner whose lcm with the element is minimal, among the query's and those of the
     * element's earlier pairs. It runs on the caller's thread, in the order of the queries. */
    void (*make_pair)(engine *e, uint32_t id, uint32_t partner);
    const void *context;
} lcm_queries;

void lcms_find(engine *e, const lcm_queries *queries);

#endif
