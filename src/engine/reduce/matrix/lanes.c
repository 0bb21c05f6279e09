#include "engine/reduce/matrix/lanes.h"

#include "engine/reduce/matrix/combine.h"

/* The kernels keep the sums of STRIP_BYTES bytes of a vector in registers. */
#define STRIP_BYTES 256

/* Targets that are combined come first, as rows whose vectors are given. */
static void place_rows(lane_vectors *v)
{
    macaulay_matrix *p = v->e->macaulay;
    size_t steps, given = v->shares ? p->targets.count : 0;
    uint32_t *sorted = macaulay_sorted_steps(v->e, v->work, &steps);
    placed_rows *m = &v->matrix;
    *m = (placed_rows){v->field, p, .row_count = given + steps, .places = given + p->nodes.count};
    m->rows = pool_alloc(v->work, m->row_count, sizeof *m->rows);
    m->node_at = pool_alloc(v->work, m->places, sizeof *m->node_at);
    for (size_t i = 0; i < m->row_count; i++) {
        const step *next = i < given ? NULL : &p->steps.at[sorted[m->row_count - 1 - i]];
        m->rows[i] = next ? (target){NONE, next->source} : p->targets.at[i];
        m->node_at[i] = next ? next->node : NONE;
        if (next)
            p->nodes.at[next->node].column = (uint32_t)i;
    }
    for (size_t i = 0; i < p->columns->length; i++)
        m->node_at[m->row_count + i] = p->node_of.at[p->columns->terms[i]];
    pool_free(v->work, sorted);
}

static char *vector_of(const lane_vectors *v, size_t strip, uint32_t id)
{
    node n = v->e->macaulay->nodes.at[id];
    return vector_at(v, strip, n.column + (n.step == NONE ? v->matrix.row_count : 0));
}

static void load_target(const lane_vectors *v, size_t strip, size_t lane)
{
    const field *f = v->field;
    const target *t = &v->e->macaulay->targets.at[strip * v->lanes + lane];
    if (t->lead != NONE)
        row_set(f, vector_of(v, strip, t->lead), lane, f->one);
    const row *tail = t->tail.tail;
    for (size_t first = 0; tail && first < tail->length; first += 64) {
        const uint32_t *nodes = group_nodes(v->e->macaulay, t->tail.group);
        for (uint64_t mask = row_nonzeros(f, tail->entries, first, tail->length); mask;
             mask &= mask - 1) {
            size_t i = first + (size_t)__builtin_ctzll(mask);
            row_set(f, vector_of(v, strip, nodes[i]), lane,
                    f->packed ? f->one : scalar_at(f, tail->entries, i));
        }
    }
}

static void clear_part(char *vectors, size_t count, size_t bytes, size_t part)
{
    size_t first = count * part / CLEARED_PARTS, end = count * (part + 1) / CLEARED_PARTS;
    memset(vectors + first * bytes, 0, (end - first) * bytes);
}

void lanes_clear(void *context, size_t part, unsigned worker)
{
    (void)worker;
    const lane_vectors *v = context;
    clear_part(v->row_vectors, v->wave_strips * v->matrix.row_count, v->vector_bytes, part);
    clear_part(column_vector(v, v->wave, 0), v->wave_strips * column_count(v), v->vector_bytes,
               part);
}

void lanes_load(void *context, size_t task, unsigned worker)
{
    (void)worker;
    const lane_vectors *v = context;
    size_t strip = v->wave + task;
    for (size_t i = 0; v->shares && i < v->shares->count; i++)
        memcpy(vector_at(v, strip, i), (char *)matrix_row(v->shares, i) + strip * v->vector_bytes,
               row_bytes(v->field, lanes_in(v, strip)));
    for (size_t lane = 0; !v->shares && lane < lanes_in(v, strip); lane++)
        load_target(v, strip, lane);
}

/* Wide vectors start on cache lines, for which the block has one vector to spare. */
char *lanes_new_vectors(const lane_vectors *v, pool *p, size_t count)
{
    char *memory = pool_alloc(p, count + 1, v->vector_bytes);
    return v->vector_bytes % CACHE_LINE ? memory : line_aligned(memory);
}

void lanes_open(lane_vectors *v, engine *e, pool *work)
{
    const macaulay_matrix *p = e->macaulay;
    const field *f = e->field;
    *v = (lane_vectors){.e = e, .work = work, .field = f, .count = p->targets.count};
    if (p->combinations) {
        v->count = p->combinations;
        v->shares = combine_draw_shares(e, work);
    }
    size_t widest = row_padded(f, f->packed ? 8 * STRIP_BYTES : 1 + (STRIP_BYTES - 1) / f->size);
    v->lanes = smaller(padded_lanes(f, v->count + !v->count), widest);
    v->strips = divide_up(v->count, v->lanes);
    v->vector_bytes = row_bytes(f, v->lanes);
    place_rows(v);
    v->column_vectors = lanes_new_vectors(v, work, v->strips * column_count(v));
}

static bool is_zero_column(const lane_vectors *v, size_t column)
{
    for (size_t strip = 0; strip < v->strips; strip++)
        if (row_extent(v->field, column_vector(v, strip, column), v->lanes))
            return false;
    return true;
}

/* By now `node_at` lists the columns that are kept. */
static void store_strip(void *context, size_t strip, unsigned worker)
{
    (void)worker;
    const lane_vectors *v = context;
    const field *f = v->field;
    const matrix *result = &v->e->macaulay->result;
    size_t lanes = lanes_in(v, strip);
    char *first_row = matrix_row(result, strip * v->lanes);
    memset(first_row, 0, lanes * result->stride);
    for (size_t i = 0; i < result->columns->length; i++) {
        const char *vector = column_vector(v, strip, v->matrix.node_at[i]);
        for (size_t first = 0; first < lanes; first += 64) {
            for (uint64_t mask = row_nonzeros(f, vector, first, lanes); mask; mask &= mask - 1) {
                size_t lane = first + (size_t)__builtin_ctzll(mask);
                row_set(f, first_row + lane * result->stride, i,
                        f->packed ? f->one : scalar_at(f, vector, lane));
            }
        }
    }
}

void lanes_store(lane_vectors *v)
{
    engine *e = v->e;
    layout *columns = e->macaulay->columns;
    uint32_t count = 0;
    for (uint32_t i = 0; i < columns->length; i++) {
        if (!is_zero_column(v, i)) {
            v->matrix.node_at[count] = i;
            columns->terms[count++] = columns->terms[i];
        }
    }
    columns->length = count;
    matrix_reserve(e->pool, v->field, &e->macaulay->result, columns, v->count);
    uint64_t work = (uint64_t)count * v->count;
    team_share(e->run, work, v->strips, store_strip, v);
    run_spend(e->run, work);
}
