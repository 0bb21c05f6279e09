/* Row kernels, one entry at a time. */
#include "field/narrow/narrow.h"
#include "field/row.h"

static void submul_row(const field *f, void *c, const void *a, const void *b, size_t begin,
                       size_t end)
{
    uint32_t x = narrow_get(a, 0, f->size);
    if (!x)
        return;
    if (f->packed) {
        for (size_t k = begin / 8; k < end / 8; k++)
            ((uint8_t *)c)[k] ^= ((const uint8_t *)b)[k];
    } else if (f->degree > 1) {
        for (size_t k = begin; k < end; k++)
            ((uint8_t *)c)[k] ^= binary_product(f->data, (uint8_t)x, ((const uint8_t *)b)[k]);
    } else {
        uint64_t p = f->characteristic[0];
        for (size_t k = begin; k < end; k++) {
            uint64_t sum = narrow_get(c, k, f->size) + (p - x) * narrow_get(b, k, f->size);
            narrow_set(c, k, f->size, (uint32_t)(sum % p));
        }
    }
}

static void submul(const field *f, const block_product *m, void *scratch)
{
    (void)scratch;
    for (size_t i = 0; i < m->rows; i++)
        for (size_t j = 0; j < m->inner; j++)
            submul_row(f, m->c[i], scalar_at(f, m->a, i * m->a_stride + j), m->b[j], m->begin,
                       m->b_length[j] < m->end ? m->b_length[j] : m->end);
}

static void submul_sparse(const field *f, const sparse_product *m)
{
    for (size_t j = 0; j < m->inner; j++)
        submul_row(f, m->c, scalar_at(f, m->a, j), (const char *)m->b + m->index[j] * m->b_stride,
                   0, m->width);
}

static void scale(const field *f, void *row, size_t length, const void *factor)
{
    uint32_t x = 0, entry = 0;
    scalar_copy(f, &x, factor);
    for (size_t k = 0; k < length; k++) {
        row_get(f, &entry, row, k);
        f->ops->mul(f, &entry, &entry, &x);
        row_set(f, row, k, &entry);
    }
}

field_kernel narrow_kernel(const field *f, m5gb_kernel level)
{
    (void)level;
    return (field_kernel){submul, submul_sparse, scale, 0, f->packed ? 10 : 2000};
}
