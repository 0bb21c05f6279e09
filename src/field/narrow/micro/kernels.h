/* Makes the micro-kernels of a "scheme", which is one way to multiply and add in vector lanes. This
 * file is a template and has no include guard. A file of target/ defines what target/vector.h lists
 * and then includes schemes. Each scheme defines SCHEME as its name, and includes this file last.
 *
 * The scheme x defines
 *   x_bits, x_group           the bits in an entry of a row, and the rows of b in a step
 *   x_line_vectors            the width of a line's strip: 1, 2, 4 or 8
 *   x_cost                    field_kernel's cost, at 32 bytes a vector; see COSTED_VECTOR_BYTES
 *   x_factor, x_convert       the scalars of a step, and how to make a vector of them
 *   x_operand, x_spread       one vector from each row of a step, in the form that x_step takes
 *   x_sum, x_step             sum += factor * operand; a sum starts as zero bytes
 *   x_finish                  c - sum, reduced
 * With SCHEME_FOLDS, x_fold makes room in a sum after each run of steps (see bounds.h). With
 * SCHEME_TILES, it also has x_tile_rows and x_tile_vectors, whose sums must fit the registers, and
 * x_tile_cost (see micro_kernels.h). SCHEME_BITS adds bit blocks. The result is the table
 * x_kernels. */

#include "field/copy.h"
#include "field/narrow/driver/product.h"

#ifndef GROUP
#define GROUP ((size_t)OF(group))
#define FACTOR OF(factor)
#define OPERAND OF(operand)
#define SUM OF(sum)
#define LANES (8 * sizeof(vec) / OF(bits))
#define SCALAR_BYTES (((size_t)OF(bits) + 7) / 8)
#define BYTES(entries) ((entries)*OF(bits) / 8)
/* The engine weighs this cost against rates for memory and scalar code that were measured on a
 * processor with AVX-512. One with only AVX2 is slower at those too, so it gets the same cost. */
#define COSTED_VECTOR_BYTES (sizeof(vec) == 32 ? 64 : sizeof(vec))
#endif

#ifndef SCHEME_FOLDS
#define RUN(data, path) ((size_t)MOST_TERMS)
#define FOLD(data, sum) (void)(sum)
#else
#define RUN(data, path) ((size_t)((const prime_data *)(data))->path##_run)
#define FOLD(data, sum) OF(fold)(data, sum)
#endif

/* The vector at `column` of a row that counts as zero from `length` on. */
INLINE vec OF(load)(const void *row, size_t column, size_t length)
{
    if (column >= length)
        return (vec){0};
    return vec_load_upto((const char *)row + BYTES(column), BYTES(length - column));
}

/* c -= sum, on the vector at `column`, which is below `end`. */
INLINE void OF(subtract)(const void *data, void *c, size_t column, size_t end, SUM sum,
                         size_t folds)
{
    char *at = (char *)c + BYTES(column);
    vec result = OF(finish)(data, vec_load_upto(at, BYTES(end - column)), sum, folds);
    vec_store_upto(at, BYTES(end - column), result);
}

INLINE void OF(prepare_vector)(const void *data, unaligned_vec *factors, unaligned_vec *any,
                               size_t i, const void *scalars)
{
    vec converted = OF(convert)(data, scalars);
    factors[i] = converted;
    if (any)
        any[i] |= converted;
}

TARGET static inline void OF(prepare)(const field *f, void *restrict factors, void *restrict any,
                                      const void *scalars, size_t count)
{
    const size_t chunk = sizeof(vec) / sizeof(FACTOR) * GROUP * SCALAR_BYTES;
    const void *data = f->data;
    size_t bytes = count * SCALAR_BYTES, whole = bytes / chunk;
    for (size_t i = 0; i < whole; i++)
        OF(prepare_vector)(data, factors, any, i, (const char *)scalars + i * chunk);
    if (bytes % chunk) {
        char padded[sizeof(vec)] = {0};
        copy_bytes(padded, (const char *)scalars + whole * chunk, bytes % chunk);
        OF(prepare_vector)(data, factors, any, whole, padded);
    }
}

#include "field/narrow/micro/line.h"
#ifdef SCHEME_TILES
#include "field/narrow/micro/tile.h"
#endif

/* A step subtracts, so this computes 0 - (-factor) * row. */
TARGET static void OF(scale)(const field *f, void *row, size_t length, const void *factor)
{
    const void *data = f->data;
    uint32_t negative;
    FACTOR factors[sizeof(vec) / sizeof(FACTOR)];
    f->ops->neg(f, &negative, factor);
    OF(prepare)(f, factors, NULL, &negative, 1);
    for (size_t column = 0; column < length; column += LANES) {
        vec rows[OF(group)] = {OF(load)(row, column, length)};
        OPERAND operand = OF(spread)(data, rows, false);
        SUM sum = {0};
        OF(step)(data, &sum, factors[0], &operand);
        vec_store_upto((char *)row + BYTES(column), BYTES(length - column),
                       OF(finish)(data, (vec){0}, sum, 0));
    }
}

static const micro_kernels OF(kernels);

static void OF(submul)(const field *f, const block_product *product, void *scratch)
{
    narrow_submul(&OF(kernels), f, product, scratch);
}

static const micro_kernels OF(kernels) = {
    .instruction = SCHEME_INSTRUCTION,
    .kernel = {OF(submul), OF(submul_sparse), OF(scale), SCRATCH_BYTES,
               ((size_t)32 * OF(cost) + COSTED_VECTOR_BYTES - 1) / COSTED_VECTOR_BYTES, false},
    .group = GROUP,
    .factor_bytes = sizeof(FACTOR),
    .prepare = OF(prepare),
    .multiply_lines = OF(multiply_lines),
#ifdef SCHEME_TILES
    .tile_rows = OF(tile_rows),
    .tile_width = OF(tile_vectors) * LANES,
    .tile_step_bytes = OF(tile_vectors) * sizeof(OPERAND),
    .tile_cost = OF(tile_cost),
    .pack = OF(pack),
    .multiply_tiles = OF(multiply_tiles),
#endif
#ifdef SCHEME_BITS
    .bit_strip_width = BIT_STRIP_WIDTH,
    .multiply_bits = multiply_bits,
#endif
};

_Static_assert(GROUP <= MOST_GROUP && sizeof(FACTOR) <= 4 * GROUP, "the driver has room");

#undef RUN
#undef FOLD
#undef SCHEME
#undef SCHEME_FOLDS
#undef SCHEME_TILES
#undef SCHEME_BITS
#undef SCHEME_INSTRUCTION
