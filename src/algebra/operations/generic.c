#include "algebra/operations/generic.h"

#include "base/chance.h"
#include "engine/engine.h"
#include "field/random.h"
#include "field/row.h"
#include "poly/module_order.h"
#include "poly/sums.h"
#include "poly/vectors.h"

/* The factor is zero now and then, as it would else be always 1 over GF(2). */
static void add_random_multiple(polys *list, const polys *from, size_t i, term factor,
                                uint64_t *state)
{
    const field *k = list->field;
    if (k->degree == 1 && k->prime_words == 1 && chance_word(state) % k->characteristic[0] == 0)
        return;
    scalar c;
    random_scalar(k, &c, state);
    polys_append_from(list, from, i, 1);
    const poly *f = &list->at[list->count - 1];
    for (size_t j = 0; j < f->length; j++)
        k->ops->mul(k, scalar_at(k, f->coefficients, j), scalar_at(k, f->coefficients, j), &c);
    polys_multiply_last(list, factor);
    polys_add_last_two(list);
}

void append_generic(polys *list, const operands *ops, const polys *generators, uint64_t degree,
                    bool raises, uint64_t *state)
{
    term_table *table = list->table;
    polys_append(list, 0);
    for (size_t i = 0; i < generators->count; i++) {
        uint64_t own = ops->is_homogeneous ? graded_degree(ops->space, generators, i) : degree;
        if (own == degree)
            add_random_multiple(list, generators, i, TERM_ONE, state);
        for (size_t v = 0; raises && own < degree && v < ops->space.variables; v++) {
            uint64_t weight = ops->space.weights ? (uint64_t)ops->space.weights[v] : 1;
            if ((degree - own) % weight || (degree - own) / weight > M5GB_MAX_DEGREE)
                continue;
            memset(table->buffer, 0, table->variables * sizeof *table->buffer);
            table->buffer[v] = (exponent)((degree - own) / weight);
            add_random_multiple(list, generators, i, terms_intern(table, table->buffer), state);
        }
    }
}

/* Reducing by these multiplies: a vector in copy i of the module becomes f(i) times itself, in the
 * last copy, which has the basis. */
static polys *multiplying_basis(pool *p, graded_module space, const polys *basis,
                                const polys *factors)
{
    size_t rank = space.rank, top = factors->count * rank;
    uint64_t *shifts = pool_alloc(p, top + rank, sizeof *shifts);
    for (size_t c = 0; c < top + rank; c++)
        shifts[c] =
            space.shifts[c % rank] + (c < top ? graded_degree(space, factors, c / rank) : 0);
    polys *list = polys_empty(
        p, basis, order_with_cofactors(p, space.variables, top + rank, top, space.weights, shifts));
    for (size_t c = 0; c < top; c++) {
        polys_append_term(list, vectors_unit(list->table, (uint32_t)c));
        vectors_append(list, factors, c / rank, 1, (int64_t)(top + c % rank));
        polys_add_last_two(list);
    }
    vectors_append(list, basis, 0, basis->count, (int64_t)top);
    return list;
}

uint64_t annihilating_power(run *r, const operands *ops, const polys *basis, const polys *factors,
                            const polys *members, uint64_t limit)
{
    pool *work = pool_open(r), *latest = pool_open(r);
    const polys *rest = engine_remainders(latest, basis, members);
    const polys *multiplying = multiplying_basis(work, ops->space, basis, factors);
    size_t rank = ops->space.rank, top = factors->count * rank;
    uint64_t power = 0;
    for (int64_t offset = 0; rest->count && power++ < limit; offset = (int64_t)top) {
        pool *next = pool_open(r);
        polys *copies = polys_empty(next, basis, multiplying->table->order);
        for (size_t first = 0; first < top; first += rank)
            vectors_append(copies, rest, 0, rest->count, (int64_t)first - offset);
        pool_close(latest);
        rest = engine_remainders(latest = next, multiplying, copies);
    }
    pool_close(latest);
    pool_close(work);
    return power;
}
