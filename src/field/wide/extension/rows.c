#include "field/wide/extension/rows.h"

#include "field/narrow/scalars.h"
#include "field/sizes.h"
#include "field/wide/extension/coefficients.h"

/* The work goes by tiles of c, of ROWS rows and about TILE_BYTES of each, so that the sums stay in
 * the second-level cache between the steps of Horner's rule. */
#define ROWS 48
#define TILE_BYTES 4096
/* The most rows of b in one product over the base. Their lists are on the stack. */
#define INNER 512
/* A tile is at least one granule wide, and no granule has more entries than that of GF(3). */
#define MAX_GRANULE_BYTES (GRANULE_BYTES * FIELD_MAX_SIZE)
/* What copying coefficients and Horner's rule add to the cost of the base's kernel. */
#define JOINING_COST 50

static size_t tile_columns(const field *f)
{
    size_t granules = TILE_BYTES / (f->granule * f->size);
    return (granules ? granules : 1) * f->granule;
}

/* Copies the coefficient of a^power out of each of `count` scalars. */
static void take_coefficients(const field *f, void *coefficients, const void *scalars, size_t count,
                              size_t power)
{
    const field *base = base_of(f);
    for (size_t j = 0; j < count; j++)
        scalar_copy(base, scalar_at(base, coefficients, j),
                    scalar_at(base, scalars, j * f->degree + power));
}

/* c += row. The sums come out negative, because the kernels of the base subtract. */
static void add_row(const field *f, const field_kernel *kernel, void *c, const void *row,
                    size_t width)
{
    const extension_data *data = f->data;
    static const uint32_t first = 0;
    kernel->submul_sparse(
        data->base, &(sparse_product){c, width * f->degree, 1, data->minus_one, &first, row, 0});
}

/* The scratch space holds the sums of a tile, then ROWS * INNER factors, and then the scratch space
 * of the base's kernel. */
static void submul_tile(const field *f, const field_kernel *kernel, const block_product *tile,
                        char *scratch)
{
    const field *base = base_of(f);
    size_t width = tile->end - tile->begin;
    char *factors = scratch + ROWS * tile_columns(f) * f->size;
    void *sums[ROWS];
    const void *b[INNER];
    uint32_t lengths[INNER];
    for (size_t i = 0; i < tile->rows; i++)
        sums[i] = scalar_at(f, scratch, i * width);
    memset(scratch, 0, tile->rows * width * f->size);
    for (size_t power = f->degree; power-- > 0;) {
        for (size_t first = 0; first < tile->inner; first += INNER) {
            size_t inner = smaller(INNER, tile->inner - first);
            for (size_t j = 0; j < inner; j++) {
                size_t reach = smaller(tile->b_length[first + j], tile->end);
                lengths[j] =
                    reach > tile->begin ? (uint32_t)((reach - tile->begin) * f->degree) : 0;
                b[j] = scalar_at(f, tile->b[first + j], lengths[j] ? tile->begin : 0);
            }
            for (size_t i = 0; i < tile->rows; i++)
                take_coefficients(f, scalar_at(base, factors, i * inner),
                                  scalar_at(f, tile->a, i * tile->a_stride + first), inner, power);
            block_product part = {tile->rows, inner,   sums, factors,           inner,
                                  b,          lengths, 0,    width * f->degree, false};
            kernel->submul(base, &part, scalar_at(base, factors, ROWS * INNER));
        }
        if (power > 0)
            odd_extension_shift(f, scratch, tile->rows * width);
    }
    for (size_t i = 0; i < tile->rows; i++)
        add_row(f, kernel, scalar_at(f, tile->c[i], tile->begin), sums[i], width);
}

