#include "field/wide/batch/rows.h"

#include "base/cpu.h"
#include "field/row.h"
#include "field/sizes.h"
#include "field/wide/driver.h"

/* The kernels' `cost`. */
#define PORTABLE_COST 3500
#define AVX2_COST 400

_Static_assert(MAX_MULTIPLES <= 1 << (63 - 2 * BATCH_PRIME_BITS), "a sum is below 8 p R");

/* sum / R modulo the prime, plus a multiple of it. The result is between -p and sum / R. */
static int64_t reduced(const batch_data *d, size_t place, uint64_t sum)
{
    uint32_t quotient = (uint32_t)sum * d->inverses[place];
    return (int64_t)(sum >> 32) - (int64_t)((uint64_t)quotient * d->primes[place] >> 32);
}

static void portable_product(const field *f, void *product, const void *a, const void *b)
{
    const batch_data *d = f->data;
    const batch_vector *x = a, *y = b;
    for (size_t i = 0; i < BATCH_PRIMES; i++) {
        int64_t value = reduced(d, i, (uint64_t)(*x)[i] * (*y)[i]);
        (*(batch_vector *)product)[i] = (uint32_t)(value < 0 ? value + d->primes[i] : value);
    }
}

static void portable_combine(const field *f, uint64_t *c, const multiple *multiples, size_t count,
                             size_t begin, size_t end)
{
    const batch_data *d = f->data;
    for (size_t column = begin; column < end; column++) {
        uint64_t sums[BATCH_PRIMES] = {0};
        for (const multiple *m = multiples; m < multiples + count; m++)
            EACH(i, BATCH_PRIMES)
        sums[i] += (uint64_t)(*(const batch_vector *)m->factor)[i] *
                   ((const batch_vector *)m->row)[column][i];
        batch_vector *entry = (batch_vector *)c + column;
        for (size_t i = 0; i < BATCH_PRIMES; i++)
            (*entry)[i] =
                (uint32_t)((*entry)[i] + 8 * d->primes[i] - reduced(d, i, sums[i])) % d->primes[i];
    }
}

DRIVEN_KERNEL(portable_kernel, portable_combine)

#if CPU_X86
#include <immintrin.h>

#define AVX2 __attribute__((target("avx2")))
/* The sums of a tile take 12 of the 16 registers. A lone row gets a strip of as many entries. */
#define TILE_ROWS 3
#define STRIP_WIDTH ((size_t)TILE_ROWS * BATCH_GRANULE)
#define SLAB_WIDTH 60

/* 64-bit numbers for the primes at the even places, and for those at the odd ones. */
typedef struct {
    __m256i even, odd;
} long_vector;

AVX2 SPECIALISED __m256i load(const void *at)
{
    return _mm256_loadu_si256(at);
}

AVX2 SPECIALISED __m256i load_odd(const void *at)
{
    return (__m256i)_mm256_movehdup_ps(_mm256_loadu_ps(at));
}

/* As reduced(). */
AVX2 SPECIALISED __m256i vector_reduced(const batch_data *d, long_vector x)
{
    __m256i even = _mm256_mul_epu32(_mm256_mul_epu32(x.even, load(&d->inverses)), load(&d->primes));
    __m256i odd =
        _mm256_mul_epu32(_mm256_mul_epu32(x.odd, load_odd(&d->inverses)), load_odd(&d->primes));
    return _mm256_blend_epi32(_mm256_srli_epi64(_mm256_sub_epi64(x.even, even), 32),
                              _mm256_sub_epi64(x.odd, odd), 0xaa);
}

AVX2 SPECIALISED __m256i vector_product(const batch_data *d, const void *a, const void *b)
{
    __m256i x = vector_reduced(d, (long_vector){_mm256_mul_epu32(load(a), load(b)),
                                                _mm256_mul_epu32(load_odd(a), load_odd(b))});
    return _mm256_min_epu32(x, _mm256_add_epi32(x, load(&d->primes)));
}

AVX2 static void avx2_product(const field *f, void *product, const void *a, const void *b)
{
    _mm256_storeu_si256(product, vector_product(f->data, a, b));
}

AVX2 static void avx2_scale(const field *f, void *row, size_t length, const void *factor)
{
    const batch_vector copy = *(const batch_vector *)factor;
    for (batch_vector *entry = row; entry < (batch_vector *)row + length; entry++)
        _mm256_storeu_si256((void *)entry, vector_product(f->data, entry, &copy));
}

AVX2 SPECIALISED void subtract_sum(const batch_data *d, void *c, long_vector sum)
{
    const __m256i p = load(&d->primes);
    __m256i x = _mm256_sub_epi32(_mm256_add_epi32(load(c), _mm256_slli_epi32(p, 3)),
                                 vector_reduced(d, sum));
    EACH(i, 4)
    x = _mm256_min_epu32(x, _mm256_sub_epi32(x, _mm256_slli_epi32(p, 3 - (int)i)));
    _mm256_storeu_si256(c, x);
}

/* These two are assembly since GCC would reorder them, and push the sums out of the registers. */
AVX2 SPECIALISED __m256i fetch(const void *at, bool odd)
{
    __m256i x;
    if (odd)
        __asm__ volatile("vmovshdup %1, %0" : "=x"(x) : "m"(*(const batch_vector *)at));
    else
        __asm__ volatile("vmovdqu %1, %0" : "=x"(x) : "m"(*(const batch_vector *)at));
    return x;
}

