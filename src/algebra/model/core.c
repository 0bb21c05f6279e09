#include "algebra/model/core.h"

#include "algebra/fglm/fglm.h"
#include "algebra/model/values.h"
#include "algebra/structure/leads.h"
#include "base/phase.h"
#include "engine/engine.h"
#include "poly/dense/euclid.h"
#include "poly/dense/resultant.h"

/* A free variable weighs at most this much, and the others are rounded up to integers. */
#define FINEST_WEIGHT 4096

/* The core's variables are the axes from the last to the first. */
static void exponents_at(exponent *e, const grid *a, size_t axes, size_t position)
{
    for (size_t axis = 0; axis < axes; position /= (size_t)a->degrees[axis++] + 1)
        e[axes - 1 - axis] = (exponent)(position % ((size_t)a->degrees[axis] + 1));
}

static void append_grid(polys *list, dense_ring *ring, grid a)
{
    const field *f = ring->field;
    exponent e[GRID_AXES];
    size_t length = 0;
    for (size_t i = 0; i < a.flat.length; i++)
        length += !scalar_is_zero(f, dense_at(ring, a.flat, i));
    poly *g = polys_append(list, length);
    for (size_t i = 0; length; i++) {
        if (scalar_is_zero(f, dense_at(ring, a.flat, i)))
            continue;
        exponents_at(e, &a, list->table->variables, i);
        g->terms[--length] = terms_intern(list->table, e);
        scalar_copy(f, scalar_at(f, g->coefficients, length), dense_at(ring, a.flat, i));
        run_spend(pool_run(ring->pool), 100);
    }
    grid_free(ring, a);
}

/* Under lex, where the relations come first and lead with their powers. */
static polys *substitute(pool *p, const model *m)
{
    pool *work = pool_open(pool_run(p));
    phase_enter(work, PHASE_SUBSTITUTION);
    dense_ring *ring = dense_ring_new(work, m->constraints->field);
    valuation v = valuation_in_tower(ring, m, m->constraints->count);
    size_t axes = v.tower.axes;
    polys *core =
        polys_new(p, ring->field, order_new(p, axes, &(m5gb_order_block){M5GB_LEX, axes, NULL}, 1));
    grid one = grid_from_dense(dense_power_of_x(ring, 0));
    for (size_t axis = m->free_count; axis < axes; axis++) {
        grid equation = grid_copy(ring, &v.tower.relations[axis].tail);
        grid_submul(ring, &equation, ring->field->one, axis, v.tower.relations[axis].degree, &one);
        append_grid(core, ring, equation);
    }
    for (size_t i = 0; i < m->constraints->count; i++)
        append_grid(core, ring, valuation_of_constraint(&v, i));
    pool_close(work);
    return core;
}

/* The least under which the relations keep their leads. False if they are too large for an order.
 */
static bool find_weights(int64_t *weights, const polys *core, size_t relations)
{
    size_t n = core->table->variables;
    int64_t unit = 1;
    for (size_t i = 0; i < relations && unit < FINEST_WEIGHT; i++)
        unit *= leads_exponents(core, i)[relations - 1 - i];
    for (size_t v = n; v-- > 0;) {
        weights[v] = v < relations ? 1 : unit;
        const poly *f = v < relations ? &core->at[relations - 1 - v] : NULL;
        for (size_t i = 1; f && i < f->length; i++) {
            const exponent *e = terms_exponents(core->table, f->terms[i]);
            double weight = 0, room = terms_exponents(core->table, f->terms[0])[v] - e[v];
            for (size_t later = v + 1; later < n; later++)
                weight += (double)e[later] * (double)weights[later];
            weight = (weight + room - 1) / room;
            if (weight > INT32_MAX)
                return false;
            weights[v] = (int64_t)weight > weights[v] ? (int64_t)weight : weights[v];
        }
    }
    return true;
}

static polys *solve(pool *p, const polys *core, size_t relations)
{
    size_t n = core->table->variables;
    int64_t weights[GRID_AXES];
    if (!find_weights(weights, core, relations))
        return NULL;
    const order *graded = order_new(p, n, &(m5gb_order_block){M5GB_DEGREVLEX, n, weights}, 1);
    polys *basis = engine_basis(p, polys_copy(p, core, graded), NULL);
    if (!leads_are_zero_dimensional(basis))
        return NULL;
    if (basis->at[0].terms[0] == TERM_ONE)
        return basis;
    return fglm(p, basis, core->table->order);
}

polys *core_basis(pool *p, const model *m)
{
    pool *work = pool_open(pool_run(p));
    const polys *core = substitute(work, m);
    const polys *basis = solve(work, core, core->table->variables - m->free_count);
    polys *placed = NULL;
    if (basis) {
        uint32_t places[GRID_AXES];
        for (uint32_t place = 0, count = 0; place < m->variables; place++)
            if (model_degree(m, place) != 1)
                places[count++] = place;
        placed = polys_new(p, basis->field, m->definitions->table->order);
        polys_append_renamed(placed, basis, 0, basis->count, places);
    }
    pool_close(work);
    return placed;
}

/* Whether they vanish on a whole line along axis 1, which the resultant would not show. */
static bool share_a_line(dense_ring *ring, const grid pair[2])
{
    dense common = {0};
    for (size_t i = 0; i < 2; i++) {
        for (size_t power = (size_t)pair[i].degrees[1] + 1; common.length != 1 && power-- > 0;) {
            grid coefficient = grid_slice(ring, &pair[i], 1, power, 1);
            if (coefficient.flat.length)
                dense_replace(ring, &common, dense_gcd(ring, coefficient.flat, common));
            grid_free(ring, coefficient);
        }
    }
    return common.length != 1;
}

dense core_resultant(dense_ring *ring, polys *list, const model *m)
{
    dense resultant = {0};
    bool applies = m->free_count == 2;
    for (size_t place = 0; place < m->variables; place++)
        applies &= model_degree(m, place) <= 1;
    if (!applies)
        return resultant;
    phase_enter(ring->pool, PHASE_SUBSTITUTION);
    valuation v = valuation_in_tower(ring, m, 2);
    grid pair[2] = {valuation_of_constraint(&v, 0), valuation_of_constraint(&v, 1)};
    valuation_free_values(&v);
    if (!pair[0].degrees[1] || !pair[1].degrees[1] || share_a_line(ring, pair) ||
        !grid_resultant(ring, &resultant, &pair[0], &pair[1]) || !resultant.length)
        return (dense){0};
    /* Otherwise the leading coefficients may give it roots that are no solutions. */
    grid lead = grid_slice(ring, &pair[0], 1, pair[0].degrees[1], 1);
    if (lead.flat.length == 1 && m->constraints->count == 2)
        phase_count_solutions(pool_run(ring->pool), resultant.length - 1);
    polys *core = polys_new(ring->pool, ring->field,
                            order_new(ring->pool, 2, &(m5gb_order_block){M5GB_LEX, 2, NULL}, 1));
    append_grid(core, ring, pair[0]);
    append_grid(core, ring, pair[1]);
    uint32_t last = (uint32_t)m->variables - 1;
    polys_append_renamed(list, core, 0, 2, (uint32_t[]){last - 1, last});
    return resultant;
}
