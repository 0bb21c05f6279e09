#include "field/wide/binary/rows.h"

#include "base/cpu.h"

#include <string.h>

/* The kernel's `cost` for each product of two words, with the carry-less instruction and without.
 */
#define PCLMUL_COST 800
#define PORTABLE_COST 15000

typedef uint64_t word_pair __attribute__((vector_size(16)));
typedef word_pair carryless_product(uint64_t a, uint64_t b);

/* Sets `product`, of 2n words, to the unreduced sum of each factor times the entry that starts at
 * word `offset` of its row. */
SPECIALISED void dot(uint64_t *product, const multiple *pairs, size_t count, size_t offset,
                     size_t n, carryless_product *times)
{
    uint64_t carry = 0;
    UNROLLED(3)
    for (size_t k = 0; k < 2 * n - 1; k++) {
        word_pair sum = {carry, 0};
        size_t first = k < n ? 0 : k - n + 1, last = k - first;
        for (size_t j = 0; j < count; j++) {
            UNROLLED(2)
            for (size_t i = first; i <= last; i++)
                sum ^= times(pairs[j].factor[i], pairs[j].row[offset + k - i]);
        }
        product[k] = sum[0];
        carry = sum[1];
    }
    product[2 * n - 1] = carry;
}

/* Word i of a / x^k, where k = 64 (n - 1) + top_bits. */
SPECIALISED uint64_t upper_word(const uint64_t *a, size_t i, size_t n, size_t top_bits)
{
    return a[n - 1 + i] >> 1 >> (top_bits - 1) | a[n + i] << (64 - top_bits);
}

/* c += sum modulo the modulus. Over GF(2), Barrett's quotient is exact. */
SPECIALISED void add_reduced(const field *f, uint64_t *c, const uint64_t *sum, size_t n,
                             carryless_product *times)
{
    const binary_modulus *data = f->data;
    size_t top_bits = f->degree - 64 * (n - 1);
    uint64_t quotient[MAX_WORDS], product[2 * MAX_WORDS];
    for (size_t i = 0; i < n; i++)
        quotient[i] = upper_word(sum, i, n, top_bits);
    dot(product, &(multiple){quotient, data->reciprocal}, 1, 0, n, times);
    for (size_t i = 0; i < n; i++)
        quotient[i] ^= upper_word(product, i, n, top_bits);
    dot(product, &(multiple){quotient, data->modulus}, 1, 0, n, times);
    for (size_t i = 0; i < n; i++)
        c[i] ^= sum[i] ^ product[i];
    c[n - 1] &= UINT64_MAX >> (64 - top_bits);
}

SPECIALISED void combine_words(const field *f, uint64_t *c, const multiple *multiples, size_t count,
                               size_t begin, size_t end, size_t n, carryless_product *times,
                               bool skip_zeros)
{
    for (size_t column = begin; column < end; column++) {
        uint64_t sum[2 * MAX_WORDS];
        multiple pairs[MAX_MULTIPLES];
        if (skip_zeros)
            dot(sum, pairs, column_support(pairs, multiples, count, column, n), 0, n, times);
        else
            dot(sum, multiples, count, column * n, n, times);
        if (!words_are_zero(sum, 2 * n))
            add_reduced(f, c + column * n, sum, n, times);
    }
}

/* A carry-less product from integer products. Each takes every fifth bit of both numbers, so that
 * its carries stay in the gaps, where a mask removes them. */
static word_pair times_portable(uint64_t a, uint64_t b)
{
    const uint64_t fifths = UINT64_C(0x1084210842108421);
    word_pair product = {0, 0};
    UNROLLED(5)
    for (unsigned k = 0; k < 5; k++) {
        double_word sum = 0;
        UNROLLED(5)
        for (unsigned i = 0; i < 5; i++)
            sum ^= (double_word)(a & fifths << i) * (b & fifths << (k + 5 - i) % 5);
        product |=
            (word_pair){(uint64_t)sum & fifths << k, (uint64_t)(sum >> 64) & fifths << (k + 1) % 5};
    }
    return product;
}

static void combine_portable(const field *f, uint64_t *c, const multiple *multiples, size_t count,
                             size_t begin, size_t end)
{
    combine_words(f, c, multiples, count, begin, end, f->words, times_portable, true);
}

DRIVEN_KERNEL(portable_kernel, combine_portable)

#if CPU_X86
#include <immintrin.h>

__attribute__((target("pclmul"))) static inline word_pair times_pclmul(uint64_t a, uint64_t b)
{
    return (word_pair)_mm_clmulepi64_si128(_mm_cvtsi64_si128((long long)a),
                                           _mm_cvtsi64_si128((long long)b), 0);
}

/* On one word, a product costs no more than a test for zero. */
__attribute__((target("pclmul"))) static void combine_pclmul(const field *f, uint64_t *c,
                                                             const multiple *multiples,
                                                             size_t count, size_t begin, size_t end)
{
    if (f->words == 1)
        combine_words(f, c, multiples, count, begin, end, 1, times_pclmul, false);
    else if (f->words == 2)
        combine_words(f, c, multiples, count, begin, end, 2, times_pclmul, true);
    else
        combine_words(f, c, multiples, count, begin, end, f->words, times_pclmul, true);
}

DRIVEN_KERNEL(pclmul_kernel, combine_pclmul)
#endif

combiner *binary_combiner(m5gb_kernel level)
{
#if CPU_X86
    if (level != M5GB_KERNEL_GENERIC && __builtin_cpu_supports("pclmul"))
        return combine_pclmul;
#endif
    (void)level;
    return combine_portable;
}

field_kernel binary_kernel(const field *f, m5gb_kernel level)
{
    unsigned products = (unsigned)(f->words * f->words);
#if CPU_X86
    if (binary_combiner(level) == combine_pclmul)
        return pclmul_kernel(PCLMUL_COST * products);
#endif
    (void)level;
    return portable_kernel(PORTABLE_COST * products);
}
