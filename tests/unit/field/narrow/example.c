#include "fixture.h"

#include <flint/nmod.h>
#include <flint/nmod_mat.h>
#include <stdio.h>

static uint32_t *random_entries(const fixture *x, size_t count)
{
    uint32_t *entries = pool_alloc(x->pool, count, sizeof *entries);
    for (size_t i = 0; i < count; i++)
        entries[i] = (uint32_t)((random_word() >> 32) * x->order >> 32);
    return entries;
}

example example_new(const fixture *x, size_t rows, size_t inner, size_t granules)
{
    size_t width = granules * x->f->granule;
    example e = {.rows = rows, .inner = inner, .width = width, .end = width};
    e.a = random_entries(x, rows * inner);
    e.b = random_entries(x, inner * width);
    e.c = random_entries(x, rows * width);
    e.lengths = pool_alloc(x->pool, inner, sizeof *e.lengths);
    for (size_t j = 0; j < inner; j++)
        e.lengths[j] = (uint32_t)width;
    return e;
}

static void subtract_modulo_prime(const fixture *x, const example *e, uint32_t *c)
{
    nmod_mat_t a, b, product;
    nmod_mat_init(a, (slong)e->rows, (slong)e->inner, x->order);
    nmod_mat_init(b, (slong)e->inner, (slong)e->width, x->order);
    nmod_mat_init(product, (slong)e->rows, (slong)e->width, x->order);
    for (size_t j = 0; j < e->inner; j++) {
        for (size_t i = 0; i < e->rows; i++)
            nmod_mat_entry(a, i, j) = e->a[i * e->inner + j];
        for (size_t k = 0; k < e->lengths[j]; k++)
            nmod_mat_entry(b, j, k) = e->b[j * e->width + k];
    }
    nmod_mat_mul(product, a, b);
    for (size_t i = 0; i < e->rows; i++, c += e->width)
        for (size_t k = e->begin; k < e->end; k++)
            c[k] = (uint32_t)nmod_sub(c[k], nmod_mat_entry(product, i, k), product->mod);
    nmod_mat_clear(a);
    nmod_mat_clear(b);
    nmod_mat_clear(product);
}

static void subtract_by_table(const fixture *x, const example *e, uint32_t *c)
{
    for (size_t i = 0; i < e->rows; i++, c += e->width)
        for (size_t j = 0; j < e->inner; j++) {
            const uint8_t *times = x->table[e->a[i * e->inner + j]];
            for (size_t k = e->begin, end = smaller(e->end, e->lengths[j]); k < end; k++)
                c[k] ^= times[e->b[j * e->width + k]];
        }
}

/* An example in the form that the kernels take. */
typedef struct {
    block_product block;
    sparse_product sparse;
    void **c, **before, **after;
    size_t row_bytes;
} operands;

static operands operands_of(const fixture *x, const example *e, const uint32_t *expected)
{
    const field *f = x->f;
    size_t stride = e->inner + random_below(3);
    void *a = pool_alloc(x->pool, e->rows ? (e->rows - 1) * stride + e->inner : 0, f->size);
    void **rows = pool_alloc(x->pool, 3 * e->rows + e->inner, sizeof *rows);
    operands o = {.c = rows, .before = rows + e->rows, .after = rows + 2 * e->rows};
    o.row_bytes = row_bytes(f, e->width);
    for (size_t i = 0; i < e->rows; i++) {
        o.c[i] = pool_alloc(x->pool, o.row_bytes, 1);
        o.before[i] = row_from(x, e->c + i * e->width, e->width);
        o.after[i] = row_from(x, expected + i * e->width, e->width);
        for (size_t j = 0; j < (i + 1 < e->rows ? stride : e->inner); j++)
            narrow_set(a, i * stride + j, f->size, j < e->inner ? e->a[i * e->inner + j] : 1);
    }

    /* Some rows go on past their lengths, with entries that must not count. */
    void **b = rows + 3 * e->rows;
    for (size_t j = 0; j < e->inner; j++) {
        size_t stored = random_below(2) ? e->lengths[j] : e->width;
        b[j] = stored ? row_from(x, e->b + j * e->width, stored) : NULL;
    }
    o.block = (block_product){e->rows,    e->inner, o.c,    a,    stride, (const void *const *)b,
                              e->lengths, e->begin, e->end, false};
    return o;
}

