/* The state of one computation, under the paper's names: the basis G, the pairs P, the syzygy
 * signatures H and the reductors M. docs/engine.md tells how the files fit together. */
#ifndef M5GB_ENGINE_STATE_H
#define M5GB_ENGINE_STATE_H

#include "engine/divisors.h"
#include "engine/engine.h"
#include "engine/rows.h"
#include "engine/signature.h"
#include "field/multiplier.h"

#define NONE UINT32_MAX

/* A monic polynomial: lead + tail. */
typedef struct {
    term lead;
    row *tail;
    signature signature;
    uint64_t sugar;
    uint32_t rank;  /* of signature / lead among the closed elements; equal ratios share one */
    bool redundant; /* another element's lead divides this one's */
    LIST(term) partner_leads; /* of the pairs made for it */
} element;

/* An element beside a divisor mask, for scans that touch little else. */
typedef struct {
    uint64_t mask;
    uint32_t id;
} masked;
typedef LIST(masked) masked_list;

/* The multiple of an element that has this lead. */
typedef struct {
    signature signature; /* without signatures, its term orders the pairs of a degree */
    term lead;
    uint32_t element; /* or the input's number */
    uint32_t partner; /* the other half of the S-pair, or one of the marks below */
    uint64_t degree;
} pair;
#define PAIR_INPUT (NONE - 1)
#define PAIR_LATE (NONE - 2) /* a reductor that becomes regular within the block */
typedef LIST(pair) pair_list;

/* An entry of M: a term's reductor is the term plus `tail`. */
typedef struct {
    row *tail;
    signature largest; /* the largest signature that went into it */
    uint32_t origin;   /* the element whose multiple it started as */
    uint32_t round;    /* when it was last used */
} reductor;

/* Section 4.1: generations and flags are kept per term, and brought up to date on demand. */
typedef struct {
    uint32_t generation; /* the elements before this one have been tried as divisors */
    uint32_t divisor;    /* of those, the one whose multiple has the least signature */
    term flag;           /* that signature's term, once computed */
    bool reducible;      /* the current signature has passed the flag */

    reductor cached;
} term_state;

typedef struct plan plan;
typedef struct engine engine;

struct engine {
    run *run;
    pool *pool;
    const field *field;
    term_table *table;
    multiplier multiplier;
    uint64_t *counters;
    signature_order signature_order;

    bool with_signatures;
    signature current; /* reductors below this signature are regular */
    uint32_t round;    /* counts the times that the basis was closed */

    LIST(element) inputs;
    LIST(element) basis;  /* G */
    uint32_t closed;      /* the elements before this one have their ranks and pairs */
    divisor_index leads;  /* all of G with signatures, else the elements that are not redundant */
    masked_list minimal;  /* the closed elements that are not redundant */
    masked_list by_ratio; /* the closed elements, by rank */
    uint32_t highest_lead_degree; /* no less than the total degree of any minimal lead */
    size_t variable_leads;        /* leads that are a variable */
    pair_list pairs;              /* P, a heap */
    masked_list *rewriters;       /* per input: the elements whose signature has that index */
    masked_list *syzygies;        /* H, per input; the ids are terms */

    LIST(term_state) terms; /* holds M */
    size_t cache_rows, cache_bytes;
    uint32_t highest_cached_degree; /* the highest total degree that M has had a term of */
    m5gb_switch caching;
    size_t block_limit; /* lowered when memory is short */

    plan *plan;
    /* Sees each reductor that is handed out; for tests. */
    void (*audit)(engine *e, term t, const reductor *m);

    bool (*outer_reclaim)(void *context);
    void *outer_reclaim_context;
};

/* An engine with an empty basis, in a pool of its own, for the ring of `like`. */
engine *engine_open(run *r, const polys *like);
void engine_close(engine *e);

void engine_track_terms(engine *e);

/* The pointer holds until a term is added to the table. */
static inline term_state *state_of(engine *e, term t)
{
    if (t >= e->terms.count)
        engine_track_terms(e);
    return &e->terms.at[t];
}

static inline uint64_t lead_mask(const engine *e, uint32_t id)
{
    return e->table->info[e->basis.at[id].lead].mask;
}

static inline int engine_compare(const engine *e, signature a, signature b)
{
    return signature_compare(&e->signature_order, a, b);
}

/* The signature of the multiple of g that has this lead. */
static inline signature signature_at(engine *e, const element *g, term lead)
{
    return signature_times(e->table, terms_div(e->table, lead, g->lead), g->signature);
}

#endif
