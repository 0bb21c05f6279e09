/* Reducing by a finished basis. */
#include "engine/normal_forms.h"

#include "base/sort.h"
#include "engine/basis.h"
#include "engine/convert.h"
#include "engine/reduce.h"

#define BLOCK_TARGETS 1024

typedef struct job job;
struct job {
    size_t count, done, taken;
    void (*add)(engine *e, job *j, size_t i);
    void (*deliver)(engine *e, job *j, size_t i, size_t row);
    /* Whether a block may as well end before i. */
    bool (*is_boundary)(engine *e, job *j, size_t i);

    uint32_t *items;
    translator in, out;
    const polys *input;
    polys *output;
};

static size_t fill_plan(engine *e, void *context, size_t limit)
{
    job *j = context;
    for (j->taken = 0; j->taken < limit && j->done + j->taken < j->count; j->taken++) {
        if (plan_is_full(e) ||
            (j->taken >= 64 && j->is_boundary && j->is_boundary(e, j, j->done + j->taken)))
            break;
        j->add(e, j, j->done + j->taken);
    }
    return j->count - j->done - j->taken;
}

static void run_job(engine *e, job *j)
{
    for (; j->done < j->count; j->done += j->taken) {
        reduce(e, fill_plan, j, BLOCK_TARGETS);
        for (size_t row = 0; row < j->taken; row++)
            j->deliver(e, j, j->done + row, row);
    }
}

static void add_tail(engine *e, job *j, size_t i)
{
    const element *g = &e->basis.at[j->items[i]];
    row *cached = state_of(e, g->lead)->cached.tail;
    plan_add(e, TERM_ONE, TERM_NONE, cached ? cached : g->tail);
}

static void deliver_element(engine *e, job *j, size_t i, size_t row)
{
    export_row(e, &j->out, j->output, e->basis.at[j->items[i]].lead, row);
}

static int by_lead(const void *context, uint32_t a, uint32_t b)
{
    const engine *e = context;
    return terms_compare(e->table, e->basis.at[a].lead, e->basis.at[b].lead);
}

static void start_output(engine *e, job *j, pool *p)
{
    j->output = polys_new(p, e->field, e->table->order);
    j->out = (translator){e->pool, e->table, j->output->table, {0}};
}

polys *reduced_basis(engine *e, pool *p)
{
    job j = {.count = e->minimal.count, .add = add_tail, .deliver = deliver_element};
    j.items = pool_alloc(e->pool, j.count, sizeof *j.items);
    for (size_t i = 0; i < j.count; i++)
        j.items[i] = e->minimal.at[i].id;
    sort_ids(e->pool, j.items, j.count, by_lead, e);
    start_output(e, &j, p);
    run_job(e, &j);
    return j.output;
}

polys *engine_interreduce(pool *p, const polys *basis)
{
    engine *e = engine_open(pool_run(p), basis);
    import_basis(e, basis);
    polys *result = reduced_basis(e, p);
    engine_close(e);
    return result;
}

static void add_polynomial(engine *e, job *j, size_t i)
{
    row *f = import_row(e, &j->in, &j->input->at[i]);
    plan_add(e, TERM_ONE, TERM_NONE, f);
    row_release(e->pool, f);
}

static void deliver_polynomial(engine *e, job *j, size_t i, size_t row)
{
    (void)i;
    export_row(e, &j->out, j->output, TERM_NONE, row);
}

polys *engine_normal_forms(pool *p, const polys *basis, const polys *targets)
{
    engine *e = engine_open(pool_run(p), basis);
    import_basis(e, basis);
    job j = {.count = targets->count,
             .add = add_polynomial,
             .deliver = deliver_polynomial,
             .in = {e->pool, targets->table, e->table, {0}},
             .input = targets};
    start_output(e, &j, p);
    run_job(e, &j);
    engine_close(e);
    return j.output;
}

typedef struct {
    job job;
    term *targets;
    uint32_t *columns; /* the place in the staircase of the terms before `known` */
    size_t known;
    void *const *rows;
    span_list spans;
} term_job;

static term target_of(job *j, size_t i)
{
    return ((term_job *)j)->targets[j->items[i]];
}

static void add_term(engine *e, job *j, size_t i)
{
    plan_add(e, TERM_ONE, target_of(j, i), NULL);
}

/* One degree at a time, so that the next finds reductors to chain to. */
static bool is_new_degree(engine *e, job *j, size_t i)
{
    return terms_degree(e->table, target_of(j, i)) != terms_degree(e->table, target_of(j, i - 1));
}

static void deliver_term(engine *e, job *j, size_t i, size_t row)
{
    term_job *t = (term_job *)j;
    const matrix *result = &e->plan->result;
    if (!row) {
        t->spans.count = 0;
        for (uint32_t from = 0; from < result->columns->length; from++) {
            term column = result->columns->terms[from];
            if (column < t->known && t->columns[column] != NONE)
                spans_add(e->pool, &t->spans, 0, from, t->columns[column]);
        }
    }
    row_copy_spans(e->field, t->rows[j->items[i]], matrix_row(result, row), result->columns->length,
                   t->spans.at, t->spans.count);
}

static int by_target(const void *context, uint32_t a, uint32_t b)
{
    const term_job *t = context;
    return terms_compare(t->job.in.to, t->targets[a], t->targets[b]);
}

void engine_term_forms(run *r, const polys *basis, const term *targets, size_t count,
                       const term *staircase, size_t width, void *const *rows)
{
    engine *e = engine_open(r, basis);
    import_basis(e, basis);
    term_job t = {.job = {.count = count,
                          .add = add_term,
                          .deliver = deliver_term,
                          .is_boundary = is_new_degree,
                          .in = {e->pool, basis->table, e->table, {0}}},
                  .rows = rows};
    t.known = e->table->count + width;
    t.columns =
        memset(pool_alloc(e->pool, t.known, sizeof *t.columns), 0xff, t.known * sizeof *t.columns);
    for (uint32_t i = 0; i < width; i++)
        t.columns[translate(&t.job.in, staircase[i])] = i;
    t.targets = pool_alloc(e->pool, count, sizeof *t.targets);
    t.job.items = pool_alloc(e->pool, count, sizeof *t.job.items);
    for (uint32_t i = 0; i < count; i++) {
        t.targets[i] = translate(&t.job.in, targets[i]);
        t.job.items[i] = i;
    }
    sort_ids(e->pool, t.job.items, count, by_target, &t);
    run_job(e, &t.job);
    engine_close(e);
}
