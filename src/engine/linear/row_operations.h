/* Operations on scalars and single dense rows, on top of the kernels. */
#ifndef M5GB_ENGINE_LINEAR_ROW_OPERATIONS_H
#define M5GB_ENGINE_LINEAR_ROW_OPERATIONS_H

#include "field/multiplier.h"
#include "field/row.h"

/* to -= factor * from, where `from` has this length. */
static inline void row_submul(multiplier *m, void *to, const void *factor, const void *from,
                              size_t length)
{
    uint32_t padded = (uint32_t)row_padded(m->field, length);
    multiplier_submul(m, &(block_product){1, 1, &to, factor, 1, &from, &padded, 0, padded, false});
}

/* Divides the first `length` entries by a scalar that is not zero. */
static inline void row_divide(multiplier *m, void *entries, size_t length, const void *divisor)
{
    const field *f = m->field;
    scalar inverse;
    f->ops->inv(f, &inverse, divisor);
    m->kernel.scale(f, entries, row_padded(f, length), &inverse);
    multiplier_count(m, length);
}

static inline bool scalar_is_one(const field *f, const void *a)
{
    return memcmp(a, f->one, f->size) == 0;
}

/* value *= base^power */
static inline void scalar_mul_power(const field *f, void *value, const void *base, uint32_t power)
{
    scalar square;
    for (; power; power >>= 1) {
        if (power & 1)
            f->ops->mul(f, value, value, base);
        if (power > 1) {
            f->ops->mul(f, &square, base, base);
            base = &square;
        }
    }
}

typedef LIST(row_span) span_list;

/* Records that entry `from` goes to `to`, by extending the last span if it can and that is not
 * before `first`. */
static inline void spans_add(pool *p, span_list *spans, size_t first, uint32_t from, uint32_t to)
{
    if (spans->count > first) {
        row_span *last = &spans->at[spans->count - 1];
        if (last->from + last->count == from && last->to + last->count == to) {
            last->count++;
            return;
        }
    }
    LIST_PUSH(p, *spans, (row_span){from, to, 1});
}

#endif
