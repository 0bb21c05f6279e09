/* Reducing through the cache. The rows of a group have their reducible terms in the same places, so
 * a run of them is brought up to date by one matrix product: C = B - A * M, where B and A are the
 * rows' irreducible and reducible parts. */
#include "base/team.h"
#include "engine/basis.h"
#include "engine/reduce.h"
#include "engine/reductors.h"

#define CHUNK_ROWS TUNE("CHUNK", 384)

/* A reducible position of a group, with the maxima over the reductors up to it. */
typedef struct {
    uint32_t position, step;
    uint32_t width;
    signature largest;
} need;

typedef struct {
    size_t first_need, first_kept, first_moved;
    uint32_t needs, kept_spans, moved_spans;
    uint32_t ready;     /* the needs before this one are met */
    uint32_t unchanged; /* rows up to this length are the same over the new columns */
    uint32_t next, end; /* its members that are left */
} group_state;

typedef struct {
    uint32_t chunk_row; /* NONE outside the current chunk */
    uint32_t width;     /* NONE until it is built or in the chunk */
} step_state;

/* Rows of one group that are computed together. */
typedef struct {
    uint32_t group;
    size_t count, inner, width;
    row **sources;
    void **rows;
} chunk;

typedef struct {
    engine *e;
    plan *plan;
    pool *work;
    group_state *groups;
    LIST(need) needs;
    span_list kept, moved; /* into the columns, and into A */
    uint32_t *members;     /* steps or targets, by group */
    step_state *steps;
    chunk chunk;
    LIST(char) a;
    const void **b;
    uint32_t *b_length;
    uint32_t *inside; /* the needs that the chunk's own rows meet */
} solver;

static void describe_group(solver *s, uint32_t id)
{
    const plan *p = s->plan;
    const group *g = &p->groups.at[id];
    const uint32_t *nodes = group_nodes(p, id);
    group_state *state = &s->groups[id];
    *state = (group_state){
        .first_need = s->needs.count, .first_kept = s->kept.count, .first_moved = s->moved.count};
    for (uint32_t i = 0; i < g->mapped; i++) {
        node n = p->nodes.at[nodes[i]];
        if (n.step == NONE) {
            spans_add(s->work, &s->kept, state->first_kept, i, n.column);
            state->unchanged += n.column == i && state->unchanged == i;
        } else {
            spans_add(s->work, &s->moved, state->first_moved, i, state->needs++);
            LIST_PUSH(s->work, s->needs, (need){.position = i, .step = n.step});
        }
    }
    state->kept_spans = (uint32_t)(s->kept.count - state->first_kept);
    state->moved_spans = (uint32_t)(s->moved.count - state->first_moved);
    run_spend(s->e->run, 4 * (uint64_t)g->mapped + 20);
}

