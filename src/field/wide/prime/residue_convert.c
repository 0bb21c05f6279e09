/* Each 32-bit lane is one scalar, so carries pass between vectors and never within one. */
#include "field/wide/prime/residue_convert.h"

#include "base/cpu.h"
#include "field/sizes.h"
#include "field/wide/prime/montgomery.h"

#if CPU_X86
#include "field/wide/prime/residue_lanes.h"

/* The most that a lane can add up: the digits of WORDS_PER_SUM words times their weights, or
 * PAIRS_PER_SUM pairs of residues times digits. */
#define WORDS_PER_SUM 4
#define PAIRS_PER_SUM 11

#define MOST_PAIRS (RESIDUE_MAX_COUNT / 2 + 1)
#define MOST_DIGITS (RESIDUE_MAX_WORDS * WORD_DIGITS)

typedef __m256i strip_lanes[STRIP_VECTORS];

/* Loads one word of LANES scalars that have n, as its low and its high halves. */
VECTORISED SPECIALISED void load_word(__m256i *halves, const uint64_t *word, size_t n)
{
    const long long *x = (const long long *)word;
    __m256 even = (__m256)_mm256_setr_epi64x(x[0], x[n], x[4 * n], x[5 * n]);
    __m256 odd = (__m256)_mm256_setr_epi64x(x[2 * n], x[3 * n], x[6 * n], x[7 * n]);
    halves[0] = (__m256i)_mm256_shuffle_ps(even, odd, 0x88);
    halves[1] = (__m256i)_mm256_shuffle_ps(even, odd, 0xdd);
}

VECTORISED SPECIALISED void store_word(uint64_t *word, size_t n, __m256i low, __m256i high)
{
    __m256i even = _mm256_unpacklo_epi32(low, high), odd = _mm256_unpackhi_epi32(low, high);
    __m128i pairs[] = {_mm256_castsi256_si128(even), _mm256_castsi256_si128(odd),
                       _mm256_extracti128_si256(even, 1), _mm256_extracti128_si256(odd, 1)};
    EACH (i, LANES / 2) {
        _mm_storel_epi64((__m128i *)(word + 2 * i * n), pairs[i]);
        _mm_storeh_pi((__m64 *)(word + (2 * i + 1) * n), (__m128)pairs[i]);
    }
}

/* The low 16 bits of each lane, from two vectors into one. */
VECTORISED SPECIALISED __m256i low_halves(__m256i first, __m256i second)
{
    return _mm256_blend_epi16(first, _mm256_slli_epi32(second, 16), 0xaa);
}

/* Montgomery's reduction: two vectors of sums, divided by 2^16, become one of 16-bit pairs. */
VECTORISED SPECIALISED __m256i shortened(const moduli_pair *m, __m256i first, __m256i second)
{
    __m256i high = _mm256_blend_epi16(_mm256_srli_epi32(first, 16), second, 0xaa);
    __m256i quotient = _mm256_mullo_epi16(low_halves(first, second), repeated(&m->inverse));
    return _mm256_sub_epi16(high, _mm256_mulhi_epi16(quotient, repeated(&m->modulus)));
}

/* Barrett's reduction, with a quotient that is rounded to the nearest. */
VECTORISED SPECIALISED __m256i centred(const moduli_pair *m, __m256i x)
{
    __m256i quotient = _mm256_mulhrs_epi16(_mm256_mulhi_epi16(x, repeated(&m->reciprocal)),
                                           _mm256_set1_epi16(1 << (31 - BARRETT_BITS)));
    return _mm256_sub_epi16(x, _mm256_mullo_epi16(quotient, repeated(&m->modulus)));
}

