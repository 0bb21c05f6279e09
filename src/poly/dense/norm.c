/* The earlier axes form no field, so nothing may be divided by their elements. Both methods here
 * find the adjugate of g, whose product with g is the norm. */
#include "poly/dense/norm.h"

#include "field/row.h"

static grid constant_one(dense_ring *ring)
{
    return grid_from_dense(dense_power_of_x(ring, 0));
}

/* Faddeev and LeVerrier's method takes one product for each unit of the degree. It divides by the
 * numbers below that, and needs traces: modulo z^degree = tail without z, that of an element is the
 * degree times its part without z. */
static grid adjugate_by_traces(const tower *t, size_t axis, const grid *g)
{
    dense_ring *ring = t->ring;
    const field *f = ring->field;
    grid adjugate = constant_one(ring);
    scalar degree, factor;
    scalar_set_small(f, &degree, t->relations[axis].degree);
    for (uint32_t j = 1; j < t->relations[axis].degree; j++) {
        grid_replace(ring, &adjugate, tower_mul(t, g, &adjugate));
        scalar_set_small(f, &factor, j);
        f->ops->inv(f, &factor, &factor);
        f->ops->mul(f, &factor, &factor, &degree);
        grid trace = grid_slice(ring, &adjugate, axis, 0, 1);
        grid_submul(ring, &adjugate, &factor, axis, 0, &trace);
        grid_free(ring, trace);
    }
    return adjugate;
}

/* Bird's method works for any relation and field. Each round multiplies the rows of a triangular
 * matrix by g, keeps what is above the diagonal, and puts on the diagonal minus the sum of the
 * diagonal's later entries. The last row then vanishes. */
static grid adjugate_without_division(const tower *t, size_t axis, const grid *g)
{
    dense_ring *ring = t->ring;
    size_t degree = t->relations[axis].degree;
    grid *rows = pool_zalloc(ring->pool, degree, sizeof *rows), one = constant_one(ring);
    for (size_t i = 0; i < degree; i++)
        grid_submul(ring, &rows[i], ring->minus_one, axis, i, &one);
    for (size_t count = degree; count > 1; count--) {
        grid later = {0};
        for (size_t i = count; i-- > 0;) {
            grid product = tower_mul(t, g, &rows[i]);
            grid above = grid_slice(ring, &product, axis, i + 1, SIZE_MAX);
            grid_replace(ring, &rows[i], (grid){0});
            if (i + 1 < count) {
                grid_submul(ring, &rows[i], ring->minus_one, axis, i + 1, &above);
                grid_submul(ring, &rows[i], ring->field->one, axis, i, &later);
            }
            grid_absorb(ring, &later, grid_slice(ring, &product, axis, i, 1));
            grid_free(ring, above);
            grid_free(ring, product);
        }
        grid_free(ring, later);
    }
    grid adjugate = rows[0];
    grid_free(ring, one);
    pool_free(ring->pool, rows);
    return adjugate;
}

/* The part of a b without z, modulo z^degree = tail without z. */
static grid constant_part_of_product(const tower *t, size_t axis, const grid *a, const grid *b)
{
    dense_ring *ring = t->ring;
    const relation *z = &t->relations[axis];
    grid sum = {0};
    for (size_t i = z->degree; i-- > 0;) {
        if (i == 0) {
            tower_reduce(t, &sum);
            grid_replace(ring, &sum, grid_mul(ring, &sum, &z->tail));
        }
        grid left = grid_slice(ring, a, axis, i, 1);
        grid right = grid_slice(ring, b, axis, (z->degree - i) % z->degree, 1);
        grid_absorb(ring, &sum, grid_mul(ring, &left, &right));
        grid_free(ring, left);
        grid_free(ring, right);
    }
    tower_reduce(t, &sum);
    return sum;
}

elimination tower_eliminate(const tower *t, size_t axis, const grid *g)
{
    dense_ring *ring = t->ring;
    const field *f = ring->field;
    const relation *z = &t->relations[axis];
    bool is_binomial = z->tail.degrees[axis] == 0;
    bool may_divide = f->prime_words > 1 || f->characteristic[0] >= z->degree;
    grid adjugate = is_binomial && may_divide ? adjugate_by_traces(t, axis, g)
                                              : adjugate_without_division(t, axis, g);
    /* With top() the coefficient of z^(degree - 1), top(adjugate) z - top(adjugate z) is a multiple
     * of g, by Jacobi's identity for the minors of an adjugate. */
    elimination result = {is_binomial ? constant_part_of_product(t, axis, g, &adjugate)
                                      : tower_mul(t, g, &adjugate),
                          grid_slice(ring, &adjugate, axis, z->degree - 1, 1),
                          grid_slice(ring, &adjugate, axis, z->degree - 2, 1)};
    grid top_of_tail = grid_slice(ring, &z->tail, axis, z->degree - 1, 1);
    grid_absorb(ring, &result.offset, tower_mul(t, &result.slope, &top_of_tail));
    grid_free(ring, top_of_tail);
    grid_free(ring, adjugate);
    return result;
}
