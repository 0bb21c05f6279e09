/* Reducing by dense products, without building or updating any reductor. The cache multiplies the
 * reductors by each other, and then the targets by them. This is the other order of those products,
 * and the cheaper one where the targets are far fewer than the reductors.
 *
 * A window is some targets, as dense rows over all nodes. For each supernode, A is their entries at
 * its terms and C those at the terms of its sources S. Then C - A * S is put back. */
#include "engine/reduce/matrix/supernodal.h"

#include "base/sort.h"
#include "engine/reduce/matrix/supernodes.h"
#include "field/sizes.h"

#define MOST_WINDOW_ROWS 768
/* A window ends with a group of targets if it has so many rows. The next group needs other steps.
 */
#define LEAST_WINDOW_ROWS 128
#define MOST_WINDOW_BYTES ((size_t)32 << 20)
#define ROWS_PER_TASK 16
/* Of copying one row. */
#define WORK_PER_SPAN 2.0
#define WORK_PER_BYTE 0.15

/* Between a group's positions and their places, by increasing position. */
typedef struct {
    span_list from_group;
    row_span *into_group;
} group_spans;

typedef struct window window;
typedef void row_step(const window *w, size_t first, size_t end);

struct window {
    engine *e;
    const macaulay_matrix *macaulay;
    pool *work;
    supernode_list order;
    uint32_t *sorted_targets; /* by group */
    size_t most_rows;
    group_spans *maps; /* per group, made at first need */
    uint32_t *places;  /* per node: the columns, and then the steps by increasing term */
    bool *is_reached;  /* per place: some row of the window may have an entry there */

    const uint32_t *targets;
    size_t count, row_bytes;
    char *rows;

    /* Of the present supernode: */
    span_list into_a;
    const group_spans *map;
    size_t spans; /* those of the map that are in use */
    size_t inner, width;
    LIST(char) a, c;
    void **c_rows;
    const void **sources;
    uint32_t *source_lengths;

    row_step *step; /* what the threads are at */
};

static void *row_of(const window *w, size_t i)
{
    return w->rows + i * w->row_bytes;
}

static void step_rows(void *context, size_t task, unsigned worker)
{
    (void)worker;
    const window *w = context;
    w->step(w, ROWS_PER_TASK * task, smaller(ROWS_PER_TASK * (task + 1), w->count));
}

static double moving_cost(const window *w, size_t spans, size_t entries)
{
    return (double)w->count * (WORK_PER_SPAN * (double)spans +
                               WORK_PER_BYTE * (double)row_bytes(w->e->field, entries));
}

static void for_each_row(window *w, row_step *step, size_t spans, size_t entries)
{
    uint64_t work = (uint64_t)moving_cost(w, spans, entries);
    w->step = step;
    team_share(w->e->run, work, divide_up(w->count, ROWS_PER_TASK), step_rows, w);
    run_spend(w->e->run, work);
}

static uint32_t *place_nodes(engine *e, pool *work)
{
    const macaulay_matrix *p = e->macaulay;
    uint32_t *places = pool_alloc(work, p->nodes.count, sizeof *places);
    for (size_t i = 0; i < p->nodes.count; i++)
        places[i] = p->nodes.at[i].column;
    size_t count;
    uint32_t *increasing = macaulay_sorted_steps(e, work, &count);
    for (uint32_t i = 0; i < count; i++)
        places[p->steps.at[increasing[i]].node] = p->columns->length + i;
    pool_free(work, increasing);
    return places;
}

static const group_spans *spans_of(window *w, uint32_t id)
{
    const group *g = &w->macaulay->groups.at[id];
    group_spans *map = &w->maps[id];
    if (map->into_group)
        return map;
    for (uint32_t i = 0; i < g->mapped; i++)
        if (!group_has_gap(g, i))
            spans_add(w->work, &map->from_group, 0, i, w->places[g->nodes[i]]);
    map->into_group = pool_alloc(w->work, map->from_group.count, sizeof *map->into_group);
    for (size_t i = 0; i < map->from_group.count; i++) {
        row_span s = map->from_group.at[i];
        map->into_group[i] = (row_span){s.to, s.from, s.count};
    }
    run_spend(w->e->run, 4 * (uint64_t)g->mapped);
    return map;
}

