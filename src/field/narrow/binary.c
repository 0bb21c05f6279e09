/* Scalars of GF(2^k), 2 <= k <= 8, and the tables that the kernels multiply by. */
#include "field/narrow/narrow.h"

#include "field/narrow/binary_tables.h"
#include "field/narrow/choose.h"
#include "field/narrow/scalars.h"

#include <string.h>

static void add(const field *f, void *sum, const void *a, const void *b)
{
    (void)f;
    *(uint8_t *)sum = *(const uint8_t *)a ^ *(const uint8_t *)b;
}

static void neg(const field *f, void *negative, const void *a)
{
    (void)f;
    *(uint8_t *)negative = *(const uint8_t *)a;
}

static void mul(const field *f, void *product, const void *a, const void *b)
{
    *(uint8_t *)product = binary_product(f->data, *(const uint8_t *)a, *(const uint8_t *)b);
}

static void inv(const field *f, void *inverse, const void *a)
{
    *(uint8_t *)inverse = ((const binary_data *)f->data)->inverses[*(const uint8_t *)a];
}

/* The remainder of a polynomial over GF(2) by the modulus. */
static uint8_t reduce(const field *f, uint64_t bits)
{
    for (size_t top = 63; bits >> f->degree; top--)
        if (bits >> top & 1)
            for (size_t i = 0; i <= f->degree; i++)
                bits ^= f->modulus[i] << (top - f->degree + i);
    return (uint8_t)bits;
}

static void from_words(const field *f, void *scalars, const uint64_t *words, size_t count)
{
    for (size_t i = 0; i < count; i++)
        ((uint8_t *)scalars)[i] = reduce(f, words[i]);
}

static const field_ops ops = {add, add, neg, mul, inv, from_words, narrow_to_words, narrow_kernel};

/* Fills in the tables of x = a^power. In GFNI's matrix, byte 7 - i selects the bits of the input
 * that add up to bit i of the product. */
static void tabulate_power(const field *f, binary_data *data, size_t power)
{
    size_t x = (size_t)1 << power;
    for (size_t j = 0; j < f->degree; j++) {
        uint8_t image = reduce(f, x << j);
        for (size_t n = 0; n < 16; n++)
            if (n >> j % 4 & 1)
                data->products[x][j / 4 * 16 + n] ^= image;
        for (size_t i = 0; i < 8; i++)
            data->matrices[x] |= (uint64_t)(image >> i & 1) << (8 * (7 - i) + j);
    }
}

static void tabulate(const field *f, binary_data *data)
{
    size_t order = (size_t)1 << f->degree;
    data->top = (uint8_t)(order / 2);
    data->modulus = (uint8_t)(order | reduce(f, order));
    for (size_t power = 0; power < f->degree; power++) {
        size_t top = (size_t)1 << power;
        tabulate_power(f, data, power);
        /* The tables are linear in x, so those of the powers of a give all others. */
        for (size_t rest = 1; rest < top; rest++) {
            for (size_t n = 0; n < 32; n++)
                data->products[top + rest][n] = data->products[top][n] ^ data->products[rest][n];
            data->matrices[top + rest] = data->matrices[top] ^ data->matrices[rest];
        }
    }
    /* 1/x = x^(order - 2) = x^2 * x^4 * ... * x^(order / 2) */
    for (size_t x = 1; x < order; x++) {
        uint8_t square = (uint8_t)x, inverse = 1;
        for (size_t i = 1; i < f->degree; i++) {
            square = binary_product(data, square, square);
            inverse = binary_product(data, inverse, square);
        }
        data->inverses[x] = inverse;
    }
}

const field *narrow_binary(pool *p, size_t degree, const uint64_t *modulus)
{
    static const uint8_t one = 1;
    static const uint64_t two = 2;
    struct {
        binary_data data;
        field field;
        uint64_t modulus[NARROW_BINARY_DEGREE + 1];
    } *all = pool_zalloc(p, 1, sizeof *all);
    memcpy(all->modulus, modulus, (degree + 1) * sizeof *modulus);
    all->field = (field){
        .ops = &ops,
        .size = 1,
        .granule = GRANULE_BYTES,
        .one = &one,
        .words = 1,
        .degree = degree,
        .prime_words = 1,
        .characteristic = &two,
        .modulus = all->modulus,
        .data = &all->data,
    };
    tabulate(&all->field, &all->data);
    return &all->field;
}
