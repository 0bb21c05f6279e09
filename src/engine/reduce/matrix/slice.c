/* A counting sort: the entries are listed row by row, counted by node, and dealt out. */
#include "engine/reduce/matrix/slice.h"

#include "field/nonzeros.h"
#include "field/sizes.h"

#define FETCHED_BYTES 2048

/* Dealing waits for memory at each entry, so it writes both parts to one place. */
typedef struct dealt_entry {
    uint32_t row;
    uint32_t factor; /* the scalar if it fits, and else its number among the long factors */
} dealt_entry;

slice slice_from(const placed_rows *m, size_t first, size_t most)
{
    slice s = {.first = first, .end = first};
    do
        s.entries += target_entries(&m->rows[s.end++]);
    while (s.end < m->row_count && s.entries + target_entries(&m->rows[s.end]) <= most);
    return s;
}

static bool has_long_scalars(const field *f)
{
    return f->size != 1 && f->size != 2 && f->size != 4;
}

void slice_allocate(slice *s, pool *p, const placed_rows *m, size_t entries)
{
    s->lines = pool_alloc(p, smaller(entries, m->places), sizeof *s->lines);
    s->rows = pool_alloc(p, entries, sizeof *s->rows);
    s->factors = pool_alloc(p, entries, m->field->size);
}

slice_room slice_room_new(pool *p, const placed_rows *m, size_t entries)
{
    slice_room room = {.counts = pool_zalloc(p, m->macaulay->nodes.count, sizeof *room.counts)};
    room.dealt = pool_alloc(p, entries, sizeof *room.dealt);
    if (has_long_scalars(m->field))
        room.long_factors = pool_alloc(p, entries, m->field->size);
    return room;
}

/* Lists the nodes and factors of a row's entries. `size` is as nonzeros.h has it. */
ALWAYS_INLINE size_t list_row(size_t size, const placed_rows *m, const target *r, uint32_t *nodes,
                              char *factors)
{
    const row *tail = r->tail.tail;
    const uint32_t *map = tail ? group_nodes(m->macaulay, r->tail.group) : NULL;
    size_t count =
        map ? list_nonzeros(size, nodes, factors, (const char *)tail->entries, tail->length, map)
            : 0;
    if (r->lead != NONE) {
        nodes[count] = r->lead;
        memcpy(factors + count++ * m->field->size, m->field->one, m->field->size);
    }
    return count;
}

/* Rows and maps lie anywhere and are short, which defeats the prefetcher. */
static void fetch_row(const placed_rows *m, const target *r)
{
    if (!r->tail.tail)
        return;
    const char *map = (const char *)group_nodes(m->macaulay, r->tail.group);
    for (size_t at = 0; at < FETCHED_BYTES && at < 4 * (size_t)r->tail.tail->length;
         at += CACHE_LINE) {
        __builtin_prefetch(map + at);
        __builtin_prefetch(r->tail.tail->entries + at);
    }
}

/* Makes a line of each node that has entries, and turns its count into the place of the first. */
static void open_lines(slice *s, const placed_rows *m, uint32_t *counts)
{
    s->line_count = s->own_lines = 0;
    for (uint32_t place = (uint32_t)s->first, end = 0; end < s->entries; place++) {
        uint32_t node = m->node_at[place], count = node == NONE ? 0 : counts[node];
        if (!count)
            continue;
        counts[node] = end;
        s->lines[s->line_count++] = (slice_line){place, end += count};
        s->own_lines += place < s->end;
    }
}

ALWAYS_INLINE void transpose(size_t size, slice *s, const placed_rows *m, slice_room *room)
{
    size_t bytes = size ? size : 1;
    bool is_long = has_long_scalars(m->field);
    uint32_t *nodes = s->rows, *counts = room->counts;
    char *listed = is_long ? room->long_factors : s->factors;
    for (size_t r = s->first, k = 0; r < s->end; r++) {
        size_t end = k + list_row(size, m, &m->rows[r], nodes + k, listed + k * bytes);
        if (r + 1 < s->end)
            fetch_row(m, &m->rows[r + 1]);
        for (; k < end; k++)
            counts[nodes[k]]++;
    }
    open_lines(s, m, counts);

    dealt_entry *dealt = room->dealt;
    for (size_t r = s->first, k = 0; r < s->end; r++) {
        for (size_t end = k + target_entries(&m->rows[r]); k < end; k++) {
            dealt_entry entry = {(uint32_t)r, (uint32_t)k};
            if (!is_long)
                memcpy(&entry.factor, listed + k * bytes, smaller(bytes, 4));
            dealt[counts[nodes[k]]++] = entry;
        }
    }
    char *factors = s->factors;
    for (size_t k = 0, count = s->entries; k < count; k++) {
        nodes[k] = dealt[k].row;
        if (is_long)
            memcpy(factors + k * bytes, listed + dealt[k].factor * bytes, bytes);
        else
            memcpy(factors + k * bytes, &dealt[k].factor, smaller(bytes, 4));
    }
    for (size_t i = 0; i < s->line_count; i++)
        counts[m->node_at[s->lines[i].place]] = 0;
}

void slice_transpose(slice *s, const placed_rows *m, slice_room *room)
{
    BY_SIZE(m->field, transpose, s, m, room);
}
