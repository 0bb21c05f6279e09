/* Each lane of a vector works modulo another m_k. The factors of a slab are converted to residues
 * once, and then its entries a few columns at a time. */
#include "field/wide/prime/residue_product.h"

#include "base/cpu.h"
#include "field/sizes.h"
#include "field/wide/prime/montgomery.h"

#if CPU_X86
#include <immintrin.h>
#include <string.h>

#define VECTORISED __attribute__((target("avx2,fma,bmi2")))
#define LANES 4
#define GROUP_VECTORS (RESIDUE_GROUP / LANES)

/* The sums for a band of 4 rows and a strip of 3 columns take 12 of the 16 registers. */
#define BAND 4
#define STRIP 3
/* The rows of `a` whose converted factors the scratch space holds. More rows are taken PART_ROWS at
 * a time, so that the last part still has enough to pay for converting b. */
#define MAX_ROWS 48
#define PART_ROWS 32
/* So many columns make converting the factors a small part of the work. */
#define SLAB_WIDTH 384

/* Costs for each word of the prime, in units of one multiply-add on all moduli: converting a scalar
 * to residues, and one product without them. Converting back costs two conversions, and a reduction
 * without residues costs two products. */
#define CONVERSION_COST 5
#define DIRECT_PRODUCT_COST 3

/* Adding 2^OFFSET_BITS * p makes any sum of RESIDUE_MAX_COUNT residues times scalars positive. */
#define OFFSET_BITS 30

__extension__ typedef __int128 signed_double_word;

typedef struct {
    const field *field;
    const residue_system *system;
    size_t inner;
    float *factors;                 /* [band][vector][inner][BAND][LANES] */
    double *entries;                /* [vector][inner][STRIP][LANES] */
    size_t used;                    /* the rows of the slab that are not zero in the strip */
    uint32_t places[MAX_MULTIPLES]; /* their places in the slab */
} packing;

size_t residue_scratch_bytes(const residue_system *system)
{
    return CACHE_LINE +
           MAX_MULTIPLES * system->count * (MAX_ROWS * sizeof(float) + STRIP * sizeof(double));
}

/* Multiplies a row by RESIDUE_GROUP columns of a table whose rows are `width` apart. */
VECTORISED SPECIALISED void times_table(__m256d *sums, const double *row, size_t length,
                                        const double *table, size_t width)
{
    UNROLLED(3)
    for (size_t v = 0; v < GROUP_VECTORS; v++)
        sums[v] = _mm256_setzero_pd();
    UNROLLED(12)
    for (size_t t = 0; t < length; t++) {
        UNROLLED(3)
        for (size_t v = 0; v < GROUP_VECTORS; v++)
            sums[v] = _mm256_fmadd_pd(_mm256_set1_pd(row[t]),
                                      _mm256_loadu_pd(table + t * width + v * LANES), sums[v]);
    }
}

VECTORISED SPECIALISED __m256d nearest(__m256d x)
{
    return _mm256_round_pd(x, _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC);
}

VECTORISED SPECIALISED __m256d reduced(const residue_system *s, __m256d x, size_t first)
{
    __m256d quotient = nearest(x * _mm256_loadu_pd(s->inverses + first));
    return _mm256_fnmadd_pd(quotient, _mm256_loadu_pd(s->moduli + first), x);
}

/* Converts a scalar of n words, as a factor or as an entry: the other output is NULL. The vectors
 * of residues are written `stride` numbers apart. */
VECTORISED SPECIALISED void to_residues(const residue_system *s, float *factor, double *entry,
                                        size_t stride, const uint64_t *words, size_t n)
{
    double digits[RESIDUE_MAX_COUNT / 2];
    UNROLLED(12)
    for (size_t t = 0; t < digit_count(n); t++)
        digits[t] = digit_at(words, n, t);
    for (size_t first = 0; first < s->count; first += RESIDUE_GROUP) {
        __m256d sums[GROUP_VECTORS];
        times_table(sums, digits, digit_count(n), (factor ? s->from_factor : s->from_entry) + first,
                    s->count);
        UNROLLED(3)
        for (size_t v = 0; v < GROUP_VECTORS; v++) {
            __m256d residues = reduced(s, sums[v], first + v * LANES);
            size_t at = (first / LANES + v) * stride;
            if (factor)
                _mm_store_ps(factor + at, _mm256_cvtpd_ps(residues));
            else
                _mm256_store_pd(entry + at, residues);
        }
    }
}

