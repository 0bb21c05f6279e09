/* Reducing without the cache. The targets lie side by side: each term has a vector of coefficients,
 * one lane per target, so a sparse reductor is subtracted from all of them in vector operations.
 * Slice by slice, each term collects what the reductors subtract from it.
 *
 * The lanes are cut into strips, which are independent. A wave is the strips that go through the
 * slices together. */

#include "engine/reduce/matrix/direct.h"

#include "engine/reduce/matrix/combine.h"
#include "engine/reduce/matrix/slice.h"
#include "field/sizes.h"

/* Larger slices give longer sums, and smaller ones stay in the processor's cache. */
#define ENTRIES_PER_PLACE 12
#define LEAST_SLICE_ENTRIES 200000
#define MOST_SLICE_ENTRIES 2000000
#define SLICE_ENTRIES_WHEN_SHORT 25000
/* The kernels keep the sums of this many bytes of a vector in registers. */
#define STRIP_BYTES 256
#define WORK_PER_SWEEP 20000000 /* between polls */
#define WORK_PER_ENTRY 4        /* of transposing */
#define LINES_AHEAD 4           /* whose vectors are fetched */
#define PARTS_PER_THREAD 4

typedef struct {
    engine *e;
    pool *work;
    const field *field;
    placed_rows matrix;
    size_t count;         /* of the results, each in one lane */
    const matrix *shares; /* if the results are combinations: each target's share in them */

    size_t strips, lanes, vector_bytes;
    char *column_vectors; /* for each strip */
    char *row_vectors;    /* for each strip of the wave */
    size_t wave, wave_strips;
    uint32_t *first_rows; /* for each strip: its vectors before this place stay zero */
    atomic_uint_fast64_t steps;

    LIST(slice) slices;
    size_t batch; /* the first of the slices that are being transposed */
    slice_room *rooms;

    /* What is being swept: some lines of a slice, in so many parts. */
    const slice *swept;
    size_t first_line, end_line, parts;
} sweeper;

static size_t column_count(const sweeper *s)
{
    return s->matrix.places - s->matrix.row_count;
}

static char *column_vector(const sweeper *s, size_t strip, size_t column)
{
    return s->column_vectors + (strip * column_count(s) + column) * s->vector_bytes;
}

static char *vector_at(const sweeper *s, size_t strip, size_t place)
{
    size_t rows = s->matrix.row_count;
    return place < rows ? s->row_vectors + ((strip - s->wave) * rows + place) * s->vector_bytes
                        : column_vector(s, strip, place - rows);
}

static size_t lanes_in(const sweeper *s, size_t strip)
{
    return smaller(s->lanes, s->count - strip * s->lanes);
}

/* Half a cache line at the end of a vector would take a pass of its own through the kernel. */
static size_t padded_lanes(const field *f, size_t lanes)
{
    size_t padded = row_padded(f, lanes), bytes = row_bytes(f, lanes);
    return padded + (f->size <= 4 && bytes > CACHE_LINE && bytes % CACHE_LINE ? f->granule : 0);
}

/* Targets that are combined come first, as rows whose vectors are given. */
static void place_rows(sweeper *s)
{
    plan *p = s->e->plan;
    size_t steps, given = s->shares ? p->targets.count : 0;
    uint32_t *sorted = plan_sorted_steps(s->e, s->work, &steps);
    placed_rows *m = &s->matrix;
    *m = (placed_rows){s->field, p, .row_count = given + steps, .places = given + p->nodes.count};
    m->rows = pool_alloc(s->work, m->row_count, sizeof *m->rows);
    m->node_at = pool_alloc(s->work, m->places, sizeof *m->node_at);
    for (size_t i = 0; i < m->row_count; i++) {
        const step *next = i < given ? NULL : &p->steps.at[sorted[m->row_count - 1 - i]];
        m->rows[i] = next ? (target){NONE, next->source} : p->targets.at[i];
        m->node_at[i] = next ? next->node : NONE;
        if (next)
            p->nodes.at[next->node].column = (uint32_t)i;
    }
    for (size_t i = 0; i < p->columns->length; i++)
        m->node_at[m->row_count + i] = p->node_of.at[p->columns->terms[i]];
    pool_free(s->work, sorted);
}

