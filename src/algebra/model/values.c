#include "algebra/model/values.h"

#include "base/phase.h"

/* Up to this exponent a variable's powers are kept while a polynomial is evaluated. */
#define KEPT_POWERS 16

typedef struct {
    const valuation *valuation;
    dense_ring *ring;
    const term_table *table;
    const poly *poly;
    size_t kept_place;
    grid powers[KEPT_POWERS + 1]; /* of that variable; {0} if not known */
} evaluation;

static const exponent *exponents_at(const evaluation *e, size_t i)
{
    return terms_exponents(e->table, e->poly->terms[i]);
}

/* Whether a term in [first, end) has a variable v >= place that is an axis of the grid. With
 * `is_axis` false: one that is no axis, and so has to be replaced by its value. */
static bool has_variable(const evaluation *e, size_t first, size_t end, size_t place, bool is_axis)
{
    run_spend(pool_run(e->ring->pool), (end - first) * (e->table->variables - place));
    for (size_t i = first; i < end; i++)
        for (size_t v = place; v < e->table->variables; v++)
            if (exponents_at(e, i)[v] && (e->valuation->axes[v] != NO_AXIS) == is_axis)
                return true;
    return false;
}

static void axis_exponents(const evaluation *e, uint32_t *exponents, size_t i, size_t place)
{
    memset(exponents, 0, GRID_AXES * sizeof *exponents);
    for (size_t v = place; v < e->table->variables; v++)
        if (e->valuation->axes[v] != NO_AXIS)
            exponents[e->valuation->axes[v]] = exponents_at(e, i)[v];
}

/* Terms in the axes alone need no arithmetic. */
static grid place_terms(const evaluation *e, size_t first, size_t end, size_t place)
{
    const field *f = e->ring->field;
    uint32_t degrees[GRID_AXES] = {0}, exponents[GRID_AXES];
    for (size_t i = first; i < end; i++) {
        axis_exponents(e, exponents, i, place);
        for (size_t axis = 0; axis < GRID_AXES; axis++)
            degrees[axis] = exponents[axis] > degrees[axis] ? exponents[axis] : degrees[axis];
    }
    grid sum = grid_new(e->ring, degrees);
    for (size_t i = first; i < end; i++) {
        axis_exponents(e, exponents, i, place);
        scalar_copy(f, grid_at(e->ring, &sum, exponents), scalar_at(f, e->poly->coefficients, i));
    }
    sum = grid_trimmed(e->ring, sum);
    tower_reduce(&e->valuation->tower, &sum);
    return sum;
}

static void forget_powers(evaluation *e)
{
    for (size_t i = 0; i <= KEPT_POWERS; i++)
        grid_replace(e->ring, &e->powers[i], (grid){0});
}

static const grid *kept_power(evaluation *e, size_t place, exponent power)
{
    if (e->kept_place != place)
        forget_powers(e);
    e->kept_place = place;
    if (power == 1)
        return &e->valuation->values[place];
    if (!e->powers[power].flat.at)
        e->powers[power] = power ? tower_mul(&e->valuation->tower, kept_power(e, place, power / 2),
                                             kept_power(e, place, power - power / 2))
                                 : grid_from_dense(dense_power_of_x(e->ring, 0));
    return &e->powers[power];
}

/* A polynomial in many variables has many short ones in its last, which share their powers. */
static grid combine_powers(evaluation *e, size_t first, size_t end, size_t place)
{
    const field *f = e->ring->field;
    grid sum = {0};
    scalar negative;
    for (size_t i = end; i-- > first;) {
        f->ops->neg(f, &negative, scalar_at(f, e->poly->coefficients, i));
        grid_submul(e->ring, &sum, &negative, 0, 0,
                    kept_power(e, place, exponents_at(e, i)[place]));
    }
    return sum;
}

static void multiply_by_power(const evaluation *e, grid *a, size_t place, exponent power)
{
    const tower *t = &e->valuation->tower;
    const grid *value = &e->valuation->values[place];
    grid factor = power > 1 ? tower_power(t, value, power) : (grid){0};
    if (power)
        grid_replace(e->ring, a, tower_mul(t, a, power > 1 ? &factor : value));
    grid_free(e->ring, factor);
}

