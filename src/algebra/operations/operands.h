/* The operands of a quotient, a saturation or an intersection. They are one list, so that it can be
 * mapped to images as a whole. The work is done under degrevlex, with weights and shifts that make
 * them homogeneous if there are any. An ideal counts as a module of rank 1. */
#ifndef M5GB_ALGEBRA_OPERATIONS_OPERANDS_H
#define M5GB_ALGEBRA_OPERATIONS_OPERANDS_H

#include "algebra/operations/extended.h"
#include "algebra/routes/goal.h"

typedef struct {
    size_t variables, rank;
    const int64_t *weights; /* NULL if all are 1 */
    const uint64_t *shifts;
} graded_module;

/* With rank 1 it is that of the ring. */
const order *graded_order(pool *p, graded_module space);
/* The highest of a polynomial or a vector, or 0. */
uint64_t graded_degree(graded_module space, const polys *list, size_t i);
/* A polynomial has no shift. */
static inline graded_module graded_ring(graded_module space)
{
    return (graded_module){space.variables, 1, space.weights, NULL};
}

typedef struct {
    graded_module space;
    bool is_homogeneous;
    const order *order, *ring;
    const polys *all;
    size_t *starts; /* of each operand, and then their end */
} operands;

/* The first `spans` of the lists have the rank of the first, and get the quotient's relations. The
 * others lose their zeros, but keep one if they have nothing else. */
operands *operands_gather(pool *p, const polys *const *lists, size_t count, size_t spans,
                          const polys *quotient);

/* Of `input`, which is the list or an image of it. */
static inline polys operand(const operands *ops, const polys *input, size_t i)
{
    return polys_part(input, ops->starts[i], ops->starts[i + 1] - ops->starts[i]);
}

/* A basis that comes before the last stage of a route, and has a trace of its own. */
polys *first_stage_basis(pool *p, const polys *generators, basis_goal *goal);

#endif
