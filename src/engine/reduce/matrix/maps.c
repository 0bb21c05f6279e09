#include "engine/reduce/matrix/maps.h"

#include "field/sizes.h"

/* Each chunk is twice as large as the last, up to 1 MiB. */
#define FIRST_CHUNK ((size_t)512)
#define MOST_CHUNK_DOUBLINGS 11

static uint32_t *slot_of(const group_list *groups, const layout *columns, term multiplier)
{
    uint64_t hash = ((uintptr_t)columns / 16 + ((uint64_t)multiplier << 32 | multiplier)) *
                    UINT64_C(0x9e3779b97f4a7c15);
    for (size_t i = hash >> 32;; i++) {
        uint32_t *slot = &groups->slots.at[i & (groups->slots.count - 1)];
        if (*slot == NONE ||
            (groups->at[*slot].layout == columns && groups->at[*slot].multiplier == multiplier))
            return slot;
    }
}

uint32_t groups_add(pool *p, group_list *groups, layout *columns, term multiplier)
{
    LIST_PUSH(p, *groups, (group){.layout = columns, .multiplier = multiplier});
    columns->references++;
    return (uint32_t)groups->count - 1;
}

static void grow_slots(pool *p, group_list *groups)
{
    size_t old_count = groups->slots.count, count = old_count ? 4 * old_count : 32;
    LIST_RESERVE(p, groups->slots, count + old_count);
    const uint32_t *old =
        memcpy(groups->slots.at + count, groups->slots.at, old_count * sizeof(uint32_t));
    groups->slots.count = count;
    memset(groups->slots.at, 0xff, count * sizeof(uint32_t));
    for (size_t i = 0; i < old_count; i++)
        if (old[i] != NONE)
            *slot_of(groups, groups->at[old[i]].layout, groups->at[old[i]].multiplier) = old[i];
}

uint32_t groups_find(pool *p, group_list *groups, layout *columns, term multiplier)
{
    if (2 * groups->hashed >= groups->slots.count)
        grow_slots(p, groups);
    uint32_t *slot = slot_of(groups, columns, multiplier);
    if (*slot == NONE) {
        *slot = groups_add(p, groups, columns, multiplier);
        groups->hashed++;
    }
    return *slot;
}

void groups_clear(pool *p, group_list *groups)
{
    for (size_t i = 0; i < groups->count; i++)
        layout_release(p, groups->at[i].layout);
    while (groups->chunks.count)
        pool_free(p, groups->chunks.at[--groups->chunks.count]);
    groups->count = groups->hashed = groups->slots.count = groups->chunk_left = 0;
}

static void *cut_from_chunk(pool *p, group_list *groups, size_t bytes)
{
    if (groups->chunk_left < bytes) {
        size_t usual = FIRST_CHUNK << smaller(groups->chunks.count, MOST_CHUNK_DOUBLINGS);
        size_t size = bytes > usual ? bytes : usual;
        LIST_PUSH(p, groups->chunks, pool_alloc(p, size, 1));
        groups->chunk_left = size;
    }
    groups->chunk_left -= bytes;
    return groups->chunks.at[groups->chunks.count - 1] + groups->chunk_left;
}

void group_extend(pool *p, group_list *groups, group *g, uint32_t length)
{
    if (length > g->room) {
        group old = *g;
        uint32_t doubled = (uint32_t)smaller(2 * (size_t)g->room, g->layout->length);
        uint32_t room = ((length > doubled ? length : doubled) + 1) & ~1u;
        size_t words = divide_up(room, 64);
        g->nodes = cut_from_chunk(p, groups, room * sizeof *g->nodes + 8 * words);
        g->room = room;
        memset(group_filled(g), 0, 8 * words);
        if (old.mapped) {
            memcpy(g->nodes, old.nodes, old.mapped * sizeof *g->nodes);
            memcpy(group_filled(g), group_filled(&old), 8 * divide_up(old.mapped, 64));
        }
    }
    g->mapped = length > g->mapped ? length : g->mapped;
}

size_t group_close_gaps(const field *f, group *g, const row *tail, uint32_t *positions)
{
    size_t count = 0, length = tail->length;
    uint64_t *filled = group_filled(g);
    for (size_t first = g->gapless; first < length; first += 64) {
        uint64_t fresh = ~filled[first / 64];
        if (length - first < 64)
            fresh &= (UINT64_C(1) << (length - first)) - 1;
        if (tail->weight < length && fresh)
            fresh &= row_nonzeros(f, tail->entries, first, length);
        filled[first / 64] |= fresh;
        for (; fresh; fresh &= fresh - 1)
            positions[count++] = (uint32_t)(first + (size_t)__builtin_ctzll(fresh));
    }
    while (g->gapless + 64 <= length && !~filled[g->gapless / 64])
        g->gapless += 64;
    return count;
}
