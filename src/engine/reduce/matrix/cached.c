/* Reducing through the cache. The rows of a group have their reducible terms in the same places, so
 * a window of them is brought up to date by matrix products: C = B - A * M, where B and A are the
 * rows' irreducible and reducible parts.
 *
 * The members of a group are the steps or targets that are its multiples, and a window is some
 * consecutive members. A need is a reducible position of a group. It is met once the reductor of
 * that position is finished. */

#include "engine/reduce/matrix/cached.h"

#include "engine/state/basis.h"
#include "engine/state/reductors.h"

/* Enough rows to share the packing of M, and few enough that A stays small. */
#define WINDOW_ROWS 384
/* A window of LEAST_WINDOW_ROWS rows may end early. */
#define LEAST_WINDOW_ROWS 64
/* Where groups wait on each other, a row is finished alone. This many finished reductors are worth
 * applying to the rest of its window too, which keeps most of the work in large products. */
#define WORTH_APPLYING_AHEAD 40
#define ROWS_PER_TASK 16 /* when threads share a window */

typedef struct {
    uint32_t position, step;
    signature largest; /* over the reductors up to it */
} need;

typedef struct {
    size_t first_need, first_kept, first_moved; /* where its parts of the solver's lists begin */
    uint32_t needs, kept_spans, moved_spans;
    uint32_t unchanged; /* rows up to this length are the same over the new columns */
    uint32_t ready;     /* the needs before this one are met */

    /* Its members: those in [first, next) are finished, and [first, opened) are the window. */
    uint32_t first, next, opened, end;
    uint32_t inner, width; /* of the window's A and C */
    uint32_t applied;      /* the needs that the whole window has had */
    void *a;
} group_state;

typedef struct {
    uint32_t item;  /* a step or a target */
    uint32_t inner; /* the needs within its length */
    row *source;
} member;

typedef struct {
    engine *e;
    macaulay_matrix *macaulay;
    pool *work;
    group_state *groups;
    LIST(need) needs;
    span_list kept, moved; /* from positions into the columns, and into A */
    member *members;       /* by group */
    void **rows;           /* per member, its row of C */
    const void **b;        /* the rows of M in one product */
    uint32_t *b_length;
    const group_state *shared; /* whose window the threads are at */
    uint32_t measured_end;
} solver;

static void describe_group(solver *s, uint32_t id)
{
    const macaulay_matrix *p = s->macaulay;
    const group *from = &p->groups.at[id];
    const uint32_t *nodes = from->nodes, mapped = from->mapped;
    group_state *g = &s->groups[id];
    *g = (group_state){
        .first_need = s->needs.count, .first_kept = s->kept.count, .first_moved = s->moved.count};
    for (uint32_t i = 0; i < mapped; i++) {
        if (group_has_gap(from, i))
            continue;
        node n = p->nodes.at[nodes[i]];
        if (n.step == NONE) {
            spans_add(s->work, &s->kept, g->first_kept, i, n.column);
            g->unchanged += n.column == i && g->unchanged == i;
        } else {
            spans_add(s->work, &s->moved, g->first_moved, i, g->needs++);
            LIST_PUSH(s->work, s->needs, (need){.position = i, .step = n.step});
        }
    }
    g->kept_spans = (uint32_t)(s->kept.count - g->first_kept);
    g->moved_spans = (uint32_t)(s->moved.count - g->first_moved);
    run_spend(s->e->run, 8 * (uint64_t)mapped + 50);
}

