/* Usage: kernels [ROWS INNER WIDTH [PERCENT [ORDER...]]]
 *
 * Times c -= a * b under each kernel level that the processor has, and prints a tab-separated
 * table. PERCENT of the entries of `a` are drawn at random, and only those count; the rest are
 * zero. ORDER is a prime below 2^31, 16 or 256. Rates are in 10^9 multiply-adds per second of
 * processor time, and "-" is one that does not apply. The columns are:
 * - rate: submul.
 * - peak: the kernel's multiplying instruction alone, without the additions; on x86 only.
 * - share: rate / peak.
 * - flint: nmod_mat_mul on dense matrices of the same shape, each side cut to 256.
 * - sparse: submul_sparse on INNER rows of four granules.
 * - m4ri: over GF(2), M4RI's product of dense matrices of the same shape.
 * Over GF(2), WIDTH counts bytes. */
#include "m4ri.h"
#include "peaks.h"

#include "base/call.h"
#include "base/cpu.h"
#include "field/narrow/choose.h"
#include "field/narrow/driver/product.h"
#include "field/narrow/narrow.h"
#include "field/narrow/scalars.h"
#include "field/row.h"

#include <flint/nmod_mat.h>
#include <flint/ulong_extras.h>
#include <stdio.h>
#include <stdlib.h>

#define FLINT_SIDE 256
#define SPARSE_GRANULES 4

typedef struct {
    size_t rows, inner, width, percent, order;
} request;

typedef struct {
    const field *f;
    field_kernel kernel;
    block_product block;
    sparse_product sparse;
    void *scratch;
    size_t drawn; /* entries of `a` */
} workload;

static uint64_t random_below(uint64_t bound)
{
    static uint64_t state = 1;
    state = state * 6364136223846793005u + 1442695040888963407u;
    return (state >> 32) * bound >> 32;
}

static void *random_row(pool *p, const field *f, size_t length, size_t order)
{
    void *row = pool_alloc(p, row_bytes(f, length), 1);
    for (size_t i = 0; i < row_bytes(f, length) / f->size; i++)
        narrow_set(row, i, f->size, (uint32_t)random_below(f->packed ? 256 : order));
    return row;
}

static workload workload_of(pool *p, const field *f, const request *q)
{
    workload w = {.f = f, .scratch = pool_alloc(p, SCRATCH_BYTES, 1)};
    size_t width = row_padded(f, f->packed ? 8 * q->width : q->width),
           narrow = SPARSE_GRANULES * f->granule;
    void **rows = pool_alloc(p, q->rows + q->inner, sizeof *rows);
    for (size_t i = 0; i < q->rows + q->inner; i++)
        rows[i] = random_row(p, f, width, q->order);
    void *a = pool_zalloc(p, q->rows * q->inner, f->size);
    for (size_t i = 0; i < q->rows * q->inner; i++)
        if (random_below(100) < q->percent) {
            narrow_set(a, i, f->size, (uint32_t)random_below(q->order));
            w.drawn++;
        }
    uint32_t *lengths = pool_alloc(p, q->inner, sizeof *lengths);
    uint32_t *index = pool_alloc(p, q->inner, sizeof *index);
    void *scalars = pool_alloc(p, q->inner, f->size);
    for (size_t j = 0; j < q->inner; j++) {
        lengths[j] = (uint32_t)width;
        index[j] = (uint32_t)random_below(q->inner);
        narrow_set(scalars, j, f->size, (uint32_t)(1 + random_below(q->order - 1)));
    }
    w.block = (block_product){
        q->rows, q->inner, rows,  a,    q->inner, (const void *const *)rows + q->rows,
        lengths, 0,        width, false};
    w.sparse = (sparse_product){random_row(p, f, narrow, q->order),
                                narrow,
                                q->inner,
                                scalars,
                                index,
                                random_row(p, f, narrow * q->inner, q->order),
                                row_bytes(f, narrow)};
    return w;
}

static void call_submul(const void *context)
{
    const workload *w = context;
    w->kernel.submul(w->f, &w->block, w->scratch);
}

static void call_sparse(const void *context)
{
    const workload *w = context;
    w->kernel.submul_sparse(w->f, &w->sparse);
}

static void call_flint(const void *context)
{
    nmod_mat_struct *const *m = context;
    nmod_mat_mul(m[2], m[0], m[1]);
}

