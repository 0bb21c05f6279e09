#include "engine/reduce/matrix/normal_forms.h"

#include "base/sort.h"
#include "base/tuning.h"
#include "engine/reduce/matrix/preprocessing.h"
#include "engine/reduce/matrix/solve.h"
#include "engine/state/convert.h"

/* A block of terms ends with a degree only if it has LEAST_DEGREE_BLOCK targets to share its cost.
 */
#define LEAST_DEGREE_BLOCK 64
/* Tails need few reductors, so a larger result would only take memory. */
#define MOST_EXPORTED_BYTES ((size_t)4 << 20)

/* Elements or terms, of which a block takes the first. */
typedef struct {
    const uint32_t *items;
    size_t count, taken;
    const element *elements;
} queue;

static size_t add_tails(engine *e, void *context, size_t limit)
{
    queue *q = context;
    bool in_basis = q->elements == e->basis.at;
    for (q->taken = 0; q->taken < limit && q->taken < q->count && !preprocess_finds_full(e);
         q->taken++) {
        if (q->taken >= LEAST_DEGREE_BLOCK &&
            q->taken * row_bytes(e->field, e->macaulay->nodes.count - e->macaulay->steps.count) >
                MOST_EXPORTED_BYTES)
            break;
        const element *g = &q->elements[q->items[q->taken]];
        /* The reductor of the lead is at least as far reduced as the element. */
        row *cached = in_basis ? state_of(e, g->lead)->cached.tail : NULL;
        preprocess_add_target(e, TERM_ONE, TERM_NONE, cached ? cached : g->tail);
    }
    /* The next elements' tails have other terms. Of targets, as many are expected as there were. */
    return in_basis ? 0 : e->heuristics.targets_met - q->taken;
}

size_t matrix_export_reduced(engine *e, element *elements, const uint32_t *ids, size_t count,
                             polys *list)
{
    translator out = {e->pool, e->table, list->table, {0}};
    queue q = {ids, count, 0, elements};
    while (q.count && solve_matrix(e, add_tails, &q, LARGEST_BLOCK) != MATRIX_GIVEN_UP) {
        term leads[LARGEST_BLOCK];
        for (size_t i = 0; i < q.taken; i++)
            leads[i] = elements[q.items[i]].lead;
        export_rows(e, &out, list, leads, &e->macaulay->result, q.taken);
        q.items += q.taken;
        q.count -= q.taken;
    }
    pool_free(e->pool, out.images.at);
    return count - q.count;
}

static size_t add_cached_terms(engine *e, void *context, size_t limit)
{
    (void)context;
    (void)limit;
    for (term t = 0; t < e->terms.count; t++)
        if (e->terms.at[t].cached.tail)
            preprocess_step(e, t);
    return e->pairs.count;
}

void matrix_update_cache(engine *e)
{
    solve_matrix(e, add_cached_terms, NULL, 1);
}

static size_t add_terms(engine *e, void *context, size_t limit)
{
    queue *q = context;
    for (q->taken = 0; q->taken < limit && q->taken < q->count && !preprocess_finds_full(e);
         q->taken++) {
        const term *t = &q->items[q->taken];
        /* The next degree can chain to this one's reductors only once they are in the cache. */
        if (q->taken >= LEAST_DEGREE_BLOCK &&
            terms_degree(e->table, t[0]) != terms_degree(e->table, t[-1]))
            break;
        preprocess_add_target(e, TERM_ONE, *t, NULL);
    }
    return q->count - q->taken;
}

typedef struct {
    const term_table *table;
    const term *terms;
} term_list;

static int by_term(const void *context, uint32_t a, uint32_t b)
{
    const term_list *list = context;
    return terms_compare(list->table, list->terms[a], list->terms[b]);
}

void matrix_term_forms(engine *e, const term_table *table, const term *targets, size_t count,
                       const term *staircase, size_t width, void *const *rows)
{
    translator in = {e->pool, table, e->table, {0}};
    /* The place in the staircase, or NONE, for each term before `known`. */
    size_t known = e->table->count + width;
    uint32_t *places =
        memset(pool_alloc(e->pool, known, sizeof *places), 0xff, known * sizeof *places);
    for (uint32_t i = 0; i < width; i++)
        places[translate(&in, staircase[i])] = i;
    uint32_t *order = sorted_indices(e->pool, count, by_term, &(term_list){table, targets});
    term *sorted = pool_alloc(e->pool, count, sizeof *sorted);
    for (size_t i = 0; i < count; i++)
        sorted[i] = translate(&in, targets[order[i]]);

    span_list spans = {0};
    for (queue q = {sorted, count, 0, NULL}; q.count; q.items += q.taken, q.count -= q.taken) {
        solve_matrix(e, add_terms, &q, LARGEST_BLOCK);
        const matrix *result = &e->macaulay->result;
        const layout *columns = result->columns;
        spans.count = 0;
        for (uint32_t from = 0; from < columns->length; from++)
            if (columns->terms[from] < known && places[columns->terms[from]] != NONE)
                spans_add(e->pool, &spans, 0, from, places[columns->terms[from]]);
        for (size_t i = 0; i < q.taken; i++)
            row_copy_spans(e->field, rows[*order++], matrix_row(result, i), columns->length,
                           spans.at, spans.count);
    }
}