static uint32_t needs_below(const solver *s, const group_state *g, uint32_t length)
{
    uint32_t low = 0, high = g->needs;
    while (low < high) {
        uint32_t middle = (low + high) / 2;
        if (s->needs.at[g->first_need + middle].position < length)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static term term_of_step(const macaulay_matrix *p, uint32_t step)
{
    return p->nodes.at[p->steps.at[step].node].term;
}

static uint32_t columns_below(const solver *s, term t)
{
    const layout *columns = s->macaulay->columns;
    uint32_t low = 0, high = columns->length;
    while (low < high) {
        uint32_t middle = (low + high) / 2;
        if (terms_compare(s->e->table, columns->terms[middle], t) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Lists the items by the group of their source, keeping their order. */
static void list_members(solver *s, const uint32_t *items, size_t count, bool targets)
{
    const macaulay_matrix *p = s->macaulay;
    for (size_t i = 0; i < p->groups.count; i++)
        s->groups[i].end = 0;
    for (size_t i = 0; i < count; i++)
        s->groups[(targets ? p->targets.at[items[i]].tail : p->steps.at[items[i]].source).group]
            .end++;
    uint32_t first = 0;
    for (group_state *g = s->groups; g < s->groups + p->groups.count; g++) {
        g->next = g->opened = first;
        first += g->end;
        g->end = g->next;
    }
    for (size_t i = 0; i < count; i++) {
        multiple source = targets ? p->targets.at[items[i]].tail : p->steps.at[items[i]].source;
        group_state *g = &s->groups[source.group];
        s->members[g->end++] =
            (member){items[i], needs_below(s, g, source.tail->length), source.tail};
    }
}

/* Rows of very different lengths would multiply many zeros, so they end a window. */
static void choose_window(solver *s, group_state *g)
{
    uint32_t shortest = s->members[g->next].inner;
    g->first = g->next;
    g->inner = g->applied = 0;
    for (; g->opened < g->end && g->opened - g->first < WINDOW_ROWS; g->opened++) {
        const member *m = &s->members[g->opened];
        if (g->opened - g->first >= LEAST_WINDOW_ROWS && m->inner > shortest + shortest / 2 + 16)
            break;
        g->inner = m->inner > g->inner ? m->inner : g->inner;
        if (m->inner)
            s->e->counters[M5GB_REDUCTION_STEPS] +=
                (uint64_t)m->inner * m->source->weight / m->source->length;
    }
}

static void split_rows(void *context, size_t task, unsigned worker)
{
    (void)worker;
    const solver *s = context;
    const field *f = s->e->field;
    const group_state *g = s->shared;
    size_t first = g->first + ROWS_PER_TASK * task;
    for (size_t i = first; i < g->opened && i < first + ROWS_PER_TASK; i++) {
        const row *source = s->members[i].source;
        memset(s->rows[i], 0, row_bytes(f, g->width));
        row_copy_spans(f, s->rows[i], source->entries, source->length, s->kept.at + g->first_kept,
                       g->kept_spans);
        if (!g->inner)
            continue;
        void *a = memset(scalar_at(f, g->a, (i - g->first) * g->inner), 0, g->inner * f->size);
        row_unpack_spans(f, a, source->entries, source->length, s->moved.at + g->first_moved,
                         g->moved_spans);
    }
}

/* Fills C with B, and A. */
static void split_window(solver *s, group_state *g)
{
    engine *e = s->e;
    size_t count = g->opened - g->first;
    pool_free(s->work, g->a);
    g->a = g->inner ? pool_alloc(s->work, count * g->inner, e->field->size) : NULL;
    s->shared = g;
    uint64_t work = count * (100 + row_bytes(e->field, g->width + g->inner) / 4);
    team_share(e->run, work, (count + ROWS_PER_TASK - 1) / ROWS_PER_TASK, split_rows, s);
    run_spend(e->run, work);
}

/* Passes the needs that have been met since the last call. */
static void advance_ready(solver *s, group_state *g)
{
    const engine *e = s->e;
    for (; g->ready < g->needs; g->ready++) {
        need *n = &s->needs.at[g->first_need + g->ready];
        const step *met = &s->macaulay->steps.at[n->step];
        if (!met->finished)
            return;
        n->largest = met->reductor.largest;
        if (e->regular_only && g->ready && engine_compare(e, n[-1].largest, n->largest) > 0)
            n->largest = n[-1].largest;
    }
}

/* Applies the needs [applied, inner) to the members [next, end). */
static void subtract(solver *s, const group_state *g, uint32_t end, uint32_t inner)
{
    const field *f = s->e->field;
    if (inner <= g->applied)
        return;
    for (size_t j = g->applied; j < inner; j++) {
        const row *tail = s->macaulay->steps.at[s->needs.at[g->first_need + j].step].reductor.tail;
        s->b[j] = tail->entries;
        s->b_length[j] = (uint32_t)row_padded(f, tail->length);
    }
    const void *a = scalar_at(f, g->a, (size_t)(g->next - g->first) * g->inner + g->applied);
    multiplier_submul(&s->e->multiplier,
                      &(block_product){end - g->next, inner - g->applied, s->rows + g->next, a,
                                       g->inner, s->b + g->applied, s->b_length + g->applied, 0,
                                       row_padded(f, g->width), false});
}

static void drop_source(solver *s, step *done)
{
    row_release(s->e->pool, done->source.tail);
    done->source.tail = NULL;
}

static void publish(solver *s, uint32_t id)
{
    engine *e = s->e;
    step *done = &s->macaulay->steps.at[id];
    INVARIANT(e->run,
              !e->regular_only || engine_compare(e, done->reductor.largest, e->current) < 0);
    done->finished = true;
    update_m(e, term_of_step(s->macaulay, id), done->reductor);
    drop_source(s, done);
    if (e->probe.reductor_finished)
        e->probe.reductor_finished(e, term_of_step(s->macaulay, id), &done->reductor);
}

/* Lines 6 and 12 of Algorithm 3: a reductor is out of date because the basis has grown since its
 * generation, or else because the signature has passed its flag. */
static void count_update(solver *s, const row *old, const need *last)
{
    bool newer =
        basis_divisor(s->e, term_of_step(s->macaulay, last->step)) >= old->layout->generation;
    s->e->counters[newer ? M5GB_GENERATION_UPDATES : M5GB_FLAG_UPDATES]++;
}

static void measure_rows(void *context, size_t task, unsigned worker)
{
    (void)worker;
    const solver *s = context;
    size_t first = s->shared->next + ROWS_PER_TASK * task;
    for (size_t i = first; i < s->measured_end && i < first + ROWS_PER_TASK; i++)
        row_measure(s->e->field, s->macaulay->steps.at[s->members[i].item].reductor.tail);
}

static void measure_window(solver *s, const group_state *g, uint32_t end)
{
    size_t count = end - g->next;
    s->shared = g;
    s->measured_end = end;
    team_share(s->e->run, count * row_bytes(s->e->field, g->width) / 8,
               (count + ROWS_PER_TASK - 1) / ROWS_PER_TASK, measure_rows, s);
}

static void finish_reductor(solver *s, const group_state *g, const member *m)
{
    engine *e = s->e;
    step *done = &s->macaulay->steps.at[m->item];
    const need *last = m->inner ? &s->needs.at[g->first_need + m->inner - 1] : NULL;
    if (last && e->regular_only && engine_compare(e, last->largest, done->reductor.largest) > 0)
        done->reductor.largest = last->largest;
    if (last && done->from_cache)
        count_update(s, m->source, last);
    done->reductor.tail = row_trim(e->pool, e->field, done->reductor.tail);
    publish(s, m->item);
}

static void open_reductors(solver *s, group_state *g)
{
    choose_window(s, g);
    g->width = columns_below(s, term_of_step(s->macaulay, s->members[g->opened - 1].item));
    for (uint32_t i = g->first; i < g->opened; i++) {
        row *tail = row_reserve(s->e->pool, s->e->field, s->macaulay->columns, g->width);
        s->macaulay->steps.at[s->members[i].item].reductor.tail = tail;
        s->rows[i] = tail->entries;
    }
    split_window(s, g);
}

/* Finishes the group's next reductors for as long as their needs are met. */
static void build_group(solver *s, group_state *g)
{
    while (g->next < g->end) {
        advance_ready(s, g);
        if (s->members[g->next].inner > g->ready)
            return;
        if (g->next == g->opened)
            open_reductors(s, g);
        uint32_t ready = g->ready < g->inner ? g->ready : g->inner, end = g->next;
        while (end < g->opened && s->members[end].inner <= ready)
            end++;
        bool ahead = ready - g->applied >= WORTH_APPLYING_AHEAD;
        subtract(s, g, ahead ? g->opened : end, ready);
        if (ahead)
            g->applied = ready;
        measure_window(s, g, end);
        for (; g->next < end; g->next++)
            finish_reductor(s, g, &s->members[g->next]);
    }
    pool_free(s->work, g->a);
    g->a = NULL;
}

static void build_reductors(solver *s)
{
    macaulay_matrix *p = s->macaulay;
    for (uint32_t i = 0; i < p->steps.count; i++) {
        step *next = &p->steps.at[i];
        row *source = next->source.tail;
        if (s->e->regular_only && !next->has_signature)
            next->reductor.largest = signature_times(
                s->e->table, p->groups.at[next->source.group].multiplier, next->reductor.largest);
        /* A cached row that has no reducible term, and whose terms kept their places, is done. */
        if (next->from_cache && source->length <= s->groups[next->source.group].unchanged) {
            row_relabel(s->e->pool, source, p->columns);
            next->reductor.tail = row_hold(source);
            publish(s, i);
        }
    }
    size_t count;
    uint32_t *sorted = macaulay_sorted_steps(s->e, s->work, &count);
    list_members(s, sorted, count, false);
    /* The least reductor that is left needs only finished ones. */
    for (size_t i = 0; i < count; i++)
        if (!p->steps.at[sorted[i]].finished)
            build_group(s, &s->groups[p->steps.at[sorted[i]].source.group]);
}

static void reduce_tails(solver *s, group_state *g)
{
    for (; g->next < g->end; g->next = g->opened) {
        choose_window(s, g);
        g->width = s->macaulay->columns->length;
        for (uint32_t i = g->first; i < g->opened; i++)
            s->rows[i] = matrix_row(&s->macaulay->result, s->members[i].item);
        split_window(s, g);
        subtract(s, g, g->opened, g->inner);
    }
    pool_free(s->work, g->a);
}

static void reduce_lead(solver *s, void *result, node lead)
{
    const field *f = s->e->field;
    if (lead.step == NONE) {
        row_set(f, result, lead.column, f->one);
        return;
    }
    const row *tail = s->macaulay->steps.at[lead.step].reductor.tail;
    row_submul(&s->e->multiplier, result, f->one, tail->entries, tail->length);
    s->e->counters[M5GB_REDUCTION_STEPS]++;
}

static void reduce_targets(solver *s)
{
    macaulay_matrix *p = s->macaulay;
    matrix_reserve(s->e->pool, s->e->field, &p->result, p->columns, p->targets.count);
    uint32_t *with_tail = pool_alloc(s->work, p->targets.count, sizeof *with_tail);
    size_t count = 0;
    for (uint32_t i = 0; i < p->targets.count; i++)
        if (p->targets.at[i].tail.tail)
            with_tail[count++] = i;
        else
            memset(matrix_row(&p->result, i), 0, p->result.stride);
    list_members(s, with_tail, count, true);
    for (uint32_t group = 0; group < p->groups.count; group++)
        reduce_tails(s, &s->groups[group]);
    for (size_t i = 0; i < p->targets.count; i++)
        if (p->targets.at[i].lead != NONE)
            reduce_lead(s, matrix_row(&p->result, i), p->nodes.at[p->targets.at[i].lead]);
}

void solve_through_cache(engine *e, pool *work)
{
    macaulay_matrix *p = e->macaulay;
    size_t steps = p->steps.count, items = steps + p->targets.count;
    solver s = {.e = e, .macaulay = p, .work = work};
    s.groups = pool_alloc(work, p->groups.count, sizeof *s.groups);
    s.members = pool_alloc(work, items, sizeof *s.members);
    s.rows = pool_alloc(work, items, sizeof(void *));
    s.b = pool_alloc(work, steps, sizeof(void *));
    s.b_length = pool_alloc(work, steps, sizeof *s.b_length);
    for (uint32_t group = 0; group < p->groups.count; group++)
        describe_group(&s, group);
    build_reductors(&s);
    reduce_targets(&s);
}