/* Takes the group's spans that start below this length, whose places are then reached. */
static void map_group(window *w, uint32_t id, size_t length)
{
    w->map = spans_of(w, id);
    const row_span *spans = w->map->from_group.at;
    for (w->spans = 0; w->spans < w->map->from_group.count && spans[w->spans].from < length;
         w->spans++) {
        row_span s = spans[w->spans];
        w->width = s.from + s.count;
        if (s.to + s.count > w->macaulay->columns->length)
            memset(w->is_reached + s.to, true, smaller(s.count, length - s.from));
    }
    run_spend(w->e->run, 4 * w->spans);
}

static const target *target_of(const window *w, size_t i)
{
    return &w->macaulay->targets.at[w->targets[i]];
}

static uint32_t group_of(const target *t)
{
    return t->tail.tail ? t->tail.group : NONE;
}

static void clear_rows(const window *w, size_t first, size_t end)
{
    memset(row_of(w, first), 0, (end - first) * w->row_bytes);
}

/* Without `rows` it only marks what they reach. */
static void load_targets(window *w)
{
    const field *f = w->e->field;
    memset(w->is_reached, 0, w->macaulay->nodes.count * sizeof *w->is_reached);
    if (w->rows)
        for_each_row(w, clear_rows, 0, w->macaulay->nodes.count);
    for (size_t i = 0; i < w->count; i++) {
        const target *t = target_of(w, i);
        if (t->tail.tail && (!i || group_of(t) != group_of(target_of(w, i - 1))))
            map_group(w, t->tail.group, w->macaulay->groups.at[t->tail.group].mapped);
        if (t->tail.tail && w->rows)
            row_copy_spans(f, row_of(w, i), t->tail.tail->entries, t->tail.tail->length,
                           w->map->from_group.at, w->spans);
        if (t->lead != NONE && w->rows)
            row_set(f, row_of(w, i), w->places[t->lead], f->one);
        if (t->lead != NONE)
            w->is_reached[w->places[t->lead]] = true;
    }
}

static void split_rows(const window *w, size_t first, size_t end)
{
    const field *f = w->e->field;
    size_t c_bytes = row_bytes(f, w->width);
    size_t a_bytes = row_bytes(f, w->inner);
    memset(w->a.at + first * a_bytes, 0, (end - first) * a_bytes);
    rows_copy_spans(f,
                    (row_batch){w->a.at + first * a_bytes, row_of(w, first), a_bytes, w->row_bytes,
                                end - first},
                    w->into_a.at, w->into_a.count);
    memset(w->c_rows[first], 0, (end - first) * c_bytes);
    /* Over GF(2), putting C back adds it. */
    if (!f->packed)
        rows_copy_spans(
            f, (row_batch){w->c_rows[first], row_of(w, first), c_bytes, w->row_bytes, end - first},
            w->map->into_group, w->spans);
}

static void put_rows_back(const window *w, size_t first, size_t end)
{
    size_t c_bytes = row_bytes(w->e->field, w->width);
    rows_copy_spans(
        w->e->field,
        (row_batch){row_of(w, first), w->c_rows[first], w->row_bytes, c_bytes, end - first},
        w->map->from_group.at, w->spans);
}

/* Lists the steps that are reached, and maps their sources. Returns the entries of those. */
static size_t open_supernode(window *w, const supernode *next)
{
    size_t entries = w->into_a.count = w->inner = w->width = 0;
    for (size_t i = next->count; i-- > 0;) {
        const step *s = &w->macaulay->steps.at[next->steps[i]];
        if (!w->is_reached[w->places[s->node]])
            continue;
        spans_add(w->work, &w->into_a, 0, w->places[s->node], (uint32_t)w->inner);
        w->sources[w->inner] = s->source.tail->entries;
        w->source_lengths[w->inner++] = (uint32_t)row_padded(w->e->field, s->source.tail->length);
        entries += s->source.tail->length;
        w->width = s->source.tail->length > w->width ? s->source.tail->length : w->width;
    }
    run_spend(w->e->run, 4 * (uint64_t)next->count);
    map_group(w, next->group, w->width);
    return entries;
}