/* The terms [first, end), which agree before this place, without those variables: Horner's rule. */
static grid evaluate(evaluation *e, size_t first, size_t end, size_t place)
{
    if (!has_variable(e, first, end, place, false))
        return place_terms(e, first, end, place);
    while (!exponents_at(e, first)[place])
        place++;
    if (exponents_at(e, first)[place] <= KEPT_POWERS &&
        !has_variable(e, first, end, place + 1, false) &&
        !has_variable(e, first, end, place + 1, true))
        return combine_powers(e, first, end, place);
    grid sum = {0};
    for (size_t next = first; first < end; first = next) {
        exponent power = exponents_at(e, first)[place];
        while (next < end && exponents_at(e, next)[place] == power)
            next++;
        grid_absorb(e->ring, &sum, evaluate(e, first, next, place + 1));
        multiply_by_power(e, &sum, place, power - (next < end ? exponents_at(e, next)[place] : 0));
    }
    return sum;
}

static grid value_from(const valuation *v, const polys *list, const poly *f, size_t first)
{
    evaluation e = {v, v->tower.ring, list->table, f, .kept_place = NO_VARIABLE};
    grid value = evaluate(&e, first, f->length, 0);
    forget_powers(&e);
    return value;
}

grid valuation_of_constraint(const valuation *v, size_t constraint)
{
    return value_from(v, v->model->constraints, &v->model->constraints->at[constraint], 0);
}

/* What the definition's leading power equals. */
static grid defined_value(const valuation *v, size_t place)
{
    dense_ring *ring = v->tower.ring;
    const poly *definition = model_definition(v->model, place);
    grid rest = value_from(v, v->model->definitions, definition, 1), value = {0};
    scalar inverse;
    ring->field->ops->inv(ring->field, &inverse, definition->coefficients);
    grid_submul(ring, &value, &inverse, 0, 0, &rest);
    grid_free(ring, rest);
    return value;
}

static valuation valuation_new(dense_ring *ring, const model *m)
{
    valuation v = {m,
                   {.ring = ring},
                   pool_zalloc(ring->pool, m->variables, sizeof(grid)),
                   pool_alloc(ring->pool, m->variables, sizeof(uint32_t))};
    memset(v.axes, 0xff, m->variables * sizeof *v.axes);
    return v;
}

static void mark_variables(bool *is_needed, const polys *list, const poly *f)
{
    for (size_t i = 0; i < f->length; i++)
        for (size_t v = 0; v < list->table->variables; v++)
            is_needed[v] |= terms_exponents(list->table, f->terms[i])[v] > 0;
    run_spend(pool_run(list->pool), f->length * list->table->variables);
}

static void add_axis(valuation *v, size_t place)
{
    dense_ring *ring = v->tower.ring;
    size_t axis = v->tower.axes++;
    v->axes[place] = (uint32_t)axis;
    grid one = grid_from_dense(dense_power_of_x(ring, 0));
    grid_submul(ring, &v->values[place], ring->minus_one, axis, 1, &one);
    grid_free(ring, one);
    if (model_degree(v->model, place))
        v->tower.relations[axis] =
            (relation){model_degree(v->model, place), defined_value(v, place)};
}

valuation valuation_in_tower(dense_ring *ring, const model *m, size_t constraints)
{
    size_t n = m->variables;
    valuation v = valuation_new(ring, m);
    bool *is_needed = pool_zalloc(ring->pool, n, sizeof *is_needed);
    for (size_t i = 0; i < constraints; i++)
        mark_variables(is_needed, m->constraints, &m->constraints->at[i]);
    for (size_t place = 0; place + m->free_count < n; place++)
        if (is_needed[place] || model_degree(m, place) > 1)
            mark_variables(is_needed, m->definitions, model_definition(m, place));
    for (size_t place = n; place-- > 0;) {
        if (model_degree(m, place) != 1)
            add_axis(&v, place);
        else if (is_needed[place])
            v.values[place] = defined_value(&v, place);
        phase_advance(pool_run(ring->pool), n - place, n + v.tower.axes);
    }
    pool_free(ring->pool, is_needed);
    return v;
}

valuation valuation_modulo(const dense_modulus *modulus, const model *m, const dense *values)
{
    valuation v = valuation_new(modulus->ring, m);
    v.tower.modulus = modulus;
    for (size_t place = m->variables; place-- > 0;)
        v.values[place] = model_degree(m, place) == 1
                              ? defined_value(&v, place)
                              : grid_from_dense(dense_copy(modulus->ring, values[place]));
    return v;
}

void valuation_free_values(valuation *v)
{
    for (size_t place = 0; place < v->model->variables; place++)
        grid_replace(v->tower.ring, &v->values[place], (grid){0});
}
