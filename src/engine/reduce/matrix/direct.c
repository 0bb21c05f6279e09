/* Reducing without the cache. The targets lie side by side: each term has a vector of coefficients,
 * one lane per target, so a sparse reductor is subtracted from all of them in vector operations.
 * A slice of reductors is transposed, so that a term collects all that they subtract from it in
 * one sparse product with delayed reduction. */

#include "engine/reduce/matrix/direct.h"

/* A transposed slice of this many entries stays in the processor's cache. */
#define SLICE_ENTRIES 400000
#define SLICE_ENTRIES_WHEN_SHORT (SLICE_ENTRIES / 16)
/* The kernels keep the sums of this many bytes of a vector in registers. */
#define STRIP_BYTES 256
#define WORK_PER_SWEEP 20000000 /* between polls */

typedef struct {
    engine *e;
    const plan *plan;
    pool *work;
    const field *field;
    /* The lanes are cut into strips, which are independent. A strip has one vector per node. */
    size_t strips, lanes, vector_bytes;
    unsigned char *vectors;

    /* The slice. `touched` lists the nodes that it subtracts from. Each has `counts` entries in
     * `reductors` and `coefficients`, up to its place in `ends`: the nodes whose vectors it
     * subtracts, and the factors. */
    uint32_t *touched, *counts, *ends;
    size_t touched_count, entries;
    uint32_t *reductors;
    void *coefficients;
} sweeper;

static void *vector_of(const sweeper *s, size_t strip, uint32_t node)
{
    return s->vectors + (strip * s->plan->nodes.count + node) * s->vector_bytes;
}

static void load_targets(sweeper *s)
{
    const field *f = s->field;
    for (size_t i = 0; i < s->plan->targets.count; i++) {
        const target *t = &s->plan->targets.at[i];
        size_t strip = i / s->lanes, lane = i % s->lanes;
        if (t->lead != NONE)
            row_set(f, vector_of(s, strip, t->lead), lane, f->one);
        row *tail = t->tail.tail;
        if (!tail)
            continue;
        row_find_support(s->e->pool, f, tail);
        const uint32_t *nodes = group_nodes(s->plan, t->tail.group);
        for (size_t j = 0; j < tail->weight; j++)
            row_set(f, vector_of(s, strip, nodes[tail->support[j]]), lane,
                    scalar_at(f, tail->support_values, j));
        run_spend(s->e->run, 4 * (uint64_t)tail->weight);
    }
}

static bool is_zero_node(const sweeper *s, uint32_t node)
{
    for (size_t strip = 0; strip < s->strips; strip++)
        if (row_extent(s->field, vector_of(s, strip, node), s->lanes))
            return false;
    return true;
}

/* Takes steps from the end of `sorted` into the slice, counts their entries per node, and leaves
 * them in `taken`. A reductor whose term has cancelled or never appeared is left out. */
static size_t take_slice(sweeper *s, const uint32_t *sorted, size_t *left, uint32_t *taken,
                         size_t room)
{
    const plan *p = s->plan;
    size_t count = 0;
    s->entries = 0;
    for (; *left; --*left) {
        const step *next = &p->steps.at[sorted[*left - 1]];
        row *tail = next->source.tail;
        if (s->entries + tail->weight > room)
            break;
        if (!s->counts[next->node] && is_zero_node(s, next->node))
            continue;
        row_find_support(s->e->pool, s->field, tail);
        const uint32_t *nodes = group_nodes(p, next->source.group), *support = tail->support;
        uint32_t *counts = s->counts;
        for (size_t j = 0, weight = tail->weight; j < weight; j++)
            counts[nodes[support[j]]]++;
        s->entries += tail->weight;
        taken[count++] = sorted[*left - 1];
    }
    return count;
}

/* Gives the node its range of entries, if it has any. */
static void touch(sweeper *s, uint32_t node, size_t *offset)
{
    if (!s->counts[node])
        return;
    s->touched[s->touched_count++] = node;
    s->ends[node] = (uint32_t)*offset;
    *offset += s->counts[node];
    s->counts[node] = 0;
}

/* Deals one reductor's entries out to the nodes that they subtract from. */
static inline void spread(sweeper *s, const step *next, size_t size)
{
    const row *tail = next->source.tail;
    const uint32_t *nodes = group_nodes(s->plan, next->source.group), *support = tail->support;
    const char *values = tail->support_values;
    uint32_t *ends = s->ends, *reductors = s->reductors, node = next->node;
    char *coefficients = s->coefficients;
    for (size_t j = 0, weight = tail->weight; j < weight; j++) {
        size_t place = ends[nodes[support[j]]]++;
        reductors[place] = node;
        memcpy(coefficients + place * size, values + j * size, size);
    }
}

static void transpose_slice(sweeper *s, const uint32_t *taken, size_t count)
{
    const plan *p = s->plan;
    size_t offset = 0;
    s->touched_count = 0;
    /* The slice's own terms come first, from the largest down: the others need their final values.
     */
    for (size_t i = 0; i < count; i++)
        touch(s, p->steps.at[taken[i]].node, &offset);
    for (uint32_t node = 0; node < p->nodes.count; node++)
        touch(s, node, &offset);
    for (size_t i = 0; i < count; i++) {
        const step *next = &p->steps.at[taken[i]];
        /* Constant sizes turn memcpy into one move. */
        if (s->field->size == 4)
            spread(s, next, 4);
        else if (s->field->size == 2)
            spread(s, next, 2);
        else if (s->field->size == 1)
            spread(s, next, 1);
        else
            spread(s, next, s->field->size);
    }
    run_spend(s->e->run, 4 * s->entries + p->nodes.count);
}

