/* The groups of a matrix, and their maps from positions to nodes. */
#ifndef M5GB_ENGINE_REDUCE_MATRIX_MAPS_H
#define M5GB_ENGINE_REDUCE_MATRIX_MAPS_H

#include "engine/state/state.h"

/* All multiples of one layout by one term. They share a map from positions to nodes. A position at
 * which all of them are zero is a gap: its term is never formed, and its node is undefined. */
typedef struct {
    layout *layout;  /* held */
    uint32_t *nodes; /* by position; after `room` of them, a bit for each that is no gap */
    term multiplier;
    uint32_t mapped, room; /* the longest row's length, and an even number no less */
    uint32_t gapless;      /* there is no gap before this position, a multiple of 64 */
} group;

/* It starts as zero. */
typedef struct {
    group *at;
    size_t count, capacity;
    LIST(uint32_t) slots; /* a hash table of those that were sought */
    size_t hashed;
    LIST(char *) chunks; /* the maps are cut from these */
    size_t chunk_left;   /* of the last */
} group_list;

/* The number of the group, which is added if need be. */
uint32_t groups_find(pool *p, group_list *groups, layout *columns, term multiplier);
/* A new group, which the last function will not find. */
uint32_t groups_add(pool *p, group_list *groups, layout *columns, term multiplier);
void groups_clear(pool *p, group_list *groups);
/* Makes the map reach this length. The new positions start as gaps. */
void group_extend(pool *p, group_list *groups, group *g, uint32_t length);
/* Closes the gaps at which this row is not zero, lists their positions, and returns their number.
 * The caller fills in their nodes. Any thread may call it. */
size_t group_close_gaps(const field *f, group *g, const row *tail, uint32_t *positions);

static inline uint64_t *group_filled(const group *g)
{
    return (uint64_t *)(g->nodes + g->room);
}

static inline bool group_has_gap(const group *g, size_t position)
{
    return !(group_filled(g)[position / 64] >> position % 64 & 1);
}

#endif
