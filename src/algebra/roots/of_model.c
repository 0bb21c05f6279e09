#include "algebra/roots/of_model.h"

#include "algebra/model/core.h"
#include "algebra/model/norms.h"
#include "algebra/roots/split.h"
#include "algebra/roots/triangular.h"
#include "algebra/structure/leads.h"
#include "base/phase.h"

static bool has_only_free_variables(const model *m, const polys *core, size_t i)
{
    for (size_t place = 0; place + m->free_count < m->variables; place++)
        if (leads_exponents(core, i)[place])
            return false;
    return true;
}

const eliminated_model *model_eliminate(pool *p, const model *m)
{
    eliminated_model *e = pool_alloc(p, 1, sizeof *e);
    polys *basis = polys_new(p, m->definitions->field, m->definitions->table->order);
    *e = (eliminated_model){m, .basis = basis};
    pool *work = pool_open(pool_run(p));
    dense_ring *ring = dense_ring_new(work, basis->field);
    if (m->free_count == 1)
        phase_enter(work, PHASE_SUBSTITUTION);
    dense eliminant =
        m->free_count == 1 ? norms_eliminant(ring, m) : core_resultant(ring, basis, m);
    if (eliminant.length) {
        e->eliminant = dense_copy(dense_ring_new(p, basis->field), eliminant);
    } else if (m->free_count > 1) {
        const polys *core = core_basis(work, m);
        for (size_t i = 0; core && i < core->count && has_only_free_variables(m, core, i); i++)
            polys_append_from(basis, core, i, 1);
    }
    pool_close(work);
    if (!e->eliminant.length && !basis->count)
        return NULL;
    polys_append_from(basis, m->definitions, 0, m->definitions->count);
    return e;
}

void model_roots(root_list *roots, const eliminated_model *e, bool first)
{
    const model *m = e->model;
    const field *f = e->basis->field;
    pool *p = pool_open(pool_run(roots->pool));
    triangular_set set = {e->basis, NULL, m->constraints, first};
    if (e->eliminant.length) {
        set.last_values = roots_new(p, f, 1);
        split_off_roots(set.last_values, dense_ring_new(p, f), e->eliminant);
    }
    root_list *placed = roots_new(p, f, m->variables);
    triangular_roots(placed, set);
    roots_append_renamed(roots, placed, m->places);
    pool_close(p);
}