VECTORISED SPECIALISED void convert(const residue_system *s, forward_table table,
                                    strip_residues *residues, size_t stride,
                                    const uint64_t *const rows[2], size_t n)
{
    __m256i digits[2 * RESIDUE_MAX_WORDS][2 * STRIP_VECTORS];
    for (size_t w = 0; w < n; w++) {
        EACH (i, 2 * STRIP_VECTORS) {
            __m256i halves[2];
            load_word(halves, rows[i % 2] + i / 2 * LANES * n + w, n);
            EACH (h, 2)
                digits[2 * w + h][i] = halves[h] ^ _mm256_set1_epi16(INT16_MIN);
        }
    }
    const moduli_pair *m = s->alone, *last = m + s->count;
    for (; m < last; m++, table.weights += 2 * n, table.offsets++, residues += stride) {
        strip_lanes result = {repeated(table.offsets), repeated(table.offsets)};
        for (size_t first = 0; first < n; first += WORDS_PER_SUM) {
            __m256i sums[2 * STRIP_VECTORS] = {0};
            UNROLLED(2)
            for (size_t d = 2 * first; d < 2 * smaller(first + WORDS_PER_SUM, n); d++)
                EACH (i, 2 * STRIP_VECTORS)
                    add_products(&sums[i], digits[d][i], repeated(table.weights + d));
            EACH (v, STRIP_VECTORS)
                result[v] = centred(
                    m, _mm256_add_epi16(result[v], shortened(m, sums[2 * v], sums[2 * v + 1])));
        }
        EACH (v, STRIP_VECTORS)
            ((__m256i *)residues)[v] = result[v];
    }
}

VECTORISED void strip_to_residues(const field *f, const forward_table *table,
                                  strip_residues *residues, size_t stride,
                                  const uint64_t *const rows[2])
{
    const residue_system *s = ((const montgomery *)f->data)->residues;
    if (f->words == 1)
        convert(s, *table, residues, stride, rows, 1);
    else
        convert(s, *table, residues, stride, rows, f->words);
}

/* Reduces the sums to the y_k, and puts the wraps after them. They stand for a number V. Finds the
 * q that brings V + q p between -p and 0, or rarely just below, as two signed digits. */
VECTORISED SPECIALISED void reduce_sums(const residue_system *s, strip_lanes *y, __m256i *q,
                                        const strip_sums *sums)
{
    size_t pairs = divide_up(s->count, 2);
    EACH (v, STRIP_VECTORS) {
        /* A sum is at most two thirds of M, so a sixth more keeps errors from either end. */
        __m256i wraps = _mm256_set1_epi32((1 << 2 * HALF_FRACTION_BITS) / 6);
        /* The high half starts at a bound on the error of the whole quotient. */
        __m256i quotient[2] = {_mm256_setzero_si256(), _mm256_set1_epi32((int)pairs + 2)};
        for (size_t k = 0; k < pairs; k++) {
            const __m256i *pair = (const __m256i *)(sums + 2 * k) + v;
            y[k][v] = centred(&s->paired[k], shortened(&s->paired[k], *pair, pair[STRIP_VECTORS]));
            add_products(&wraps, y[k][v], repeated(&s->backward[k].wraps));
            EACH (h, 2)
                add_products(&quotient[h], y[k][v], repeated(&s->backward[k].quotient[h]));
        }
        y[pairs][v] = _mm256_srai_epi32(wraps, 2 * HALF_FRACTION_BITS);
        EACH (h, 2)
            add_products(&quotient[h], y[pairs][v], repeated(&s->backward[pairs].quotient[h]));
        __m256i whole = ~_mm256_srai_epi32(
            _mm256_add_epi32(quotient[1], _mm256_srai_epi32(quotient[0], HALF_FRACTION_BITS)),
            HALF_FRACTION_BITS);
        q[v] = _mm256_add_epi32(whole, _mm256_slli_epi32(whole & _mm256_set1_epi32(0x8000), 1));
    }
}

/* Moves all but the low 16 bits of a digit into the one above. */
VECTORISED SPECIALISED void pass_carry(strip_lanes *digit, size_t v, __m256i value)
{
    digit[0][v] = value & _mm256_set1_epi32(0xffff);
    digit[1][v] = _mm256_add_epi32(digit[1][v], _mm256_srai_epi32(value, 16));
}