typedef struct {
    const sweeper *sweeper;
    size_t first, end; /* of the touched nodes */
} sweep_range;

static size_t first_entry(const sweeper *s, size_t touched)
{
    return touched ? s->ends[s->touched[touched - 1]] : 0;
}

static void sweep_strip(void *context, size_t strip, unsigned worker)
{
    (void)worker;
    const sweep_range *range = context;
    const sweeper *s = range->sweeper;
    size_t used = s->plan->targets.count - strip * s->lanes;
    sparse_product product = {.width = used < s->lanes ? row_padded(s->field, used) : s->lanes,
                              .b = vector_of(s, strip, 0),
                              .b_stride = s->vector_bytes};
    for (size_t i = range->first; i < range->end; i++) {
        size_t first = first_entry(s, i);
        product.c = vector_of(s, strip, s->touched[i]);
        product.inner = s->ends[s->touched[i]] - first;
        product.a = scalar_at(s->field, s->coefficients, first);
        product.index = s->reductors + first;
        s->e->multiplier.kernel.submul_sparse(s->field, &product);
    }
}

static void sweep(sweeper *s)
{
    multiplier *m = &s->e->multiplier;
    size_t lanes = row_padded(s->field, s->plan->targets.count);
    size_t most = 1 + WORK_PER_SWEEP / (1 + multiplier_work(m, lanes));
    for (sweep_range range = {s, 0, 0}; range.first < s->touched_count; range.first = range.end) {
        size_t first = first_entry(s, range.first);
        while (range.end < s->touched_count && first_entry(s, range.end) - first < most)
            range.end++;
        uint64_t multiply_adds = (first_entry(s, range.end) - first) * lanes;
        multiplier_for(m, multiplier_work(m, multiply_adds), s->strips, sweep_strip, &range);
        multiplier_count(m, multiply_adds);
    }
}

static void count_steps(sweeper *s, const uint32_t *taken, size_t count)
{
    for (size_t strip = 0; strip < s->strips; strip++)
        for (size_t i = 0; i < count; i++)
            s->e->counters[M5GB_REDUCTION_STEPS] += row_weight(
                s->field, vector_of(s, strip, s->plan->steps.at[taken[i]].node), s->lanes);
}

/* Columns that are zero in every target are left out. */
static void store_result(sweeper *s)
{
    engine *e = s->e;
    plan *p = e->plan;
    const field *f = s->field;
    layout *columns = p->columns;
    uint32_t count = 0;
    for (size_t i = 0; i < columns->length; i++)
        if (!is_zero_node(s, p->node_of.at[columns->terms[i]]))
            columns->terms[count++] = columns->terms[i];
    columns->length = count;
    matrix_init(e->pool, f, &p->result, columns, p->targets.count);
    uint32_t *lanes = pool_alloc(s->work, s->lanes, sizeof *lanes);
    void *values = pool_alloc(s->work, s->lanes, f->size);
    for (size_t strip = 0; strip < s->strips; strip++) {
        for (size_t i = 0; i < count; i++) {
            const void *vector = vector_of(s, strip, p->node_of.at[columns->terms[i]]);
            size_t weight = row_support(f, lanes, values, vector, s->lanes);
            for (size_t j = 0; j < weight; j++)
                row_set(f, matrix_row(&p->result, strip * s->lanes + lanes[j]), i,
                        scalar_at(f, values, j));
        }
        run_spend(e->run, count * s->lanes);
    }
}

void solve_directly(engine *e, pool *work)
{
    const plan *p = e->plan;
    const field *f = e->field;
    sweeper s = {.e = e, .plan = p, .work = work, .field = f};
    size_t widest = row_padded(f, f->packed ? 8 * STRIP_BYTES : 1 + (STRIP_BYTES - 1) / f->size);
    s.lanes = row_padded(f, p->targets.count + !p->targets.count);
    s.lanes = s.lanes < widest ? s.lanes : widest;
    s.strips = (p->targets.count + s.lanes - 1) / s.lanes;
    s.vector_bytes = row_bytes(f, s.lanes);
    unsigned char *memory = pool_zalloc(work, 1 + s.strips * p->nodes.count, s.vector_bytes);
    /* Wide vectors start on cache lines, for which the block has one vector to spare. */
    s.vectors = memory + (s.vector_bytes < 64 ? 0 : -(uintptr_t)memory % 64);
    run_spend(e->run, s.strips * p->nodes.count * s.vector_bytes / 8);
    load_targets(&s);

    size_t left,
        total = 0,
        room = e->strategy.block_limit == SIZE_MAX ? SLICE_ENTRIES : SLICE_ENTRIES_WHEN_SHORT;
    uint32_t *sorted = plan_sorted_steps(e, work, &left);
    for (size_t i = 0; i < left; i++) {
        size_t weight = p->steps.at[i].source.tail->weight;
        total += weight;
        room = weight > room ? weight : room;
    }
    room = total < room ? total : room;
    uint32_t *taken = pool_alloc(work, left, sizeof *taken);
    s.counts = pool_zalloc(work, 3 * p->nodes.count, sizeof *s.counts);
    s.ends = s.counts + p->nodes.count;
    s.touched = s.ends + p->nodes.count;
    s.reductors = pool_alloc(work, room, sizeof *s.reductors);
    s.coefficients = pool_alloc(work, room, f->size);
    while (left) {
        size_t count = take_slice(&s, sorted, &left, taken, room);
        transpose_slice(&s, taken, count);
        sweep(&s);
        count_steps(&s, taken, count);
    }
    store_result(&s);
}
