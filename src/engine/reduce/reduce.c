#include "engine/reduce/reduce.h"

#include "base/sort.h"
#include "engine/reduce/matrix/matrix.h"
#include "engine/reduce/sparse/sparse.h"
#include "engine/strategy/gears.h"

static const reducer *const reducers[] = {
    [GEAR_SPARSE] = &sparse_reducer, [GEAR_MATRIX] = &matrix_reducer};

void reduce_block(engine *e, block *b)
{
    size_t taken = 0;
    gear used = e->strategy.gear;
    while (!taken && b->pairs.count) {
        used = e->strategy.gear;
        taken = reducers[used]->reduce_pairs(e, b);
    }
    gears_record(e, b, used);
    block_put_back(e, b, b->keeps_pairs ? 0 : taken);
}

static int by_lead(const void *context, uint32_t a, uint32_t b)
{
    const engine *e = context;
    return terms_compare(e->table, e->basis.at[a].lead, e->basis.at[b].lead);
}

polys *reduced_basis(engine *e, pool *p)
{
    e->strategy.gearbox.may_start_over = false;
    size_t count = e->minimal.count;
    uint32_t *ids = pool_alloc(e->pool, count, sizeof *ids);
    for (size_t i = 0; i < count; i++)
        ids[i] = e->minimal.at[i].id;
    sort_ids(e->pool, ids, count, by_lead, e);
    polys *basis = polys_new(p, e->field, e->table->order);
    for (size_t done = 0; done < count;)
        done += reducers[e->strategy.gear]->export_reduced(e, ids + done, count - done, basis);
    return basis;
}