/* Adds to the digits of word w their share of V and of q p. */
VECTORISED SPECIALISED void add_word(const residue_system *s, strip_lanes *digits, size_t w,
                                     strip_lanes *y, const __m256i *q)
{
    size_t pairs = divide_up(s->count, 2) + 1;
    for (size_t first = 0; first < pairs; first += PAIRS_PER_SUM) {
        strip_lanes sums[WORD_DIGITS] = {0};
        for (size_t k = first; k < smaller(first + PAIRS_PER_SUM, pairs); k++)
            EACH (d, WORD_DIGITS)
                EACH (v, STRIP_VECTORS)
                    add_products(&sums[d][v], y[k][v],
                                 repeated(&s->backward[k].digits[w * WORD_DIGITS + d]));
        EACH (d, WORD_DIGITS)
            EACH (v, STRIP_VECTORS)
                pass_carry(digits + d, v, _mm256_add_epi32(digits[d][v], sums[d][v]));
    }
    EACH (d, WORD_DIGITS) {
        EACH (v, STRIP_VECTORS) {
            __m256i sum = digits[d][v];
            add_products(&sum, q[v], repeated(&s->prime[w * WORD_DIGITS + d]));
            pass_carry(digits + d, v, sum);
        }
    }
}

/* Adds p to the numbers that are negative, until none is. Of the digit on top, only the low 16 bits
 * count. */
VECTORISED SPECIALISED void make_positive(const residue_system *s, strip_lanes *digits, size_t top)
{
    for (;;) {
        strip_lanes negative;
        EACH (v, STRIP_VECTORS)
            negative[v] = _mm256_srli_epi32(_mm256_slli_epi32(digits[top][v], 16), 31);
        if (_mm256_testz_si256(negative[0] | negative[1], negative[0] | negative[1]))
            return;
        for (size_t d = 0; d < top; d++) {
            EACH (v, STRIP_VECTORS) {
                __m256i sum = digits[d][v];
                add_products(&sum, negative[v], repeated(&s->prime[d]));
                pass_carry(digits + d, v, sum);
            }
        }
        EACH (v, STRIP_VECTORS)
            add_products(&digits[top][v], negative[v], repeated(&s->prime[top]));
    }
}

VECTORISED SPECIALISED void subtract(const residue_system *s, uint64_t *c, const strip_sums *sums,
                                     size_t n)
{
    strip_lanes y[MOST_PAIRS], q, digits[MOST_DIGITS + 1];
    size_t top = n * WORD_DIGITS;
    reduce_sums(s, y, q, sums);
    EACH (v, STRIP_VECTORS) {
        for (size_t w = 0; w < n; w++) {
            __m256i halves[2];
            load_word(halves, c + v * LANES * n + w, n);
            EACH (h, 2) {
                digits[w * WORD_DIGITS + 2 * h][v] = halves[h] & _mm256_set1_epi32(0xffff);
                digits[w * WORD_DIGITS + 2 * h + 1][v] = _mm256_srli_epi32(halves[h], 16);
            }
        }
        digits[top][v] = _mm256_madd_epi16(q[v], repeated(&s->prime[top]));
    }
    for (size_t w = 0; w < n; w++)
        add_word(s, digits + w * WORD_DIGITS, w, y, q);
    make_positive(s, digits, top);
    for (size_t w = 0; w < n; w++) {
        strip_lanes *word = digits + w * WORD_DIGITS;
        EACH (v, STRIP_VECTORS)
            store_word(c + v * LANES * n + w, n, low_halves(word[0][v], word[1][v]),
                       low_halves(word[2][v], word[3][v]));
    }
}

VECTORISED void strip_subtract_sums(const field *f, uint64_t *c, const strip_sums *sums)
{
    const residue_system *s = ((const montgomery *)f->data)->residues;
    if (f->words == 1)
        subtract(s, c, sums, 1);
    else
        subtract(s, c, sums, f->words);
}
#endif
