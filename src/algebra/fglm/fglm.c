#include "algebra/fglm/fglm.h"

#include "algebra/fglm/by_degree.h"
#include "algebra/fglm/general.h"
#include "algebra/fglm/shape.h"
#include "algebra/structure/leads.h"
#include "base/phase.h"
#include "base/sort.h"

static int compare_variables(const void *context, uint32_t a, uint32_t b)
{
    return order_compare_variables(context, a, b);
}

static polys *convert_points(pool *p, pool *scratch, const polys *basis, const order *target,
                             const uint32_t *ascending)
{
    quotient_space *space = quotient_space_new(scratch, basis, UINT64_MAX, FGLM_MAX_DIMENSION);
    if (!space)
        return NULL;
    phase_count_solutions(pool_run(p), space->dimension);
    phase_enter(scratch, PHASE_ORDER_CHANGE);
    polys *result = fglm_shape_position(p, space, target, ascending[0]);
    return result ? result : fglm_general(p, space, target, ascending, target->variables);
}

polys *fglm(pool *p, const polys *basis, const order *target)
{
    pool *scratch = pool_open(pool_run(p));
    uint32_t *ascending = sorted_indices(scratch, target->variables, compare_variables, target);
    /* Terms will be added to its table, and another route may be reading the original. */
    basis = polys_copy(scratch, basis, basis->table->order);
    polys *result = leads_are_zero_dimensional(basis)
                        ? convert_points(p, scratch, basis, target, ascending)
                        : fglm_by_degree(p, basis, target, ascending);
    pool_close(scratch);
    return result;
}