static void submul(const field *f, field_kernel kernel, const block_product *product, void *scratch)
{
    size_t end = 0, columns = tile_columns(f);
    for (size_t j = 0; j < product->inner; j++)
        end = product->b_length[j] > end ? product->b_length[j] : end;
    end = smaller(end, product->end);
    block_product tile = *product;
    for (tile.begin = product->begin; tile.begin < end; tile.begin += columns) {
        tile.end = smaller(tile.begin + columns, end);
        for (size_t first = 0; first < product->rows; first += ROWS) {
            tile.rows = smaller(ROWS, product->rows - first);
            tile.c = product->c + first;
            tile.a = scalar_at(f, product->a, first * product->a_stride);
            submul_tile(f, &kernel, &tile, scratch);
        }
    }
}

/* Here c may be a row of b, which `scale` relies on. */
static void submul_sparse(const field *f, field_kernel kernel, const sparse_product *product)
{
    const field *base = base_of(f);
    _Alignas(16) char sum[MAX_GRANULE_BYTES], factors[TILE_BYTES];
    size_t columns = tile_columns(f), step = sizeof factors / base->size;
    for (size_t begin = 0; begin < product->width; begin += columns) {
        size_t width = smaller(columns, product->width - begin);
        sparse_product part = {.c = sum,
                               .width = width * f->degree,
                               .a = factors,
                               .b = scalar_at(f, product->b, begin),
                               .b_stride = product->b_stride};
        memset(sum, 0, width * f->size);
        for (size_t power = f->degree; power-- > 0;) {
            for (size_t first = 0; first < product->inner; first += step) {
                part.inner = smaller(step, product->inner - first);
                part.index = product->index + first;
                take_coefficients(f, factors, scalar_at(f, product->a, first), part.inner, power);
                kernel.submul_sparse(base, &part);
            }
            if (power > 0)
                odd_extension_shift(f, sum, width);
        }
        add_row(f, &kernel, scalar_at(f, product->c, begin), sum, width);
    }
}

/* factor * row = row - (1 - factor) * row */
static void scale(const field *f, field_kernel kernel, void *row, size_t length, const void *factor)
{
    static const uint32_t first = 0;
    scalar complement;
    f->ops->sub(f, &complement, f->one, factor);
    submul_sparse(f, kernel, &(sparse_product){row, length, 1, &complement, &first, row, 0});
}

static field_kernel base_kernel(const field *f, m5gb_kernel level)
{
    const field *base = base_of(f);
    return base->ops->choose_kernel(base, level);
}

/* A kernel's functions are not told their level, so each level has its own. */
#define KERNEL_AT(level)                                                                           \
    static void submul_##level(const field *f, const block_product *product, void *scratch)        \
    {                                                                                              \
        submul(f, base_kernel(f, M5GB_KERNEL_##level), product, scratch);                          \
    }                                                                                              \
    static void submul_sparse_##level(const field *f, const sparse_product *product)               \
    {                                                                                              \
        submul_sparse(f, base_kernel(f, M5GB_KERNEL_##level), product);                            \
    }                                                                                              \
    static void scale_##level(const field *f, void *row, size_t length, const void *factor)        \
    {                                                                                              \
        scale(f, base_kernel(f, M5GB_KERNEL_##level), row, length, factor);                        \
    }                                                                                              \
    static const field_kernel kernel_##level = {                                                   \
        submul_##level, submul_sparse_##level, scale_##level, 0, 0, false};

KERNEL_AT(GENERIC)
KERNEL_AT(AVX2)
KERNEL_AT(AVX512)
KERNEL_AT(NEON)

field_kernel odd_extension_kernel(const field *f, m5gb_kernel level)
{
    field_kernel base = base_kernel(f, level);
    field_kernel kernel = level == M5GB_KERNEL_AVX2     ? kernel_AVX2
                          : level == M5GB_KERNEL_AVX512 ? kernel_AVX512
                          : level == M5GB_KERNEL_NEON   ? kernel_NEON
                                                        : kernel_GENERIC;
    kernel.scratch_bytes =
        ROWS * (tile_columns(f) * f->size + INNER * (f->size / f->degree)) + base.scratch_bytes;
    kernel.cost = (unsigned)(f->degree * f->degree * (base.cost + JOINING_COST));
    return kernel;
}
