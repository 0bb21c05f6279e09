/* The recursion of Algorithm 3, Reduce, for a block of polynomials and without arithmetic: which
 * terms occur, which of them are reducible, and what each one's reductor is made from. A work list
 * stands in for the recursion, so the stack stays flat.
 *
 * The polynomials are the targets. Each term that occurs is a node. A reducible node has a step,
 * which makes its reductor from a source, and the other nodes are the columns of the result. */
#ifndef M5GB_ENGINE_REDUCE_MATRIX_PLAN_H
#define M5GB_ENGINE_REDUCE_MATRIX_PLAN_H

#include "engine/strategy/strategy.h"

/* A row times a term. The term is that of its group. */
typedef struct {
    row *tail; /* held; NULL once used, or for none */
    uint32_t group;
} multiple;

/* A position at which all of a group's rows are zero is a gap, and its term is never formed. There
 * the map has no node, but GAP | the position of the next gap. */
#define GAP (UINT32_C(1) << 31)

/* All multiples of one layout by one term. They share a map from positions to nodes. */
typedef struct {
    layout *layout; /* held */
    term multiplier;
    size_t first;          /* where in plan.map its positions' nodes are */
    uint32_t mapped, room; /* how many are there, and room for how many */
    uint32_t first_gap;
} group;

/* A term that occurs. */
typedef struct {
    term term;
    uint32_t step;   /* the step that reduces it, or NONE */
    uint32_t column; /* otherwise its column, once those are sorted */
} node;

/* The reductor of one node. */
typedef struct {
    uint32_t node;
    multiple source;
    bool from_cache;   /* the source is the entry in M, which may be out of date */
    bool finished;     /* the reductor is tail-irreducible */
    reductor reductor; /* its tail is held */
} step;

/* A polynomial to reduce: lead + tail, where the lead is a node or NONE. */
typedef struct {
    uint32_t lead;
    multiple tail;
} target;

typedef struct plan {
    LIST(node) nodes;
    LIST(step) steps;
    LIST(target) targets;
    LIST(group) groups;
    LIST(uint32_t) map;
    LIST(uint32_t) unvisited;   /* scratch space */
    LIST(uint32_t) node_of;     /* per term */
    LIST(uint32_t) group_slots; /* a hash table of the groups */
    size_t expanded;            /* the steps before this one have had their terms visited */
    pair_list late;       /* a heap of the columns' reductors that become regular in this round */
    size_t entries;       /* non-zero, in the sources and targets */
    size_t distant_steps; /* those that multiply an element by more than a variable */
    layout *columns;
    matrix result; /* one row per target */
} plan;

/* Gives the engine an empty plan. */
void plan_open(engine *e);
/* Lets go of the rows that the plan holds, and empties it. The result stays. */
void plan_clear(engine *e);
/* Adds multiplier * (lead + tail) and all that it needs. The lead may be TERM_NONE, the tail NULL.
 */
void plan_add(engine *e, term multiplier, term lead, row *tail);
/* The step for a reducible term, which is added if need be. */
const step *plan_step(engine *e, term t);
/* Fills `columns` with the irreducible terms. */
void plan_sort_columns(engine *e);
/* The steps that have a source, by increasing term, in a new block of `p`. */
uint32_t *plan_sorted_steps(engine *e, pool *p, size_t *count);

/* All but the last two members, which plan_count_entries() adds. */
static inline block_shape plan_shape(const plan *p)
{
    return (block_shape){
        p->targets.count, p->nodes.count, p->steps.count, p->distant_steps, p->entries, 0, 0};
}
void plan_count_entries(const plan *p, pool *work, block_shape *shape);

static inline bool plan_is_full(const engine *e)
{
    block_shape shape = plan_shape(e->plan);
    return strategy_matrix_is_full(e, &shape);
}

static inline const uint32_t *group_nodes(const plan *p, uint32_t group)
{
    return p->map.at + p->groups.at[group].first;
}

#endif