/* The first row whose term is at most t. */
static size_t first_row_below(const sweeper *s, term t)
{
    size_t low = 0, high = s->matrix.row_count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (terms_compare(s->e->table, s->e->plan->nodes.at[s->matrix.node_at[middle]].term, t) > 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Pairs come by increasing lead, so the first strips never meet the largest terms. */
static void find_first_rows(sweeper *s)
{
    const plan *p = s->e->plan;
    s->first_rows = pool_zalloc(s->work, s->strips, sizeof *s->first_rows);
    for (size_t i = 0; !s->shares && i < s->count; i++) {
        const target *t = &p->targets.at[i];
        uint32_t top = t->lead, *first = &s->first_rows[i / s->lanes];
        if (top == NONE && t->tail.tail && t->tail.tail->length)
            top = group_nodes(p, t->tail.group)[t->tail.tail->length - 1];
        if (i % s->lanes == 0)
            *first = (uint32_t)s->matrix.row_count;
        if (top != NONE)
            *first = (uint32_t)smaller(*first, first_row_below(s, p->nodes.at[top].term));
    }
}

static char *vector_of(const sweeper *s, size_t strip, uint32_t id)
{
    node n = s->e->plan->nodes.at[id];
    return vector_at(s, strip, n.column + (n.step == NONE ? s->matrix.row_count : 0));
}

static void load_target(const sweeper *s, size_t strip, size_t lane)
{
    const field *f = s->field;
    const target *t = &s->e->plan->targets.at[strip * s->lanes + lane];
    if (t->lead != NONE)
        row_set(f, vector_of(s, strip, t->lead), lane, f->one);
    const row *tail = t->tail.tail;
    for (size_t first = 0; tail && first < tail->length; first += 64) {
        const uint32_t *nodes = group_nodes(s->e->plan, t->tail.group);
        for (uint64_t mask = row_nonzeros(f, tail->entries, first, tail->length); mask;
             mask &= mask - 1) {
            size_t i = first + (size_t)__builtin_ctzll(mask);
            row_set(f, vector_of(s, strip, nodes[i]), lane,
                    f->packed ? f->one : scalar_at(f, tail->entries, i));
        }
    }
}

static void load_strip(void *context, size_t task, unsigned worker)
{
    (void)worker;
    const sweeper *s = context;
    size_t strip = s->wave + task;
    memset(s->row_vectors + task * s->matrix.row_count * s->vector_bytes, 0,
           s->matrix.row_count * s->vector_bytes);
    memset(column_vector(s, strip, 0), 0, column_count(s) * s->vector_bytes);
    for (size_t i = 0; s->shares && i < s->shares->count; i++)
        memcpy(vector_at(s, strip, i), (char *)matrix_row(s->shares, i) + strip * s->vector_bytes,
               row_bytes(s->field, lanes_in(s, strip)));
    for (size_t lane = 0; !s->shares && lane < lanes_in(s, strip); lane++)
        load_target(s, strip, lane);
}

static void sweep_part(void *context, size_t task, unsigned worker)
{
    (void)worker;
    sweeper *s = context;
    const slice *from = s->swept;
    size_t strip = s->wave + task / s->parts, part = task % s->parts;
    if (from->end <= s->first_rows[strip])
        return;
    size_t lines = s->end_line - s->first_line, end = s->first_line + lines * (part + 1) / s->parts;
    sparse_product product = {.width = padded_lanes(s->field, lanes_in(s, strip)),
                              .b = vector_at(s, strip, 0),
                              .b_stride = s->vector_bytes};
    for (size_t i = s->first_line + lines * part / s->parts; i < end; i++) {
        const char *later =
            vector_at(s, strip, from->lines[smaller(i + LINES_AHEAD, end - 1)].place);
        for (size_t at = 0; at < s->vector_bytes; at += CACHE_LINE)
            __builtin_prefetch(later + at, 1);
        size_t first = slice_line_start(from, i);
        product.c = vector_at(s, strip, from->lines[i].place);
        product.inner = from->lines[i].end - first;
        product.a = scalar_at(s->field, from->factors, first);
        product.index = from->rows + first;
        s->e->multiplier.kernel.submul_sparse(s->field, &product);
    }
}

/* Does the lines up to `end`. If they are `independent`, threads may share a strip. */
static void sweep_lines(sweeper *s, size_t end, bool independent)
{
    multiplier *m = &s->e->multiplier;
    size_t lanes =
        row_padded(s->field, smaller(s->wave_strips * s->lanes, s->count - s->wave * s->lanes));
    size_t most = 1 + WORK_PER_SWEEP / (1 + multiplier_work(m, lanes));
    while (s->end_line < end) {
        size_t first = slice_line_start(s->swept, s->first_line = s->end_line);
        while (s->end_line < end && slice_line_start(s->swept, s->end_line) - first < most)
            s->end_line++;
        size_t entries = slice_line_start(s->swept, s->end_line) - first;
        uint64_t work = multiplier_work(m, entries * lanes) + entries;
        size_t threads = team_useful_threads(s->e->run, work);
        s->parts =
            independent && threads > 1 ? divide_up(PARTS_PER_THREAD * threads, s->wave_strips) : 1;
        team_share(s->e->run, work, s->wave_strips * s->parts, sweep_part, s);
        run_poll(s->e->run);
    }
}

/* The slice's own terms come first, as the others need their final values. */
static void sweep(sweeper *s, const slice *next)
{
    s->swept = next;
    s->end_line = 0;
    sweep_lines(s, next->own_lines, false);
    sweep_lines(s, next->line_count, true);
}

static void transpose_one(void *context, size_t task, unsigned worker)
{
    (void)worker;
    sweeper *s = context;
    slice_transpose(&s->slices.at[s->batch + task], &s->matrix, &s->rooms[task]);
}

static void count_steps(void *context, size_t task, unsigned worker)
{
    (void)worker;
    sweeper *s = context;
    size_t first = s->shares ? s->shares->count : 0;
    atomic_fetch_add(&s->steps, row_weight(s->field, vector_at(s, s->wave + task, first),
                                           (s->matrix.row_count - first) * s->lanes));
}

/* Takes the wave through the slices, of which it first transposes `at_once` at a time, if any. */
static void run_wave(sweeper *s, size_t at_once)
{
    uint64_t clearing = s->wave_strips * s->matrix.places * s->vector_bytes / 16;
    team_share(s->e->run, clearing, s->wave_strips, load_strip, s);
    for (size_t i = 0; i < s->slices.count; i++) {
        if (at_once && i % at_once == 0) {
            s->batch = i;
            size_t count = smaller(at_once, s->slices.count - i);
            team_share(s->e->run, WORK_PER_ENTRY * count * s->slices.at[i].entries, count,
                       transpose_one, s);
        }
        sweep(s, &s->slices.at[i]);
    }
    team_share(s->e->run, clearing, s->wave_strips, count_steps, s);
}

/* Cuts the rows into slices, and returns the entries of the largest. */
static size_t cut_slices(sweeper *s, size_t *total)
{
    size_t most =
        smaller(LEAST_SLICE_ENTRIES + ENTRIES_PER_PLACE * s->matrix.places, MOST_SLICE_ENTRIES);
    most = s->e->strategy.block_limit == SIZE_MAX ? most : SLICE_ENTRIES_WHEN_SHORT;
    size_t largest = *total = 0;
    for (size_t first = 0; first < s->matrix.row_count;) {
        slice next = slice_from(&s->matrix, first, most);
        LIST_PUSH(s->work, s->slices, next);
        first = next.end;
        *total += next.entries;
        largest = next.entries > largest ? next.entries : largest;
    }
    return largest;
}

/* Wide vectors start on cache lines, for which the block has one vector to spare. */
static char *new_vectors(const sweeper *s, size_t count)
{
    char *memory = pool_alloc(s->work, count + 1, s->vector_bytes);
    return s->vector_bytes % CACHE_LINE ? memory : line_aligned(memory);
}

/* Either all slices are kept and the strips pass through in waves, or all strips are one wave and
 * the slices take turns in the same memory. It is whichever takes less. */
static void sweep_all(sweeper *s)
{
    multiplier *m = &s->e->multiplier;
    size_t entries, largest = cut_slices(s, &entries), rows = s->matrix.row_count;
    uint64_t multiply_adds = 0;
    for (const slice *next = s->slices.at; next < s->slices.at + s->slices.count; next++)
        for (size_t strip = 0; strip < s->strips; strip++)
            if (next->end > s->first_rows[strip])
                multiply_adds += next->entries * row_padded(s->field, lanes_in(s, strip));
    /* All of the work is booked first, as the order of its parts depends on the threads. */
    run_spend(s->e->run, WORK_PER_ENTRY * (entries + s->e->plan->entries / 4) +
                             s->strips * s->matrix.places * s->vector_bytes / 8);
    multiplier_count(m, multiply_adds);
    size_t threads = team_useful_threads(s->e->run, multiplier_work(m, multiply_adds) +
                                                        WORK_PER_ENTRY * entries);
    size_t wave = smaller(threads, s->strips), at_once = smaller(threads, s->slices.count);
    bool keeps_slices =
        s->slices.count <= at_once ||
        entries * (4 + s->field->size) < (s->strips - wave) * rows * s->vector_bytes;
    wave = keeps_slices ? wave : s->strips;
    s->rooms = pool_alloc(s->work, at_once, sizeof *s->rooms);
    for (size_t i = 0; i < s->slices.count; i++) {
        slice *next = &s->slices.at[i];
        if (i < at_once)
            s->rooms[i] = slice_room_new(s->work, &s->matrix, largest);
        if (keeps_slices || i < at_once) {
            slice_allocate(next, s->work, &s->matrix, keeps_slices ? next->entries : largest);
        } else {
            next->lines = next[-at_once].lines;
            next->rows = next[-at_once].rows;
            next->factors = next[-at_once].factors;
        }
    }
    s->row_vectors = new_vectors(s, wave * rows);
    for (s->wave = 0; s->wave < s->strips; s->wave += wave) {
        s->wave_strips = smaller(wave, s->strips - s->wave);
        run_wave(s, s->wave ? 0 : at_once);
    }
    s->e->counters[M5GB_REDUCTION_STEPS] += atomic_load(&s->steps);
}

static bool is_zero_column(const sweeper *s, size_t column)
{
    for (size_t strip = 0; strip < s->strips; strip++)
        if (row_extent(s->field, column_vector(s, strip, column), s->lanes))
            return false;
    return true;
}

/* By now `node_at` lists the columns that are kept. */
static void store_strip(void *context, size_t strip, unsigned worker)
{
    (void)worker;
    const sweeper *s = context;
    const field *f = s->field;
    const matrix *result = &s->e->plan->result;
    size_t lanes = lanes_in(s, strip);
    char *first_row = matrix_row(result, strip * s->lanes);
    memset(first_row, 0, lanes * result->stride);
    for (size_t i = 0; i < result->columns->length; i++) {
        const char *vector = column_vector(s, strip, s->matrix.node_at[i]);
        for (size_t first = 0; first < lanes; first += 64) {
            for (uint64_t mask = row_nonzeros(f, vector, first, lanes); mask; mask &= mask - 1) {
                size_t lane = first + (size_t)__builtin_ctzll(mask);
                row_set(f, first_row + lane * result->stride, i,
                        f->packed ? f->one : scalar_at(f, vector, lane));
            }
        }
    }
}

/* Columns that are zero in every result are left out. */
static void store_result(sweeper *s)
{
    engine *e = s->e;
    layout *columns = e->plan->columns;
    uint32_t count = 0;
    for (uint32_t i = 0; i < columns->length; i++) {
        if (!is_zero_column(s, i)) {
            s->matrix.node_at[count] = i;
            columns->terms[count++] = columns->terms[i];
        }
    }
    columns->length = count;
    matrix_reserve(e->pool, s->field, &e->plan->result, columns, s->count);
    uint64_t work = (uint64_t)count * s->count;
    team_share(e->run, work, s->strips, store_strip, s);
    run_spend(e->run, work);
}

void solve_directly(engine *e, pool *work)
{
    const plan *p = e->plan;
    const field *f = e->field;
    sweeper s = {.e = e, .work = work, .field = f, .count = p->targets.count};
    if (p->combinations) {
        s.count = p->combinations;
        s.shares = combine_draw_shares(e, work);
    }
    size_t widest = row_padded(f, f->packed ? 8 * STRIP_BYTES : 1 + (STRIP_BYTES - 1) / f->size);
    s.lanes = smaller(padded_lanes(f, s.count + !s.count), widest);
    s.strips = divide_up(s.count, s.lanes);
    s.vector_bytes = row_bytes(f, s.lanes);
    place_rows(&s);
    find_first_rows(&s);
    s.column_vectors = new_vectors(&s, s.strips * column_count(&s));
    pool *sweeping = s.work = pool_open_within(work);
    sweep_all(&s);
    pool_close(sweeping);
    store_result(&s);
}
