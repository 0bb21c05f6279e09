#include "field/wide/binary/binary.h"

#include "base/cpu.h"
#include "field/wide/binary/rows.h"

#include <string.h>

/* The degree of a polynomial over GF(2), plus one. */
static size_t bit_count(const uint64_t *words, size_t count)
{
    while (count > 0 && !words[count - 1])
        count--;
    return count ? 64 * count - (size_t)__builtin_clzll(words[count - 1]) : 0;
}

/* sum += x^shift * a, on `count` words */
static void add_shifted(uint64_t *sum, const uint64_t *a, size_t shift, size_t count)
{
    size_t whole = shift / 64, bits = shift % 64;
    uint64_t carry = 0;
    for (size_t i = whole; i < count; i++) {
        sum[i] ^= a[i - whole] << bits | carry;
        carry = a[i - whole] >> 1 >> (63 - bits);
    }
}

/* Writes the modulus with its leading term on `count` words. */
static void whole_modulus(const field *f, uint64_t *words, size_t count)
{
    memset(words, 0, count * sizeof *words);
    memcpy(words, ((const binary_modulus *)f->data)->modulus, f->size);
    words[f->degree / 64] |= UINT64_C(1) << f->degree % 64;
}

/* Leaves the remainder by the modulus in `a`, and adds the quotient to `quotient` unless NULL. */
static void divide(const field *f, uint64_t *quotient, uint64_t *a, size_t count)
{
    uint64_t modulus[2 * MAX_WORDS + 1];
    whole_modulus(f, modulus, count);
    for (size_t bits; (bits = bit_count(a, count)) > f->degree;) {
        size_t shift = bits - 1 - f->degree;
        add_shifted(a, modulus, shift, count);
        if (quotient)
            quotient[shift / 64] ^= UINT64_C(1) << shift % 64;
    }
}

static void add(const field *f, void *sum, const void *a, const void *b)
{
    for (size_t i = 0; i < f->words; i++)
        ((uint64_t *)sum)[i] = ((const uint64_t *)a)[i] ^ ((const uint64_t *)b)[i];
}

static void neg(const field *f, void *negative, const void *a)
{
    memmove(negative, a, f->size);
}

static void mul(const field *f, void *product, const void *a, const void *b)
{
    uint64_t result[MAX_WORDS];
    memset(result, 0, f->size);
    ((const binary_modulus *)f->data)->fastest(f, result, &(multiple){a, b}, 1, 0, 1);
    memcpy(product, result, f->size);
}

/* Euclid's algorithm, keeping remainder[i] = cofactor[i] * a modulo the modulus. */
static void inv(const field *f, void *inverse, const void *a)
{
    size_t count = f->words + 1, larger = 0;
    uint64_t remainder[2][MAX_WORDS + 1] = {0}, cofactor[2][MAX_WORDS + 1] = {{0}, {1}};
    whole_modulus(f, remainder[0], count);
    memcpy(remainder[1], a, f->size);
    size_t bits[2] = {f->degree + 1, bit_count(remainder[1], count)};
    while (bits[!larger] > 1) {
        size_t shift = bits[larger] - bits[!larger];
        add_shifted(remainder[larger], remainder[!larger], shift, count);
        add_shifted(cofactor[larger], cofactor[!larger], shift, count);
        bits[larger] = bit_count(remainder[larger], count);
        if (bits[larger] < bits[!larger])
            larger = !larger;
    }
    memcpy(inverse, cofactor[!larger], f->size);
}

static void to_words(const field *f, uint64_t *words, const void *scalars, size_t count)
{
    if (count > 0)
        memmove(words, scalars, count * f->size);
}

static void from_words(const field *f, void *scalars, const uint64_t *words, size_t count)
{
    uint64_t *elements = scalars;
    to_words(f, elements, words, count);
    for (size_t i = 0; i < count * f->words; i += f->words)
        if (bit_count(elements + i, f->words) > f->degree)
            divide(f, NULL, elements + i, f->words);
}

void binary_complete(pool *p, field *f)
{
    static const field_ops ops = {add, add, neg, mul, inv, from_words, to_words, binary_kernel};
    static const uint64_t one[MAX_WORDS] = {1};
    binary_modulus *data = pool_zalloc(p, 1, sizeof *data);
    f->ops = &ops;
    f->granule = f->words % 2 ? 2 : 1;
    f->one = one;
    f->data = data;
    data->fastest = binary_combiner(kernel_best());
    for (size_t i = 0; i < f->degree; i++)
        data->modulus[i / 64] |= f->modulus[i] << i % 64;
    /* x^(2k) / modulus = x^k + x^k * (modulus - x^k) / modulus */
    uint64_t tail[2 * MAX_WORDS + 1] = {0}, shifted[2 * MAX_WORDS + 1] = {0};
    memcpy(tail, data->modulus, f->size);
    add_shifted(shifted, tail, f->degree, 2 * f->words + 1);
    divide(f, data->reciprocal, shifted, 2 * f->words + 1);
}