static double flint_rate(const request *q)
{
    slong rows = (slong)smaller(q->rows, FLINT_SIDE), inner = (slong)smaller(q->inner, FLINT_SIDE),
          width = (slong)smaller(q->width, FLINT_SIDE);
    nmod_mat_t a, b, c;
    nmod_mat_struct *m[] = {a, b, c};
    for (size_t k = 0; k < 3; k++) {
        nmod_mat_init(m[k], k == 1 ? inner : rows, k == 0 ? inner : width, q->order);
        for (slong i = 0; i < nmod_mat_nrows(m[k]); i++)
            for (slong j = 0; j < nmod_mat_ncols(m[k]); j++)
                nmod_mat_entry(m[k], i, j) = random_below(q->order);
    }
    double rate = (double)(rows * inner * width) / seconds_of(call_flint, m);
    for (size_t k = 0; k < 3; k++)
        nmod_mat_clear(m[k]);
    return rate;
}

static void print_cell(double value)
{
    if (value > 0)
        printf("\t%.2f", value);
    else
        printf("\t-");
}

static void measure(run *r, void *context)
{
    static const uint64_t modulus16[] = {1, 1, 0, 0, 1}, modulus256[] = {1, 1, 0, 1, 1, 0, 0, 0, 1};
    const request *q = context;
    pool *p = pool_open(r);
    if (q->order != 16 && q->order != 256 &&
        (q->order >= NARROW_PRIME_LIMIT || !n_is_prime(q->order)))
        run_fail(r, M5GB_INVALID, "%zu is not a prime below 2^31, 16 or 256", q->order);
    const field *f = q->order == 16    ? narrow_binary(p, 4, modulus16)
                     : q->order == 256 ? narrow_binary(p, 8, modulus256)
                                       : field_word_prime(p, q->order);
    workload w = workload_of(p, f, q);
    double flint = f->degree == 1 ? flint_rate(q) : 0;
    double m4ri = f->packed ? m4ri_rate(q->rows, q->inner, w.block.end) : 0;

    for (m5gb_kernel level = M5GB_KERNEL_GENERIC; level <= kernel_best(); level++) {
        if (!m5gb_kernel_available(level))
            continue;
        const kernel_set *set = kernel_set_for(f, cpu_features() & cpu_features_allowed(level));
        const micro_kernels *k = set->by_kind[field_kind(f)];
        w.kernel = k->kernel;
        double rate = (double)(w.drawn * w.block.end) / seconds_of(call_submul, &w);
        double peak = peak_of(k->instruction, level == M5GB_KERNEL_AVX512 ? 64 : 32);
        if (f->degree > 4 && !strcmp(k->instruction, "vpshufb"))
            peak /= 2; /* one shuffle for each half of a byte */
        if (f->packed)
            peak *= 64; /* each byte is a row of 8 bits times a matrix of 8 by 8 */
        printf("GF(%zu)\t%s\t%s", q->order, set->name, peak > 0 ? k->instruction : "-");
        print_cell(rate / 1e9);
        print_cell(peak / 1e9);
        print_cell(peak > 0 ? rate / peak : 0);
        print_cell(flint / 1e9);
        print_cell((double)(w.sparse.inner * w.sparse.width) / seconds_of(call_sparse, &w) / 1e9);
        print_cell(m4ri / 1e9);
        printf("\n");
    }
}

int main(int argc, char **argv)
{
    static const size_t orders[] = {2, 31, 101, 251, 32003, 65521, 65537, 2147483647, 16, 256};
    request q = {384, 768, 1024, 100, 0};
    size_t *numbers[] = {&q.rows, &q.inner, &q.width, &q.percent};
    for (int i = 1; i < argc && i <= 4; i++) {
        char *end;
        *numbers[i - 1] = strtoul(argv[i], &end, 10);
        if (argc < 4 || *end || *numbers[i - 1] < 1 || *numbers[i - 1] > 1000000) {
            fprintf(stderr, "usage: %s [ROWS INNER WIDTH [PERCENT [ORDER...]]]\n", argv[0]);
            return 2;
        }
    }

    printf("field\tkernel\tinstruction\trate\tpeak\tshare\tflint\tsparse\tm4ri\n");
    size_t count = argc > 5 ? (size_t)argc - 5 : sizeof orders / sizeof *orders;
    for (size_t i = 0; i < count; i++) {
        m5gb_error error;
        q.order = argc > 5 ? strtoul(argv[5 + i], NULL, 10) : orders[i];
        if (run_plain(&error, measure, &q) != M5GB_OK) {
            fprintf(stderr, "%s: %s\n", argv[0], error.message);
            return 1;
        }
    }
    return 0;
}
