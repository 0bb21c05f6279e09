/* Reducing without the cache. A sparse reductor is subtracted from all targets at once, in vector
 * operations. Slice by slice, each term collects what the reductors subtract from it. */
#include "engine/reduce/matrix/direct.h"

#include "engine/reduce/matrix/lanes.h"
#include "field/nonzeros.h"

/* Larger slices give longer sums, and smaller ones stay in the processor's cache. */
#define ENTRIES_PER_PLACE 12
#define LEAST_SLICE_ENTRIES 200000
#define MOST_SLICE_ENTRIES 2000000
#define SLICE_ENTRIES_WHEN_SHORT 25000
#define WORK_PER_SWEEP 20000000 /* between polls */
#define WORK_PER_ENTRY 4        /* of transposing */
#define LINES_AHEAD 4           /* whose vectors are fetched */
#define PARTS_PER_THREAD 4
#define FILTERED_BYTES 4096 /* of factors, at a time */
/* Leaving out the rows that a strip does not need pays if that is 1 in this many, or more. */
#define ROWS_PER_IDLE_ROW 8

/* Most rows of a sparse matrix are needed by few targets, and so their vectors are zero in most
 * strips. */
typedef struct {
    bool *is_idle;       /* per row */
    size_t judged, idle; /* the rows before `judged` are final; so many of the slice's are idle */
    uint64_t steps, multiply_adds;
} strip_state;

typedef struct {
    lane_vectors *v;
    pool *work;
    strip_state *strips; /* of the wave */

    LIST(slice) slices;
    size_t batch; /* the first of the slices that are being transposed */
    slice_room *rooms;

    /* What is being swept: some lines of a slice, in so many parts. */
    const slice *swept;
    size_t first_line, end_line, parts;
} sweeper;

static void judge_rows(const sweeper *s, size_t task, size_t end)
{
    const lane_vectors *v = s->v;
    size_t strip = v->wave + task, lanes = row_padded(v->field, lanes_in(v, strip));
    strip_state state = s->strips[task];
    for (; state.judged < end; state.judged++) {
        size_t weight = row_weight(v->field, vector_at(v, strip, state.judged), v->lanes);
        state.idle += state.is_idle[state.judged] = !weight;
        state.steps += v->matrix.node_at[state.judged] == NONE ? 0 : weight;
        state.multiply_adds += weight ? lanes * target_entries(&v->matrix.rows[state.judged]) : 0;
    }
    s->strips[task] = state;
}

ALWAYS_INLINE void submul_without_idle(size_t size, const lane_vectors *v, sparse_product line,
                                       const bool *is_idle)
{
    _Alignas(16) char factors[FILTERED_BYTES];
    uint32_t rows[FILTERED_BYTES / 4];
    size_t bytes = size ? size : 1, most = FILTERED_BYTES / (bytes < 4 ? 4 : bytes);
    sparse_product kept = line;
    kept.a = factors;
    kept.index = rows;
    for (size_t j = 0; j < line.inner;) {
        size_t count = 0;
        for (size_t end = smaller(j + most, line.inner); j < end; j++) {
            rows[count] = line.index[j];
            memcpy(factors + count * bytes, (const char *)line.a + j * bytes, bytes);
            count += !is_idle[line.index[j]];
        }
        if ((kept.inner = count))
            v->e->multiplier.kernel.submul_sparse(v->field, &kept);
    }
}

static void sweep_part(void *context, size_t task, unsigned worker)
{
    (void)worker;
    const sweeper *s = context;
    const lane_vectors *v = s->v;
    const slice *from = s->swept;
    size_t strip = v->wave + task / s->parts, part = task % s->parts;
    const strip_state *state = &s->strips[task / s->parts];
    if (state->idle == from->end - from->first)
        return;
    size_t lines = s->end_line - s->first_line, end = s->first_line + lines * (part + 1) / s->parts;
    sparse_product product = {.width = padded_lanes(v->field, lanes_in(v, strip)),
                              .b = vector_at(v, strip, 0),
                              .b_stride = v->vector_bytes};
    for (size_t i = s->first_line + lines * part / s->parts; i < end; i++) {
        const char *later =
            vector_at(v, strip, from->lines[smaller(i + LINES_AHEAD, end - 1)].place);
        for (size_t at = 0; at < v->vector_bytes; at += CACHE_LINE)
            __builtin_prefetch(later + at, 1);
        if (i < from->own_lines)
            judge_rows(s, task, from->lines[i].place);
        size_t first = slice_line_start(from, i);
        product.c = vector_at(v, strip, from->lines[i].place);
        product.inner = from->lines[i].end - first;
        product.a = scalar_at(v->field, from->factors, first);
        product.index = from->rows + first;
        if (state->idle * ROWS_PER_IDLE_ROW >= state->judged - from->first)
            BY_SIZE(v->field, submul_without_idle, v, product, state->is_idle);
        else
            v->e->multiplier.kernel.submul_sparse(v->field, &product);
    }
}

/* Does the lines up to `end`. If they are `independent`, threads may share a strip. */
static void sweep_lines(sweeper *s, size_t end, bool independent)
{
    lane_vectors *v = s->v;
    multiplier *m = &v->e->multiplier;
    size_t lanes =
        row_padded(v->field, smaller(v->wave_strips * v->lanes, v->count - v->wave * v->lanes));
    size_t most = 1 + WORK_PER_SWEEP / (1 + multiplier_work(m, lanes));
    while (v->wave_strips && s->end_line < end) {
        size_t first = slice_line_start(s->swept, s->first_line = s->end_line);
        while (s->end_line < end && slice_line_start(s->swept, s->end_line) - first < most)
            s->end_line++;
        size_t entries = slice_line_start(s->swept, s->end_line) - first;
        uint64_t work = multiplier_work(m, entries * lanes) + entries;
        size_t threads = team_useful_threads(v->e->run, work);
        s->parts =
            independent && threads > 1 ? divide_up(PARTS_PER_THREAD * threads, v->wave_strips) : 1;
        team_share(v->e->run, work, v->wave_strips * s->parts, sweep_part, s);
        run_poll(v->e->run);
    }
}