static size_t needs_below(const solver *s, const group_state *g, uint32_t length)
{
    size_t low = 0, high = g->needs;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (s->needs.at[g->first_need + middle].position < length)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* The columns that a row of this length reaches, its reductors' included. */
static size_t reach(const solver *s, uint32_t group, uint32_t length, size_t inner)
{
    const need *needs = s->needs.at + s->groups[group].first_need;
    size_t width = inner ? needs[inner - 1].width : 0;
    while (inner && needs[inner - 1].position == length - 1)
        inner--, length--;
    size_t own = length ? s->plan->nodes.at[group_nodes(s->plan, group)[length - 1]].column + 1 : 0;
    return own > width ? own : width;
}

static signature larger(const engine *e, signature a, signature b)
{
    return e->with_signatures && engine_compare(e, b, a) > 0 ? b : a;
}

/* Whether the group's first `inner` needs are met by finished reductors or the chunk's rows. */
static bool meet_needs(solver *s, group_state *g, size_t inner)
{
    for (; g->ready < inner; g->ready++) {
        need *n = &s->needs.at[g->first_need + g->ready];
        n->width = s->steps[n->step].width;
        if (n->width == NONE)
            return false;
        n->largest = s->plan->steps.at[n->step].reductor.largest;
        if (g->ready) {
            n->width = n->width > n[-1].width ? n->width : n[-1].width;
            n->largest = larger(s->e, n->largest, n[-1].largest);
        }
    }
    return true;
}

static void split_rows(void *context, size_t part, unsigned worker)
{
    (void)worker;
    const solver *s = context;
    const chunk *c = &s->chunk;
    const field *f = s->e->field;
    const group_state *g = &s->groups[c->group];
    for (size_t i = 16 * part; i < c->count && i < 16 * (part + 1); i++) {
        const row *source = c->sources[i];
        char *a = s->a.at + i * c->inner * f->size;
        memset(c->rows[i], 0, row_bytes(f, c->width));
        row_copy_spans(f, c->rows[i], source->entries, source->length, s->kept.at + g->first_kept,
                       g->kept_spans);
        if (c->inner) {
            memset(a, 0, c->inner * f->size);
            row_unpack_spans(f, a, source->entries, source->length, s->moved.at + g->first_moved,
                             g->moved_spans);
        }
    }
}

static void subtract(solver *s, size_t first_row, size_t end_row, const void *a, size_t stride,
                     size_t first, size_t end)
{
    const field *f = s->e->field;
    multiplier_submul(&s->e->multiplier,
                      &(block_product){end_row - first_row, end - first, s->chunk.rows + first_row,
                                       scalar_at(f, a, first_row * stride + first), stride,
                                       s->b + first, s->b_length + first, 0,
                                       row_padded(f, s->chunk.width)});
}

/* Subtracts the chunk's own rows inside[first .. end) from the rows after them, up to end_row. */
static void solve_triangle(solver *s, const void *a, size_t stride, size_t first, size_t end,
                           size_t end_row)
{
    if (end - first == 1) {
        subtract(s, s->inside[first] + 1, end_row, a, stride, first, end);
        return;
    }
    size_t middle = (first + end) / 2;
    solve_triangle(s, a, stride, first, middle, s->inside[middle]);
    subtract(s, s->inside[middle], end_row, a, stride, first, middle);
    solve_triangle(s, a, stride, middle, end, end_row);
}

static void solve_inside(solver *s, size_t count)
{
    const chunk *c = &s->chunk;
    const field *f = s->e->field;
    const need *needs = s->needs.at + s->groups[c->group].first_need;
    void *a = pool_alloc(s->work, c->count * count, f->size);
    for (size_t j = 0; j < count; j++) {
        for (size_t i = 0; i < c->count; i++)
            scalar_copy(f, scalar_at(f, a, i * count + j),
                        scalar_at(f, s->a.at, i * c->inner + s->inside[j]));
        uint32_t step = needs[s->inside[j]].step;
        s->inside[j] = s->steps[step].chunk_row;
        s->b[j] = c->rows[s->inside[j]];
        s->b_length[j] = (uint32_t)row_padded(f, s->steps[step].width);
    }
    solve_triangle(s, a, count, 0, count, c->count);
    pool_free(s->work, a);
}

static void compute_chunk(solver *s)
{
    engine *e = s->e;
    const chunk *c = &s->chunk;
    const need *needs = s->needs.at + s->groups[c->group].first_need;
    LIST_RESERVE(s->work, s->a, c->count * c->inner * e->field->size + 1);
    uint64_t copying = c->count * (30 + row_bytes(e->field, c->width + c->inner) / 4);
    size_t parts = (c->count + 15) / 16;
    if (multiplier_threads(&e->multiplier, copying) > 1)
        team_for(e->run, parts, split_rows, s);
    else
        for (size_t part = 0; part < parts; part++)
            split_rows(s, part, 0);
    run_spend(e->run, copying);

    size_t inside = 0;
    for (size_t j = 0; j < c->inner; j++) {
        const row *tail = s->plan->steps.at[needs[j].step].reductor.tail;
        bool own = s->steps[needs[j].step].chunk_row != NONE;
        s->b[j] = tail->entries;
        s->b_length[j] = own ? 0 : (uint32_t)row_padded(e->field, tail->length);
        if (own)
            s->inside[inside++] = (uint32_t)j;
    }
    subtract(s, 0, c->count, s->a.at, c->inner, 0, c->inner);
    if (inside)
        solve_inside(s, inside);
}

/* Rows of very different lengths would multiply many zeros. */
static bool chunk_takes(const chunk *c, size_t first_inner, size_t inner)
{
    return c->count < CHUNK_ROWS && (c->count < 48 || inner <= first_inner + first_inner / 2 + 16);
}

static void chunk_add(solver *s, row *source, size_t inner, size_t width)
{
    chunk *c = &s->chunk;
    c->sources[c->count++] = source;
    c->inner = inner > c->inner ? inner : c->inner;
    c->width = width > c->width ? width : c->width;
    s->e->counters[M5GB_REDUCTION_STEPS] +=
        source->length ? inner * source->weight / source->length : 0;
}

static void chunk_start(solver *s, uint32_t group)
{
    s->chunk.group = group;
    s->chunk.count = s->chunk.inner = s->chunk.width = 0;
}

/* Lines 6 and 12 of Algorithm 3: a reductor is out of date because the basis has grown since its
 * generation, or else because the signature has passed its flag. */
static void count_update(solver *s, const group_state *g, const row *old, size_t inner)
{
    const plan *p = s->plan;
    term largest = p->nodes.at[p->steps.at[s->needs.at[g->first_need + inner - 1].step].node].term;
    bool newer = basis_divisor(s->e, largest) >= old->layout->generation;
    s->e->counters[newer ? M5GB_GENERATION_UPDATES : M5GB_FLAG_UPDATES]++;
}

static void hand_out(solver *s, step *done)
{
    engine *e = s->e;
    term t = s->plan->nodes.at[done->node].term;
    update_m(e, t, done->reductor);
    row_release(e->pool, done->source.tail);
    done->source.tail = NULL;
    if (e->audit)
        e->audit(e, t, &done->reductor);
}

/* Builds as many of the group's next reductors as have their needs met; says if there were any. */
static bool build_chunk(solver *s, uint32_t group)
{
    engine *e = s->e;
    group_state *g = &s->groups[group];
    chunk *c = &s->chunk;
    const uint32_t *members = s->members + g->next;
    chunk_start(s, group);
    for (size_t first_inner = 0; g->next < g->end; g->next++) {
        step *next = &s->plan->steps.at[s->members[g->next]];
        row *source = next->source.tail;
        size_t inner = needs_below(s, g, source->length);
        first_inner = c->count ? first_inner : inner;
        if (!chunk_takes(c, first_inner, inner) || !meet_needs(s, g, inner))
            break;
        if (inner)
            next->reductor.largest =
                larger(e, next->reductor.largest, s->needs.at[g->first_need + inner - 1].largest);
        if (inner && next->from_cache)
            count_update(s, g, source, inner);
        size_t width = reach(s, group, source->length, inner);
        s->steps[s->members[g->next]] = (step_state){(uint32_t)c->count, (uint32_t)width};
        chunk_add(s, source, inner, width);
    }
    if (!c->count)
        return false;
    for (size_t i = 0; i < c->count; i++) {
        row *tail = row_reserve(e->pool, e->field, s->plan->columns, c->width);
        s->plan->steps.at[members[i]].reductor.tail = tail;
        c->rows[i] = tail->entries;
    }
    compute_chunk(s);
    for (size_t i = 0; i < c->count; i++) {
        step *done = &s->plan->steps.at[members[i]];
        done->reductor.tail = row_finish(e->pool, e->field, done->reductor.tail);
        s->steps[members[i]] = (step_state){NONE, done->reductor.tail->length};
        hand_out(s, done);
    }
    return true;
}

/* Lists the items by the group of their source, keeping their order. */
static void list_members(solver *s, const uint32_t *items, size_t count,
                         multiple (*source_of)(const plan *p, uint32_t item))
{
    const plan *p = s->plan;
    for (size_t i = 0; i < p->groups.count; i++)
        s->groups[i].end = 0;
    for (size_t i = 0; i < count; i++)
        s->groups[source_of(p, items[i]).group].end++;
    uint32_t first = 0;
    for (group_state *g = s->groups; g < s->groups + p->groups.count; g++) {
        g->next = first;
        first += g->end;
        g->end = g->next;
    }
    for (size_t i = 0; i < count; i++)
        s->members[s->groups[source_of(p, items[i]).group].end++] = items[i];
}

static multiple step_source(const plan *p, uint32_t item)
{
    return p->steps.at[item].source;
}

static multiple target_source(const plan *p, uint32_t item)
{
    return p->targets.at[item].tail;
}

static void build_reductors(solver *s)
{
    plan *p = s->plan;
    for (size_t i = 0; i < p->steps.count; i++) {
        step *next = &p->steps.at[i];
        row *source = next->source.tail;
        s->steps[i] = (step_state){NONE, NONE};
        if (next->from_cache && source->length <= s->groups[next->source.group].unchanged) {
            row_relabel(s->e->pool, source, p->columns);
            next->reductor.tail = row_hold(source);
            s->steps[i].width = source->length;
            hand_out(s, next);
        }
    }
    size_t count;
    uint32_t *sorted = plan_sorted_steps(s->e, s->work, &count);
    list_members(s, sorted, count, step_source);
    /* The least reductor that is left needs only finished ones. */
    for (size_t i = 0; i < count; i++)
        if (!p->steps.at[sorted[i]].reductor.tail)
            while (build_chunk(s, p->steps.at[sorted[i]].source.group)) {
            }
}

static void reduce_tails(solver *s, uint32_t group)
{
    group_state *g = &s->groups[group];
    chunk *c = &s->chunk;
    while (g->next < g->end) {
        chunk_start(s, group);
        for (; g->next < g->end && c->count < CHUNK_ROWS; g->next++) {
            uint32_t id = s->members[g->next];
            row *source = s->plan->targets.at[id].tail.tail;
            size_t inner = needs_below(s, g, source->length);
            meet_needs(s, g, inner);
            c->rows[c->count] = matrix_row(&s->plan->result, id);
            chunk_add(s, source, inner, reach(s, group, source->length, inner));
        }
        compute_chunk(s);
    }
}

static void reduce_lead(solver *s, void *result, node lead)
{
    const field *f = s->e->field;
    if (lead.step == NONE) {
        row_set(f, result, lead.column, f->one);
        return;
    }
    const row *tail = s->plan->steps.at[lead.step].reductor.tail;
    row_subtract(&s->e->multiplier, result, tail->entries, tail->length);
    s->e->counters[M5GB_REDUCTION_STEPS]++;
}

static void reduce_targets(solver *s)
{
    plan *p = s->plan;
    matrix_init(s->e->pool, s->e->field, &p->result, p->columns, p->targets.count);
    uint32_t *with_tail = pool_alloc(s->work, p->targets.count, sizeof *with_tail);
    size_t count = 0;
    for (uint32_t i = 0; i < p->targets.count; i++)
        if (p->targets.at[i].tail.tail)
            with_tail[count++] = i;
    list_members(s, with_tail, count, target_source);
    for (uint32_t group = 0; group < p->groups.count; group++)
        reduce_tails(s, group);
    for (size_t i = 0; i < p->targets.count; i++)
        if (p->targets.at[i].lead != NONE)
            reduce_lead(s, matrix_row(&p->result, i), p->nodes.at[p->targets.at[i].lead]);
}

void reduce_through_cache(engine *e, pool *work)
{
    plan *p = e->plan;
    size_t steps = p->steps.count, items = steps + p->targets.count;
    size_t rows = items < CHUNK_ROWS ? items : CHUNK_ROWS;
    solver s = {.e = e, .plan = p, .work = work};
    s.groups = pool_alloc(work, p->groups.count, sizeof *s.groups);
    s.members = pool_alloc(work, items, sizeof *s.members);
    s.steps = pool_alloc(work, steps, sizeof *s.steps);
    s.chunk.sources = pool_alloc(work, rows, sizeof(row *));
    s.chunk.rows = pool_alloc(work, rows, sizeof(void *));
    s.b = pool_alloc(work, steps, sizeof(void *));
    s.b_length = pool_alloc(work, steps, sizeof *s.b_length);
    s.inside = pool_alloc(work, rows, sizeof *s.inside);
    for (uint32_t group = 0; group < p->groups.count; group++)
        describe_group(&s, group);
    build_reductors(&s);
    reduce_targets(&s);
}