/* The same b as a matrix, upside down and with gaps. */
static void add_sparse_form(const fixture *x, const example *e, operands *o)
{
    size_t stride = o->row_bytes + 16 * random_below(3);
    char *b = pool_alloc(x->pool, e->inner ? (e->inner - 1) * stride + o->row_bytes : 0, 1);
    uint32_t *index = pool_alloc(x->pool, e->inner, sizeof *index);
    for (size_t j = 0; j < e->inner; j++) {
        index[j] = (uint32_t)(e->inner - 1 - j);
        if (o->block.b[j])
            memcpy(b + index[j] * stride, o->block.b[j], o->row_bytes);
    }
    o->sparse = (sparse_product){NULL, e->width, e->inner, NULL, index, b, stride};
}

/* The same with the rows of `a` packed, as only those over GF(2) can be. */
static operands with_packed_factors(const fixture *x, const example *e, operands o)
{
    o.block.a_stride = row_padded(x->f, e->inner);
    void *a = pool_alloc(x->pool, e->rows, o.block.a_stride / 8);
    memset(a, 0xff, e->rows * o.block.a_stride / 8);
    for (size_t i = 0; i < e->rows; i++)
        for (size_t j = 0; j < e->inner; j++)
            row_set(x->f, a, i * o.block.a_stride + j,
                    &(scalar){{(unsigned char)e->a[i * e->inner + j]}});
    o.block.a = a;
    o.block.a_has_rows = true;
    return o;
}

static bool gives_expected(const fixture *x, field_kernel kernel, operands o, bool sparse)
{
    for (size_t i = 0; i < o.block.rows; i++)
        memcpy(o.c[i], o.before[i], o.row_bytes);
    if (sparse) {
        for (size_t i = 0; i < o.block.rows; i++) {
            o.sparse.c = o.c[i];
            o.sparse.a = scalar_at(x->f, o.block.a, i * o.block.a_stride);
            kernel.submul_sparse(x->f, &o.sparse);
        }
    } else {
        void *scratch =
            memset(pool_alloc(x->pool, kernel.scratch_bytes, 1), 0xa5, kernel.scratch_bytes);
        kernel.submul(x->f, &o.block, scratch);
        pool_free(x->pool, scratch);
    }
    for (size_t i = 0; i < o.block.rows; i++)
        if (memcmp(o.c[i], o.after[i], o.row_bytes) != 0)
            return false;
    return true;
}

void example_check(const fixture *outer, const example *e, bool also_sparse)
{
    fixture x = *outer;
    x.pool = pool_open(pool_run(outer->pool));
    uint32_t *expected = pool_alloc(x.pool, e->rows * e->width, sizeof *expected);
    memcpy(expected, e->c, e->rows * e->width * sizeof *expected);
    (x.table ? subtract_by_table : subtract_modulo_prime)(&x, e, expected);
    operands o = operands_of(&x, e, expected);
    if (also_sparse)
        add_sparse_form(&x, e, &o);
    else if (x.f->packed && random_below(2))
        o = with_packed_factors(&x, e, o);

    const kernel_set *set;
    for (size_t i = 0; (set = runnable_set(i)); i++) {
        const micro_kernels *k = set->by_kind[field_kind(x.f)];
        for (int sparse = 0; k && sparse <= also_sparse; sparse++) {
            bool right = gives_expected(&x, k->kernel, o, sparse);
            CU_ASSERT(right);
            if (!right)
                fprintf(stderr, "%s, %s, GF(%u): %zu x %zu x %zu\n", set->name,
                        sparse ? "submul_sparse" : "submul", x.order, e->rows, e->inner, e->width);
        }
    }
    pool_close(x.pool);
}
