/* The multiples of a vector by powers of the variable end in a relation, modulo those of earlier
 * vectors. The product of these relations is the characteristic polynomial (Krylov's method). */
#include "algebra/fglm/characteristic.h"

#include "algebra/fglm/dependence.h"
#include "poly/dense/product.h"

static dense relation_from(dense_ring *ring, quotient_space *space, dependence *known,
                           size_t column, size_t variable)
{
    const field *f = space->field;
    size_t first = known->pivots.rank;
    void *row = quotient_space_row(space);
    row_set(f, row, column, f->one);
    for (;;) {
        void *product = quotient_space_row(space);
        quotient_space_multiply(space, &product, (const void *[]){row}, 1, variable);
        dependence_begin_block(known, &row, 1);
        if (!dependence_insert(known, row)) {
            pool_free(space->pool, product);
            break;
        }
        row = product;
    }
    size_t degree = known->pivots.rank - first;
    dense relation = dense_power_of_x(ring, degree);
    for (size_t i = 0; i < degree; i++)
        row_get(f, dense_at(ring, relation, i), row, known->pivots.columns[first + i]);
    pool_free(space->pool, row);
    return relation;
}

dense characteristic_polynomial(dense_ring *ring, quotient_space *space, size_t variable)
{
    quotient_space_prepare(space, &(uint32_t){(uint32_t)variable}, 1);
    dependence known = dependence_new(&space->multiplier, space->dimension);
    dense product = dense_power_of_x(ring, 0);
    for (size_t column = 0; known.pivots.rank < space->dimension; column++) {
        dense relation = relation_from(ring, space, &known, column, variable);
        dense_replace(ring, &product, dense_mul(ring, product, relation));
        dense_free(ring, relation);
    }
    dependence_free(&known);
    return product;
}
