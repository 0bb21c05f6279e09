/* A random combination of an element's coefficients has their common denominator. So one fraction
 * is interpolated for each element, and the rest are polynomials, which is one product of matrices.
 */
#include "algebra/lifting/restriction.h"

#include "algebra/lifting/interpolant.h"
#include "field/row.h"

/* A fraction is believed once it has foreseen FORESEEN_VALUES values. */
#define FORESEEN_VALUES 2
/* A combination cancels a factor of the denominator only by chance, so it gets MOST_DRAWS draws. */
#define MOST_DRAWS 3
/* While the degrees are unknown, a line grows by this share of its nodes at a time. */
#define NODES_PER_NEW_NODE 16

typedef struct {
    interpolant fraction;
    const void *factors;
    size_t taken; /* nodes */
} combination;

static void take_nodes(sampler *s, const line *l, size_t element, combination *c, size_t count)
{
    const field *f = s->field;
    size_t length = s->source.support->at[element].length;
    if (!c->factors)
        c->factors = random_scalars(l->pool, f, length, s->state);
    for (; c->taken < count; c->taken++) {
        const void *values = scalar_at(f, l->rows.at[c->taken], s->starts[element]);
        scalar sum, product;
        memset(&sum, 0, f->size);
        for (size_t j = 0; j < length; j++) {
            f->ops->mul(f, &product, scalar_at(f, values, j), scalar_at(f, c->factors, j));
            f->ops->add(f, &sum, &sum, &product);
        }
        run_spend(s->source.run, 8 * length);
        interpolant_add(l->pool, f, &c->fraction, scalar_at(f, l->nodes.at, c->taken), &sum);
    }
}

static bool is_believed(const combination *c)
{
    return c->taken >= 2 * interpolant_degree(&c->fraction) + 1 + FORESEEN_VALUES;
}

static bool find_degrees(sampler *s, line *l, combination *combinations, restriction *result)
{
    for (size_t i = 0; i < s->elements; i++) {
        combination *c = &combinations[i];
        while (!is_believed(c)) {
            if (c->taken == l->rows.count &&
                !sampler_extend(s, l, c->taken + 1 + c->taken / NODES_PER_NEW_NODE))
                return false;
            take_nodes(s, l, i, c, c->taken + 1);
        }
        result->degrees[i] = interpolant_degree(&c->fraction);
    }
    return result->knows_degrees = true;
}

static bool meet_degrees(sampler *s, line *l, combination *combinations, const restriction *result)
{
    size_t most = 0;
    for (size_t i = 0; i < s->elements; i++)
        most = result->anchors[i] && result->degrees[i] > most ? result->degrees[i] : most;
    if (!sampler_extend(s, l, 2 * most + 1))
        return false;
    for (size_t i = 0; i < s->elements; i++) {
        combination *c = &combinations[i];
        for (unsigned draws = 0; result->anchors[i] &&
                                 (!draws || interpolant_degree(&c->fraction) != result->degrees[i]);
             draws++) {
            if (draws == MOST_DRAWS)
                return false;
            *c = (combination){0};
            take_nodes(s, l, i, c, 2 * result->degrees[i] + 1);
        }
    }
    return true;
}

/* Multiplies the element's part of the first rows by its denominator. */
static bool clear_denominator(sampler *s, const line *l, size_t element,
                              const interpolant *fraction, const void *anchor, size_t rows)
{
    const field *f = s->field;
    scalar scale, value;
    interpolant_denominator(f, fraction, &scale, scalar_at(f, l->point, l->parameter));
    if (scalar_is_zero(f, &scale) || scalar_is_zero(f, anchor))
        return false;
    f->ops->inv(f, &scale, &scale);
    f->ops->mul(f, &scale, &scale, anchor);
    for (size_t i = 0; i < rows; i++) {
        interpolant_denominator(f, fraction, &value, scalar_at(f, l->nodes.at, i));
        f->ops->mul(f, &value, &value, &scale);
        s->multiplier.kernel.scale(f, scalar_at(f, l->rows.at[i], s->starts[element]),
                                   sampler_width(s, element), &value);
    }
    run_spend(s->source.run, rows * (8 * interpolant_degree(fraction) + sampler_width(s, element)));
    return true;
}

static void **interpolate_rows(sampler *s, const line *l, size_t count)
{
    const field *f = s->field;
    size_t width = s->starts[s->elements];
    const void *lagrange = lagrange_rows(l->pool, f, l->nodes.at, count);
    void *transposed = pool_alloc(l->pool, count * count, f->size);
    void **rows = pool_alloc(l->pool, count, sizeof *rows);
    uint32_t *lengths = pool_alloc(l->pool, count, sizeof *lengths);
    for (size_t i = 0; i < count; i++) {
        rows[i] = pool_zalloc(l->pool, width, f->size);
        lengths[i] = (uint32_t)width;
        for (size_t j = 0; j < count; j++)
            scalar_copy(f, scalar_at(f, transposed, i * count + j),
                        scalar_at(f, lagrange, j * count + i));
    }
    multiplier_submul(&s->multiplier,
                      &(block_product){count, count, rows, transposed, count,
                                       (const void *const *)l->rows.at, lengths, 0, width, false});
    return rows;
}

bool restrict_to_line(sampler *s, line *l, restriction *result)
{
    combination *combinations = pool_zalloc(l->pool, s->elements, sizeof *combinations);
    if (result->knows_degrees ? !meet_degrees(s, l, combinations, result)
                              : !find_degrees(s, l, combinations, result))
        return false;
    size_t count = 0;
    for (size_t i = 0; i < s->elements; i++)
        count = result->anchors[i] && result->degrees[i] >= count ? result->degrees[i] + 1 : count;
    for (size_t i = 0; i < s->elements; i++)
        if (result->anchors[i] &&
            !clear_denominator(s, l, i, &combinations[i].fraction, result->anchors[i], count))
            return false;
    result->rows = interpolate_rows(s, l, count);
    return true;
}
