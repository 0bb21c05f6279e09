#include "algebra/fglm/recurrence.h"

#include "field/row.h"

typedef struct {
    void *row;
    size_t length; /* the degree plus one */
} dense_poly;

/* a -= factor * x^shift * b */
static void submul_shifted(multiplier *m, dense_poly *a, const void *factor, dense_poly b,
                           size_t shift, void *buffer)
{
    const field *f = m->field;
    size_t reach = row_padded(f, b.length + shift);
    const void *shifted = b.row;
    if (shift) {
        shifted = memset(buffer, 0, row_bytes(f, reach));
        row_copy_spans(f, buffer, b.row, b.length,
                       &(row_span){0, (uint32_t)shift, (uint32_t)b.length}, 1);
    }
    row_submul(m, a->row, factor, shifted, reach);
    a->length = row_extent(f, a->row, a->length > reach ? row_padded(f, a->length) : reach);
    run_spend(pool_run(m->pool), 100 + row_bytes(f, reach) / 4);
}

/* Remainders r and cofactors v keep r = v * sequence modulo x^(2 degree). Once r falls below the
 * degree, v is the modulus up to a factor. The cofactors of two consecutive steps have the
 * determinant 1 or -1, which makes the v before it the inverse, up to sign and that factor. */
bool recurrence_find(multiplier *m, recurrence *found, const void *reversed, size_t degree)
{
    const field *f = m->field;
    size_t bytes = row_bytes(f, 2 * degree + 1);
    dense_poly r[2], v[2];
    for (size_t i = 0; i < 2; i++) {
        r[i] = (dense_poly){pool_zalloc(m->pool, 1, bytes), 0};
        v[i] = (dense_poly){pool_zalloc(m->pool, 1, bytes), i};
    }
    void *buffer = pool_alloc(m->pool, 1, bytes);
    row_set(f, r[0].row, 2 * degree, f->one);
    r[0].length = 2 * degree + 1;
    memcpy(r[1].row, reversed, row_bytes(f, 2 * degree));
    r[1].length = row_extent(f, r[1].row, row_padded(f, 2 * degree));
    row_set(f, v[1].row, 0, f->one);

    size_t old = 0, last = 1;
    scalar inverse, factor;
    for (; r[last].length > degree; old ^= 1, last ^= 1) {
        row_get(f, &inverse, r[last].row, r[last].length - 1);
        f->ops->inv(f, &inverse, &inverse);
        while (r[old].length >= r[last].length) {
            size_t shift = r[old].length - r[last].length;
            row_get(f, &factor, r[old].row, r[old].length - 1);
            f->ops->mul(f, &factor, &factor, &inverse);
            submul_shifted(m, &r[old], &factor, r[last], shift, buffer);
            submul_shifted(m, &v[old], &factor, v[last], shift, buffer);
        }
    }
    if (v[last].length != degree + 1)
        return false;

    row_get(f, &factor, v[last].row, degree);
    f->ops->inv(f, &inverse, &factor);
    m->kernel.scale(f, v[last].row, row_padded(f, degree + 1), &inverse);
    if (last == 0)
        f->ops->neg(f, &factor, &factor);
    m->kernel.scale(f, v[old].row, row_padded(f, degree + 1), &factor);
    *found = (recurrence){v[last].row, v[old].row};
    return true;
}
