#include "field/wide/prime/word_rows.h"

#include "base/cpu.h"
#include "field/wide/prime/montgomery.h"
#include "field/wide/prime/triple_word.h"

/* The `cost` of either kernel. */
#define WORD_COST 700

typedef struct {
    uint64_t prime;
    uint64_t inverse; /* of the prime, modulo 2^64 */
} word_modulus;

static word_modulus modulus_of(const field *f)
{
    return (word_modulus){f->characteristic[0], -((const montgomery *)f->data)->negative_inverse};
}

static inline uint64_t difference(uint64_t a, uint64_t b, word_modulus mod)
{
    return a - b + (mod.prime & -(uint64_t)(a < b));
}

/* The high word of the multiple of the prime that has this low word. */
static inline uint64_t matching_high(uint64_t low, word_modulus mod)
{
    return (uint64_t)((double_word)(low * mod.inverse) * mod.prime >> 64);
}

/* c -= sum / R, by two steps of Montgomery's reduction without branches. The sum's high word only
 * counts carries, so it is below the prime. */
static inline void subtract_sum(uint64_t *c, triple_word sum, word_modulus mod)
{
    uint64_t addend = mod.prime - matching_high(sum.low, mod), middle = sum.middle + addend;
    uint64_t value = difference(sum.high + (middle < addend), matching_high(middle, mod), mod);
    *c = difference(*c, value, mod);
}

/* Here a product costs less than a test for zero, so only the driver skips zeros, by whole slabs.
 */
static void combine_scalar(const field *f, uint64_t *c, const multiple *multiples, size_t count,
                           size_t begin, size_t end)
{
    word_modulus mod = modulus_of(f);
    for (size_t column = begin; column < end; column += 2) {
        triple_word first = {0}, second = {0};
        for (size_t j = 0; j < count; j++) {
            triple_add_product(&first, *multiples[j].factor, multiples[j].row[column]);
            triple_add_product(&second, *multiples[j].factor, multiples[j].row[column + 1]);
        }
        subtract_sum(c + column, first, mod);
        subtract_sum(c + column + 1, second, mod);
    }
}

DRIVEN_KERNEL(scalar_kernel, combine_scalar)

#if CPU_X86
#include <immintrin.h>

/* AVX2 multiplies only 32-bit numbers. Entries are cut into halves and factors into three pieces,
 * so that a 64-bit lane can add up 1024 products without a carry. */
#define PIECE_BITS 22
#define PIECES 3
#define LANES 4
#define VECTORS (WORD_PRIME_GRANULE / LANES)

/* With fewer multiples than this, putting the pieces together costs more than the vectors save. */
#define VECTOR_CUTOFF 6

typedef uint64_t lane_sums[2][PIECES][WORD_PRIME_GRANULE];

static inline triple_word join_pieces(lane_sums sums, size_t lane)
{
    double_word halves[2];
    for (size_t h = 0; h < 2; h++)
        halves[h] = sums[h][0][lane] + ((double_word)sums[h][1][lane] << PIECE_BITS) +
                    ((double_word)sums[h][2][lane] << 2 * PIECE_BITS);
    double_word upper = halves[1] + (halves[0] >> 32);
    return (triple_word){(uint32_t)halves[0] | (uint64_t)upper << 32, (uint64_t)(upper >> 32),
                         (uint64_t)(upper >> 96)};
}

__attribute__((target("avx2"))) static void sum_pieces(lane_sums sums, const multiple *multiples,
                                                       const uint64_t *pieces, size_t count,
                                                       size_t column)
{
    __m256i low[PIECES][VECTORS] = {0}, high[PIECES][VECTORS] = {0};
    for (size_t j = 0; j < count; j++, pieces += PIECES) {
        const __m256i *entries = (const __m256i *)(multiples[j].row + column);
        UNROLLED(2)
        for (size_t v = 0; v < VECTORS; v++) {
            __m256i entry = _mm256_loadu_si256(entries + v), upper = _mm256_srli_epi64(entry, 32);
            UNROLLED(3)
            for (size_t s = 0; s < PIECES; s++) {
                __m256i piece = _mm256_set1_epi64x((long long)pieces[s]);
                low[s][v] = _mm256_add_epi64(low[s][v], _mm256_mul_epu32(piece, entry));
                high[s][v] = _mm256_add_epi64(high[s][v], _mm256_mul_epu32(piece, upper));
            }
            /* This has the pieces loaded again. Kept in registers, they would push out the sums. */
            __asm__ volatile("" ::: "memory");
        }
    }
    UNROLLED(6)
    for (size_t k = 0; k < (size_t)PIECES * VECTORS; k++) {
        size_t s = k / VECTORS, v = k % VECTORS;
        _mm256_storeu_si256((__m256i *)sums[0][s] + v, low[s][v]);
        _mm256_storeu_si256((__m256i *)sums[1][s] + v, high[s][v]);
    }
}

static void combine_avx2(const field *f, uint64_t *c, const multiple *multiples, size_t count,
                         size_t begin, size_t end)
{
    if (count < VECTOR_CUTOFF) {
        combine_scalar(f, c, multiples, count, begin, end);
        return;
    }
    word_modulus mod = modulus_of(f);
    uint64_t pieces[MAX_MULTIPLES * PIECES];
    for (size_t j = 0; j < count; j++) {
        UNROLLED(3)
        for (size_t s = 0; s < PIECES; s++)
            pieces[j * PIECES + s] =
                *multiples[j].factor >> s * PIECE_BITS & ((1 << PIECE_BITS) - 1);
    }
    for (size_t column = begin; column < end; column += WORD_PRIME_GRANULE) {
        lane_sums sums;
        sum_pieces(sums, multiples, pieces, count, column);
        for (size_t lane = 0; lane < WORD_PRIME_GRANULE; lane++)
            subtract_sum(c + column + lane, join_pieces(sums, lane), mod);
    }
}

DRIVEN_KERNEL(avx2_kernel, combine_avx2)
#endif

field_kernel word_prime_kernel(const field *f, m5gb_kernel level)
{
    (void)f;
#if CPU_X86
    if (level != M5GB_KERNEL_GENERIC)
        return avx2_kernel(WORD_COST);
#endif
    (void)level;
    return scalar_kernel(WORD_COST);
}
