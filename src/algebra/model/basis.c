#include "algebra/model/basis.h"

#include "algebra/model/core.h"
#include "algebra/model/norms.h"
#include "algebra/model/values.h"
#include "algebra/shape/parameter.h"
#include "algebra/structure/leads.h"
#include "base/phase.h"
#include "poly/dense/euclid.h"

/* The terms of f from `first` on, which are powers of the last variable. */
static dense read_powers(dense_ring *ring, const polys *list, const poly *f, size_t first)
{
    size_t last = list->table->variables - 1;
    dense a = dense_new(ring, first < f->length
                                  ? (size_t)terms_exponents(list->table, f->terms[first])[last] + 1
                                  : 0);
    for (size_t i = first; i < f->length; i++)
        scalar_copy(ring->field, dense_at(ring, a, terms_exponents(list->table, f->terms[i])[last]),
                    scalar_at(ring->field, f->coefficients, i));
    return a;
}

static bool read_core(shape *s, const polys *basis)
{
    dense_ring *ring = s->ring;
    s->eliminant = read_powers(ring, basis, &basis->at[0], 0);
    s->values[s->variables - 1] = dense_power_of_x(ring, 1);
    dense_divide(ring, &s->values[s->variables - 1], s->eliminant, NULL);
    for (size_t i = 1, place = s->variables; i < basis->count; i++) {
        if (!is_linear(basis, i))
            return false;
        while (!leads_exponents(basis, i)[--place])
            continue;
        s->values[place] =
            dense_scaled(ring, read_powers(ring, basis, &basis->at[i], 1), ring->minus_one);
    }
    return true;
}

/* Gives the variables of degree 1 their values, and divides out what the constraints from `first`
 * on do not allow. */
static void complete(shape *s, const model *m, size_t first)
{
    dense_ring *ring = s->ring;
    dense_modulus modulus = modulus_new(ring, s->eliminant);
    valuation v = valuation_modulo(&modulus, m, s->values);
    for (size_t i = first; i < m->constraints->count; i++) {
        grid value = valuation_of_constraint(&v, i);
        dense common = dense_gcd(ring, s->eliminant, value.flat);
        grid_free(ring, value);
        if (common.length == s->eliminant.length) {
            dense_free(ring, common);
            continue;
        }
        s->eliminant = common;
        modulus_free(&modulus);
        modulus = modulus_new(ring, common);
        for (size_t place = 0; place < m->variables; place++)
            tower_reduce(&v.tower, &v.values[place]);
    }
    for (size_t place = 0; place < m->variables; place++)
        dense_replace(ring, &s->values[place], v.values[place].flat);
    modulus_free(&modulus);
}

/* The values of degree 1 are cheaper to compute again than to carry over. */
static bool change_parameter(shape *s, const model *m, size_t parameter)
{
    phase_enter(s->ring->pool, PHASE_ORDER_CHANGE);
    for (size_t place = 0; place < m->variables; place++)
        if (place != parameter && model_degree(m, place) == 1)
            dense_replace(s->ring, &s->values[place], (dense){0});
    if (!shape_change_parameter(s, parameter))
        return false;
    complete(s, m, m->constraints->count);
    return true;
}

static bool find_shape(shape *s, const model *m, size_t parameter)
{
    pool *p = s->ring->pool;
    const polys *core = m->free_count > 1 ? core_basis(p, m) : NULL;
    phase_enter(p, PHASE_SUBSTITUTION);
    if (m->free_count > 1 ? !core || !read_core(s, core) : !norms_shape(s, m))
        return false;
    complete(s, m, core ? m->constraints->count : 1);
    phase_count_solutions(pool_run(p), s->eliminant.length - 1);
    return parameter == m->variables - 1 || s->eliminant.length == 1 ||
           change_parameter(s, m, parameter);
}

polys *model_basis(pool *p, const model *m, const order *target, size_t smallest)
{
    pool *work = pool_open(pool_run(p));
    shape by_place = shape_new(dense_ring_new(work, m->definitions->field), m->variables);
    polys *basis = NULL;
    if (find_shape(&by_place, m, m->places[smallest])) {
        shape s = shape_new(by_place.ring, target->variables);
        s.eliminant = by_place.eliminant;
        for (size_t v = 0; v < s.variables; v++)
            s.values[v] = by_place.values[m->places[v]];
        basis = shape_basis(p, &s, target, smallest);
    }
    pool_close(work);
    return basis;
}