AVX2 SPECIALISED void add_product(__m256i *sum, __m256i a, __m256i b)
{
    __m256i product;
    __asm__ volatile("vpmuludq %3, %2, %1; vpaddq %1, %0, %0"
                     : "+x"(*sum), "=&x"(product)
                     : "x"(a), "x"(b));
}

/* Subtracts from so many rows and columns of c. The factors of a row are `stride` bytes past those
 * of the one before. */
AVX2 SPECIALISED void subtract_tile(const batch_data *d, size_t rows, size_t columns,
                                    void *const *c, const multiple *multiples, size_t count,
                                    size_t stride, size_t column)
{
    __m256i sums[2][STRIP_WIDTH] = {0};
    const size_t longer_side = rows > 1 ? rows : columns;
    for (const multiple *m = multiples; m < multiples + count; m++) {
        const batch_vector *b = (const batch_vector *)m->row + column;
        const char *a = (const char *)m->factor;
        if (rows > 1)
            __builtin_prefetch(b + 2 * columns - 1);
        EACH(half, 2)
        {
            /* The shorter side of the tile stays in registers. */
            __m256i first = fetch(rows > 1 ? (const void *)b : a, half),
                    second = rows > 1 ? fetch(b + 1, half) : first;
            EACH(k, longer_side)
            {
                __m256i other = fetch(rows > 1 ? a + k * stride : (const void *)(b + k), half);
                add_product(&sums[half][rows > 1 ? 2 * k : k], first, other);
                if (rows > 1)
                    add_product(&sums[half][2 * k + 1], second, other);
            }
        }
    }
    EACH(k, rows * columns)
    subtract_sum(d, (batch_vector *)c[k / columns] + column + k % columns,
                 (long_vector){sums[0][k], sums[1][k]});
}

AVX2 static void avx2_combine(const field *f, uint64_t *c, const multiple *multiples, size_t count,
                              size_t begin, size_t end)
{
    void *const row = c;
    for (; begin + STRIP_WIDTH <= end; begin += STRIP_WIDTH)
        subtract_tile(f->data, 1, STRIP_WIDTH, &row, multiples, count, 0, begin);
    for (; begin < end; begin += BATCH_GRANULE)
        subtract_tile(f->data, 1, BATCH_GRANULE, &row, multiples, count, 0, begin);
}

/* Does the slab's share of TILE_ROWS rows, unless their factors are too often zero. */
AVX2 static bool subtract_tiles(const field *f, const block_product *product, const slab *b,
                                size_t first)
{
    multiple multiples[MAX_MULTIPLES];
    size_t ends[MAX_MULTIPLES], count = 0, factors = 0;
    for (size_t k = 0; k < b->count; k++) {
        size_t j = b->at[k].j, before = factors;
        EACH(i, TILE_ROWS)
        {
            __m256i factor = load(factor_at(f, product, first + i, j));
            factors += !_mm256_testz_si256(factor, factor);
        }
        multiples[count] = (multiple){factor_at(f, product, first, j), product->b[j]};
        ends[count] = b->at[k].end;
        count += factors > before;
    }
    if (factors < (TILE_ROWS - 1) * count)
        return false;
    for (size_t column = b->begin; count; column += BATCH_GRANULE) {
        subtract_tile(f->data, TILE_ROWS, BATCH_GRANULE, product->c + first, multiples, count,
                      product->a_stride * f->size, column);
        while (count && ends[count - 1] <= column + BATCH_GRANULE)
            count--;
    }
    return true;
}

AVX2 static void subtract_strips(const field *f, const block_product *product, const slab *b,
                                 size_t i)
{
    multiple multiples[MAX_MULTIPLES];
    size_t ends[MAX_MULTIPLES], count = slab_multiples(f, product, b, i, multiples, ends);
    for (size_t column = b->begin; count;) {
        avx2_combine(f, product->c[i], multiples, count, column, ends[count - 1]);
        for (column = ends[count - 1]; count && ends[count - 1] == column;)
            count--;
    }
}

static void avx2_submul(const field *f, const block_product *product, void *scratch)
{
    (void)scratch;
    slab b;
    slab_start(&b, SLAB_WIDTH);
    while (slab_next(&b, f, product)) {
        for (size_t i = 0; i < product->rows;) {
            if (i + TILE_ROWS <= product->rows && subtract_tiles(f, product, &b, i))
                i += TILE_ROWS;
            else
                subtract_strips(f, product, &b, i++);
        }
    }
}

/* Here a product costs no more than a test for zero. */
AVX2 static void avx2_submul_sparse(const field *f, const sparse_product *product)
{
    multiple multiples[MAX_MULTIPLES];
    for (size_t j = 0, count; j < product->inner; j += count) {
        count = smaller(MAX_MULTIPLES, product->inner - j);
        for (size_t k = 0; k < count; k++)
            multiples[k] = (multiple){scalar_at(f, product->a, j + k),
                                      (const void *)((const char *)product->b +
                                                     product->index[j + k] * product->b_stride)};
        avx2_combine(f, product->c, multiples, count, 0, product->width);
    }
}
#endif

batch_product *batch_product_for(m5gb_kernel level)
{
#if CPU_X86
    if (level != M5GB_KERNEL_GENERIC)
        return avx2_product;
#endif
    (void)level;
    return portable_product;
}

field_kernel batch_kernel(const field *f, m5gb_kernel level)
{
    (void)f;
#if CPU_X86
    if (level != M5GB_KERNEL_GENERIC)
        return (field_kernel){avx2_submul, avx2_submul_sparse, avx2_scale, 0, AVX2_COST, false};
#endif
    (void)level;
    return portable_kernel(PORTABLE_COST);
}