/* Subtracts from c the number with the residues y_k. By the Chinese remainder theorem it is the sum
 * of y_k * M / m_k, less M times `wraps`, the integer nearest to the sum of y_k / m_k. */
VECTORISED SPECIALISED void subtract_residues(const packing *pack, uint64_t *c,
                                              const double *residues, size_t n)
{
    const field *f = pack->field;
    const residue_system *s = pack->system;
    double digits[RESIDUE_MAX_COUNT / 2];
    for (size_t first = 0; first <= digit_count(n); first += RESIDUE_GROUP) {
        __m256d sums[GROUP_VECTORS];
        times_table(sums, residues, s->count, s->to_digits + first, s->return_width);
        UNROLLED(3)
        for (size_t v = 0; v < GROUP_VECTORS; v++)
            _mm256_storeu_pd(digits + first + v * LANES, nearest(sums[v]));
    }
    int64_t wraps = (int64_t)digits[digit_count(n)];
    mp_limb_t value[RESIDUE_MAX_WORDS + 1];
    value[0] = 0;
    signed_double_word carry = 0;
    UNROLLED(12)
    for (size_t t = 0; t < digit_count(n); t++) {
        int64_t digit =
            (int64_t)digits[t] - wraps * s->product_digits[t] + (s->prime_digits[t] << OFFSET_BITS);
        size_t shift = t * DIGIT_BITS % 64;
        carry += digit * ((signed_double_word)1 << shift);
        if (shift + DIGIT_BITS >= 64) {
            value[t * DIGIT_BITS / 64] = (mp_limb_t)carry;
            carry >>= 64;
        }
    }
    /* One step of Montgomery's reduction leaves less than 2p. */
    mp_srcptr p = (mp_srcptr)f->characteristic;
    uint64_t quotient = value[0] * ((const montgomery *)f->data)->negative_inverse;
    carry += mpn_addmul_1(value, p, (mp_size_t)n, quotient);
    value[n] = (mp_limb_t)carry;
    if (carry >> 64 || mpn_cmp(value + 1, p, (mp_size_t)n) >= 0)
        mpn_sub_n(value + 1, value + 1, p, (mp_size_t)n);
    prime_subtract(f, c, c, value + 1);
}

typedef double strip_sums[BAND][STRIP][RESIDUE_MAX_COUNT];

VECTORISED static void multiply_band(const packing *pack, strip_sums result, size_t band)
{
    size_t vectors = pack->system->count / LANES;
    for (size_t v = 0; v < vectors; v++) {
        const float *factors = pack->factors + (band * vectors + v) * pack->inner * BAND * LANES;
        const double *entries = pack->entries + v * pack->inner * STRIP * LANES;
        __m256d sums[BAND][STRIP] = {0};
        for (size_t k = 0; k < pack->used; k++, entries += STRIP * LANES) {
            const float *column = factors + pack->places[k] * BAND * LANES;
            UNROLLED(4)
            for (size_t i = 0; i < BAND; i++) {
                __m256d factor = _mm256_cvtps_pd(_mm_load_ps(column + i * LANES));
                UNROLLED(3)
                for (size_t s = 0; s < STRIP; s++)
                    sums[i][s] =
                        _mm256_fmadd_pd(factor, _mm256_load_pd(entries + s * LANES), sums[i][s]);
            }
        }
        UNROLLED(12)
        for (size_t k = 0; k < BAND * STRIP; k++)
            _mm256_storeu_pd(result[k / STRIP][k % STRIP] + v * LANES,
                             reduced(pack->system, sums[k / STRIP][k % STRIP], v * LANES));
    }
}

