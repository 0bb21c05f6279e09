/* Of an element's pairs only those with a minimal lcm are needed: whatever settles a pair settles
 * its multiples. */
#ifndef M5GB_ENGINE_PAIRS_LCMS_H
#define M5GB_ENGINE_PAIRS_LCMS_H

#include "engine/state/state.h"

typedef struct {
    term lead;
    uint32_t partner;
    uint64_t mask; /* of the lcm */
} partner_lead;

/* Starts as {.e = e}, and serves one element after the other. The caller frees `found`. */
typedef struct {
    engine *e;
    LIST(partner_lead) found;
    /* The mask bits of the lcms that are the element's lead times one variable. */
    uint64_t single_steps;
} lcm_search;

/* Leaves in `found` the partners whose lcm with the element is minimal, among these and those of
 * its earlier pairs. */
void lcms_find(lcm_search *search, uint32_t id, const masked *partners, size_t count);

#endif
