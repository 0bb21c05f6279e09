#include "engine/normal_forms.h"

#include "base/sort.h"
#include "engine/reduce/reduce.h"
#include "engine/state/convert.h"

typedef struct {
    normal_form_task task;
    uint32_t *order; /* of the minimal elements, by lead */
    translator out;
    polys *basis;
} basis_task;

static const element *minimal_element(const engine *e, size_t i)
{
    return &e->basis.at[e->minimal.at[i].id];
}

/* The reductor of the lead is at least as far reduced as the element. */
static lead_and_tail element_tail(engine *e, normal_form_task *task, size_t i)
{
    const element *g = minimal_element(e, ((basis_task *)task)->order[i]);
    row *cached = state_of(e, g->lead)->cached.tail;
    return (lead_and_tail){TERM_NONE, cached ? cached : g->tail};
}

static void deliver_element(engine *e, normal_form_task *task, size_t i, const layout *columns,
                            bool new_columns, const void *entries)
{
    (void)new_columns;
    basis_task *t = (basis_task *)task;
    export_row(e, &t->out, t->basis, minimal_element(e, t->order[i])->lead, columns, entries);
}

static int by_lead(const void *context, uint32_t a, uint32_t b)
{
    const engine *e = context;
    return terms_compare(e->table, minimal_element(e, a)->lead, minimal_element(e, b)->lead);
}

polys *reduced_basis(engine *e, pool *p)
{
    basis_task t = {.task = {e->minimal.count, element_tail, deliver_element, false}};
    t.order = sorted_indices(e->pool, e->minimal.count, by_lead, e);
    t.basis = polys_new(p, e->field, e->table->order);
    t.out = (translator){e->pool, e->table, t.basis->table, {0}};
    reduce_to_normal_forms(e, &t.task);
    return t.basis;
}

typedef struct {
    normal_form_task task;
    const term_table *table;
    term *targets;
    uint32_t *order; /* of the targets, increasing */
    /* The place in the staircase, or NONE, for each term before `known`. */
    uint32_t *places;
    size_t known;
    void *const *rows;
    span_list spans; /* from the last columns into the staircase */
} term_task;

static lead_and_tail term_target(engine *e, normal_form_task *task, size_t i)
{
    (void)e;
    const term_task *t = (term_task *)task;
    return (lead_and_tail){t->targets[t->order[i]], NULL};
}

static void deliver_term(engine *e, normal_form_task *task, size_t i, const layout *columns,
                         bool new_columns, const void *entries)
{
    term_task *t = (term_task *)task;
    if (new_columns) {
        t->spans.count = 0;
        for (uint32_t from = 0; from < columns->length; from++) {
            term column = columns->terms[from];
            if (column < t->known && t->places[column] != NONE)
                spans_add(e->pool, &t->spans, 0, from, t->places[column]);
        }
    }
    row_copy_spans(e->field, t->rows[t->order[i]], entries, columns->length, t->spans.at,
                   t->spans.count);
}

static int by_target(const void *context, uint32_t a, uint32_t b)
{
    const term_task *t = context;
    return terms_compare(t->table, t->targets[a], t->targets[b]);
}

void term_forms(engine *e, const term_table *table, const term *targets, size_t count,
                const term *staircase, size_t width, void *const *rows)
{
    translator in = {e->pool, table, e->table, {0}};
    term_task t = {
        .task = {count, term_target, deliver_term, true}, .table = e->table, .rows = rows};
    t.known = e->table->count + width;
    t.places =
        memset(pool_alloc(e->pool, t.known, sizeof *t.places), 0xff, t.known * sizeof *t.places);
    for (uint32_t i = 0; i < width; i++)
        t.places[translate(&in, staircase[i])] = i;
    t.targets = pool_alloc(e->pool, count, sizeof *t.targets);
    for (size_t i = 0; i < count; i++)
        t.targets[i] = translate(&in, targets[i]);
    t.order = sorted_indices(e->pool, count, by_target, &t);
    reduce_to_normal_forms(e, &t.task);
}