VECTORISED SPECIALISED void pack_factors(packing *pack, const block_product *product,
                                         const slab *rows, size_t n)
{
    size_t band_size = pack->system->count * rows->count * BAND;
    pack->inner = rows->count;
    memset(pack->factors, 0, (product->rows + BAND - 1) / BAND * band_size * sizeof(float));
    for (size_t i = 0; i < product->rows; i++) {
        for (size_t k = 0; k < rows->count; k++) {
            const uint64_t *factor = factor_at(pack->field, product, i, rows->at[k].j);
            float *place = pack->factors + i / BAND * band_size + (k * BAND + i % BAND) * LANES;
            if (!words_are_zero(factor, n))
                to_residues(pack->system, place, NULL, rows->count * BAND * LANES, factor, n);
        }
    }
}

VECTORISED SPECIALISED void pack_entries(packing *pack, const block_product *product,
                                         const slab *rows, size_t column, size_t n)
{
    size_t stride = rows->count * STRIP * LANES;
    pack->used = 0;
    for (size_t k = 0; k < rows->count && rows->at[k].end > column; k++) {
        const uint64_t *entries = (const uint64_t *)product->b[rows->at[k].j] + column * n;
        size_t width = rows->at[k].end - column < STRIP ? rows->at[k].end - column : STRIP;
        if (words_are_zero(entries, width * n))
            continue;
        for (size_t s = 0; s < STRIP; s++) {
            static const uint64_t zero[RESIDUE_MAX_WORDS];
            to_residues(pack->system, NULL, pack->entries + (pack->used * STRIP + s) * LANES,
                        stride, s < width ? entries + s * n : zero, n);
        }
        pack->places[pack->used++] = (uint32_t)k;
    }
}

VECTORISED SPECIALISED void subtract_slab(packing *pack, const block_product *product,
                                          const slab *rows, size_t n)
{
    pack_factors(pack, product, rows, n);
    size_t end = rows->at[0].end;
    strip_sums sums = {0};
    for (size_t column = rows->begin; column < end; column += STRIP) {
        pack_entries(pack, product, rows, column, n);
        for (size_t first = 0; pack->used > 0 && first < product->rows; first += BAND) {
            multiply_band(pack, sums, first / BAND);
            for (size_t i = 0; i < BAND && first + i < product->rows; i++)
                for (size_t s = 0; s < STRIP && column + s < end; s++)
                    subtract_residues(pack, (uint64_t *)product->c[first + i] + (column + s) * n,
                                      sums[i][s], n);
        }
    }
}

/* Compares the rough costs of one column of the slab, with residues and without. */
static bool residues_pay(const field *f, const block_product *product, const slab *rows)
{
    size_t factors = 0, width = rows->at[0].end - rows->begin;
    for (size_t i = 0; i < product->rows; i++)
        for (size_t k = 0; k < rows->count; k++)
            factors += !words_are_zero(factor_at(f, product, i, rows->at[k].j), f->words);
    size_t conversion = CONVERSION_COST * f->words,
           padded_rows = (product->rows + BAND - 1) / BAND * BAND;
    size_t by_residues = rows->count * (padded_rows + conversion) +
                         conversion * (2 * product->rows + factors / width);
    return by_residues <
           DIRECT_PRODUCT_COST * f->words * (factors + 2 * smaller(factors, product->rows));
}

VECTORISED void residue_submul(const field *f, const block_product *product, void *scratch,
                               combiner *combine)
{
    packing pack;
    pack.field = f;
    pack.system = ((const montgomery *)f->data)->residues;
    pack.entries = (double *)line_aligned(scratch);
    pack.factors = (float *)(pack.entries + MAX_MULTIPLES * STRIP * pack.system->count);
    block_product part = *product;
    for (size_t left = product->rows; left > 0; left -= part.rows) {
        part.rows = left <= MAX_ROWS ? left : PART_ROWS;
        part.c = product->c + (product->rows - left);
        part.a = factor_at(f, product, product->rows - left, 0);
        slab rows;
        slab_start(&rows, SLAB_WIDTH);
        while (slab_next(&rows, f, &part)) {
            if (!residues_pay(f, &part, &rows))
                slab_subtract(f, &part, &rows, combine);
            else if (f->words == 4)
                subtract_slab(&pack, &part, &rows, 4);
            else
                subtract_slab(&pack, &part, &rows, f->words);
        }
    }
}
#endif
