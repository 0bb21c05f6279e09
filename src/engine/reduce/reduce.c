#include "engine/reduce/reduce.h"

#include "base/sort.h"
#include "engine/heuristics/retreat.h"
#include "engine/heuristics/switching.h"
#include "engine/reduce/matrix/matrix.h"
#include "engine/reduce/matrix/normal_forms.h"
#include "engine/reduce/sparse/sparse.h"
#include "engine/state/forms.h"

static const reducer *const reducers[] = {
    [REDUCER_SPARSE] = &sparse_reducer, [REDUCER_MATRIX] = &matrix_reducer};

typedef struct {
    engine *e;
    block *block;
    size_t taken;
} reduction;

static void call_reducer(run *r, void *context)
{
    (void)r;
    reduction *call = context;
    call->taken = reducers[call->e->heuristics.reducer]->reduce_pairs(call->e, call->block);
}

void reduce_block(engine *e, block *b)
{
    reduction call = {e, b, 0};
    reducer_kind used = e->heuristics.reducer;
    while (!call.taken && b->pairs.count && !e->heuristics.switching.wants_start_over) {
        used = e->heuristics.reducer;
        retreat_watch(e, call_reducer, &call);
    }
    switching_record(e, b, call.taken, used);
    block_put_back(e, b, b->keeps_pairs ? 0 : call.taken);
}

void reduce_cached_tails(engine *e)
{
    if (e->heuristics.reducer == REDUCER_MATRIX)
        matrix_update_cache(e);
}

static int by_lead(const void *context, uint32_t a, uint32_t b)
{
    const engine *e = context;
    return terms_compare(e->table, e->basis.at[a].lead, e->basis.at[b].lead);
}

static polys *export_all(engine *e, pool *p, element *elements, uint32_t *ids, size_t count)
{
    e->heuristics.switching.may_start_over = false;
    polys *list = polys_new_over(p, e->field, e->domain, e->table->order);
    for (size_t done = 0; done < count;)
        done += reducers[e->heuristics.reducer]->export_reduced(e, elements, ids + done,
                                                                count - done, list);
    pool_free(e->pool, ids);
    return list;
}

static polys *export_minimal(engine *e, pool *p, bool only_syzygies)
{
    size_t count = 0;
    uint32_t *ids = pool_alloc(e->pool, e->minimal.count, sizeof *ids);
    for (size_t i = 0; i < e->minimal.count; i++)
        if (!only_syzygies || is_cofactor_term(e, e->basis.at[e->minimal.at[i].id].lead))
            ids[count++] = e->minimal.at[i].id;
    sort_ids(e->pool, ids, count, by_lead, e);
    return export_all(e, p, e->basis.at, ids, count);
}

polys *reduced_basis(engine *e, pool *p)
{
    return export_minimal(e, p, false);
}

polys *reduced_syzygies(engine *e, pool *p)
{
    return export_minimal(e, p, true);
}

polys *reduced_targets(engine *e, pool *p, const polys *targets)
{
    discard_inputs(e);
    import_inputs(e, targets, e->heuristics.reducer == REDUCER_SPARSE);
    e->heuristics.targets_met += targets->count;
    uint32_t *ids = pool_alloc(e->pool, targets->count, sizeof *ids);
    for (uint32_t i = 0; i < targets->count; i++)
        ids[i] = i;
    polys *reduced = export_all(e, p, e->inputs.at, ids, targets->count);
    discard_inputs(e);
    return reduced;
}