static void subtract_supernode(window *w, const supernode *next)
{
    const field *f = w->e->field;
    if (!open_supernode(w, next))
        return;
    size_t c_bytes = row_bytes(f, w->width);
    LIST_RESERVE(w->work, w->a, w->count * row_bytes(f, w->inner));
    LIST_RESERVE(w->work, w->c, w->count * c_bytes);
    for (size_t i = 0; i < w->count; i++)
        w->c_rows[i] = w->c.at + i * c_bytes;
    for_each_row(w, split_rows, w->into_a.count + w->spans, w->inner + w->width);
    multiplier_submul(&w->e->multiplier,
                      &(block_product){w->count, w->inner, w->c_rows, w->a.at,
                                       row_padded(f, w->inner), w->sources, w->source_lengths, 0,
                                       row_padded(f, w->width), true});
    for_each_row(w, put_rows_back, w->spans, w->width);
    w->e->counters[M5GB_REDUCTION_STEPS] += w->count * w->inner;
}

static void store_rows(const window *w, size_t first, size_t end)
{
    const matrix *result = &w->macaulay->result;
    uint32_t length = result->columns->length;
    for (size_t i = first; i < end; i++)
        row_copy_spans(w->e->field, memset(matrix_row(result, w->targets[i]), 0, result->stride),
                       row_of(w, i), length, &(row_span){0, 0, length}, 1);
}

static int by_group(const void *context, uint32_t a, uint32_t b)
{
    const target *targets = context;
    return compare_numbers(group_of(&targets[a]), group_of(&targets[b]));
}

/* Moves on to the next targets, if there are any. */
static bool next_window(window *w)
{
    w->targets += w->count;
    size_t left = (size_t)(w->sorted_targets + w->macaulay->targets.count - w->targets);
    size_t count = smaller(LEAST_WINDOW_ROWS, left);
    while (count < left && group_of(target_of(w, count)) == group_of(target_of(w, count - 1)))
        count++;
    w->count = piece_of(left - count < LEAST_WINDOW_ROWS / 2 ? left : count, w->most_rows);
    if (w->count)
        load_targets(w);
    return w->count;
}

/* Goes through the windows without arithmetic, and stops once it is past the budget. */
static double estimate_cost(window *w, double budget)
{
    double total = 0;
    for (w->targets = w->sorted_targets, w->count = 0; total <= budget && next_window(w);) {
        total += moving_cost(w, 0, w->macaulay->nodes.count);
        for (size_t i = 0; i < w->order.count && total <= budget; i++) {
            size_t entries = open_supernode(w, &w->order.at[i]);
            total += (double)multiplier_work(&w->e->multiplier, w->count * entries) +
                     moving_cost(w, w->into_a.count + 2 * w->spans, 3 * w->width);
        }
    }
    return total;
}

static void reduce_windows(window *w)
{
    macaulay_matrix *p = w->e->macaulay;
    w->rows = pool_alloc(w->work, w->most_rows, w->row_bytes);
    w->c_rows = pool_alloc(w->work, w->most_rows, sizeof *w->c_rows);
    matrix_reserve(w->e->pool, w->e->field, &p->result, p->columns, p->targets.count);
    for (w->targets = w->sorted_targets, w->count = 0; next_window(w);) {
        for (size_t i = 0; i < w->order.count; i++)
            subtract_supernode(w, &w->order.at[i]);
        for_each_row(w, store_rows, 1, p->columns->length);
    }
}

bool solve_by_supernodes(engine *e, pool *work, double budget)
{
    const macaulay_matrix *p = e->macaulay;
    if (budget <= 0)
        return false;
    window w = {.e = e, .macaulay = p, .work = pool_open_within(work)};
    w.order = supernodes_find(e, w.work);
    w.sorted_targets = sorted_indices(w.work, p->targets.count, by_group, p->targets.at);
    w.maps = pool_zalloc(w.work, p->groups.count, sizeof *w.maps);
    w.places = place_nodes(e, w.work);
    w.row_bytes = row_bytes(e->field, p->nodes.count);
    w.most_rows = smaller(smaller(MOST_WINDOW_ROWS, p->targets.count),
                          1 + MOST_WINDOW_BYTES / (w.row_bytes + 1));
    w.is_reached = pool_alloc(w.work, p->nodes.count, sizeof *w.is_reached);
    w.sources = pool_alloc(w.work, p->steps.count, sizeof *w.sources);
    w.source_lengths = pool_alloc(w.work, p->steps.count, sizeof *w.source_lengths);
    double estimate = estimate_cost(&w, budget);
    if (estimate <= budget)
        reduce_windows(&w);
    heuristics_observe_supernodes(e, estimate <= budget ? estimate : 0);
    pool_close(w.work);
    return estimate <= budget;
}