/* The slice's own terms come first, as the others need their final values. */
static void sweep(sweeper *s, const slice *next)
{
    s->swept = next;
    s->end_line = 0;
    for (size_t i = 0; i < s->v->wave_strips; i++) {
        s->strips[i].judged = next->first;
        s->strips[i].idle = 0;
    }
    sweep_lines(s, next->own_lines, false);
    for (size_t i = 0; i < s->v->wave_strips; i++)
        judge_rows(s, i, next->end);
    sweep_lines(s, next->line_count, true);
}

static void transpose_one(void *context, size_t task, unsigned worker)
{
    (void)worker;
    sweeper *s = context;
    const lane_vectors *v = s->v;
    slice_transpose(&s->slices.at[s->batch + task], &v->matrix, &s->rooms[task]);
}

/* Takes the wave through the slices, of which it first transposes `at_once` at a time, if any. */
static void run_wave(sweeper *s, size_t at_once)
{
    lane_vectors *v = s->v;
    uint64_t clearing = v->wave_strips * v->matrix.places * v->vector_bytes / 16;
    team_share(v->e->run, clearing, CLEARED_PARTS, lanes_clear, v);
    team_share(v->e->run, clearing, v->wave_strips, lanes_load, v);
    for (size_t i = 0; i < s->slices.count; i++) {
        if (at_once && i % at_once == 0) {
            s->batch = i;
            size_t count = smaller(at_once, s->slices.count - i);
            team_share(v->e->run, WORK_PER_ENTRY * count * s->slices.at[i].entries, count,
                       transpose_one, s);
        }
        sweep(s, &s->slices.at[i]);
    }
}

/* Cuts the rows into slices, and returns the entries of the largest. */
static size_t cut_slices(sweeper *s, size_t *total)
{
    lane_vectors *v = s->v;
    size_t most =
        smaller(LEAST_SLICE_ENTRIES + ENTRIES_PER_PLACE * v->matrix.places, MOST_SLICE_ENTRIES);
    most = v->e->heuristics.block_limit == SIZE_MAX ? most : SLICE_ENTRIES_WHEN_SHORT;
    size_t largest = *total = 0;
    for (size_t first = 0; first < v->matrix.row_count;) {
        slice next = slice_from(&v->matrix, first, most);
        LIST_PUSH(s->work, s->slices, next);
        first = next.end;
        *total += next.entries;
        largest = next.entries > largest ? next.entries : largest;
    }
    return largest;
}

/* Either all slices are kept and the strips pass through in waves, or all strips are one wave and
 * the slices take turns in the same memory. It is whichever takes less. */
static void sweep_all(sweeper *s)
{
    lane_vectors *v = s->v;
    multiplier *m = &v->e->multiplier;
    size_t entries, largest = cut_slices(s, &entries), rows = v->matrix.row_count;
    run_spend(v->e->run, WORK_PER_ENTRY * (entries + v->e->macaulay->entries / 4) +
                             v->strips * v->matrix.places * v->vector_bytes / 8);
    size_t threads = team_useful_threads(v->e->run, multiplier_work(m, entries * v->count) +
                                                        WORK_PER_ENTRY * entries);
    size_t wave = smaller(threads, v->strips), at_once = smaller(threads, s->slices.count);
    bool keeps_slices =
        s->slices.count <= at_once ||
        entries * (4 + v->field->size) < (v->strips - wave) * rows * v->vector_bytes;
    wave = keeps_slices ? wave : v->strips;
    s->rooms = pool_alloc(s->work, at_once, sizeof *s->rooms);
    for (size_t i = 0; i < s->slices.count; i++) {
        slice *next = &s->slices.at[i];
        if (i < at_once)
            s->rooms[i] = slice_room_new(s->work, &v->matrix, largest);
        if (keeps_slices || i < at_once) {
            slice_allocate(next, s->work, &v->matrix, keeps_slices ? next->entries : largest);
        } else {
            next->lines = next[-at_once].lines;
            next->rows = next[-at_once].rows;
            next->factors = next[-at_once].factors;
        }
    }
    s->strips = pool_zalloc(s->work, wave, sizeof *s->strips);
    for (size_t i = 0; i < wave; i++)
        s->strips[i].is_idle = pool_alloc(s->work, rows, sizeof(bool));
    v->row_vectors = lanes_new_vectors(v, s->work, wave * rows);
    for (v->wave = 0; v->wave < v->strips; v->wave += wave) {
        v->wave_strips = smaller(wave, v->strips - v->wave);
        run_wave(s, v->wave ? 0 : at_once);
    }
    /* The work is booked as a whole, as the order of its parts depends on the threads. */
    uint64_t multiply_adds = 0;
    for (size_t i = 0; i < wave; i++) {
        v->e->counters[M5GB_REDUCTION_STEPS] += s->strips[i].steps;
        multiply_adds += s->strips[i].multiply_adds;
    }
    multiplier_count(m, multiply_adds);
}

void solve_directly(engine *e, pool *work)
{
    lane_vectors v;
    lanes_open(&v, e, work);
    sweeper s = {.v = &v, .work = pool_open_within(work)};
    sweep_all(&s);
    pool_close(s.work);
    lanes_store(&v);
}
