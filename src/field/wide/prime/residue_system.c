#include "field/wide/prime/residue_system.h"

#include "base/cpu.h"
#include "field/sizes.h"
#include "field/word_inverse.h"

#include <flint/ulong_extras.h>

#define DIGIT_BASE 65536
#define FRACTION_ONE (1 << 2 * HALF_FRACTION_BITS)

typedef struct {
    mp_limb_t words[2 * RESIDUE_MAX_WORDS + 2];
    mp_size_t size;
} long_number;

static void multiply(long_number *x, mp_limb_t factor)
{
    x->words[x->size] = mpn_mul_1(x->words, x->words, x->size, factor);
    x->size += x->words[x->size] != 0;
}

/* FLINT's test may allocate a table, which a worker thread must not. */
static uint32_t prime_below(uint32_t odd)
{
    for (uint32_t candidate = odd - 2;; candidate -= 2) {
        uint32_t divisor = 3;
        while (divisor * divisor <= candidate && candidate % divisor)
            divisor += 2;
        if (divisor * divisor > candidate)
            return candidate;
    }
}

/* A sum stays below two thirds of M, so that a rough fraction tells its wraps. */
static size_t choose_moduli(const field *f, uint32_t *moduli, long_number *product)
{
    long_number bound = {.size = 2 * (mp_size_t)f->words};
    mpn_sqr(bound.words, (mp_srcptr)f->characteristic, (mp_size_t)f->words);
    multiply(&bound, RESIDUE_MAX_TERMS * 3 / 2);
    *product = (long_number){{1}, 1};
    size_t count = 0;
    for (uint32_t m = LARGEST_MODULUS;; m = prime_below(m)) {
        multiply(product, moduli[count++] = m);
        if (mpn_cmp(product->words, bound.words, sizeof bound.words / sizeof *bound.words) > 0)
            return count;
    }
}

static int16_t centred(uint32_t residue, uint32_t modulus)
{
    return (int16_t)((int32_t)residue - (residue > modulus / 2 ? (int32_t)modulus : 0));
}

static void set_modulus(moduli_pair *pair, size_t half, uint32_t m)
{
    pair->modulus.at[half] = (int16_t)m;
    pair->inverse.at[half] = (int16_t)word_inverse(m);
    pair->reciprocal.at[half] = (int16_t)(((1u << BARRETT_BITS) + m / 2) / m);
}

static forward_table forward_table_new(pool *p, size_t count, size_t digits)
{
    return (forward_table){pool_alloc(p, count * digits / 2, sizeof(short_pair)),
                           pool_alloc(p, count, sizeof(short_pair))};
}

/* The weights have one more factor 2^16, which Montgomery's reduction takes away. */
static void fill_forward(forward_table *table, size_t digits, size_t k, uint32_t m,
                         uint32_t constant)
{
    uint32_t weight = constant, offset = 0;
    for (size_t d = 0; d < digits; d++) {
        offset = (offset + weight * (DIGIT_BASE / 2)) % m;
        weight = weight * DIGIT_BASE % m;
        table->weights[(k * digits + d) / 2].at[d % 2] = centred(weight, m);
    }
    table->offsets[k] = (short_pair){{centred(offset, m), centred(offset, m)}};
}

/* Writes a scalar in signed digits, and returns the carry out of the last. */
static int16_t signed_digits(short_pair *digits, size_t half, const uint64_t *words, size_t count)
{
    int32_t carry = 0;
    for (size_t d = 0; d < count * WORD_DIGITS; d++) {
        int32_t digit = carry + (uint16_t)(words[d / WORD_DIGITS] >> d % WORD_DIGITS * 16);
        carry = digit >= DIGIT_BASE / 2;
        digits[d].at[half] = (int16_t)(digit - carry * DIGIT_BASE);
    }
    return (int16_t)carry;
}

/* Sets the digits and the quotient for x / R, or for its negative. */
static void fill_backward(const field *f, backward_weights *weights, size_t half,
                          const long_number *x, bool negative)
{
    static const uint64_t unit[RESIDUE_MAX_WORDS] = {1};
    mp_srcptr p = (mp_srcptr)f->characteristic;
    mp_size_t n = (mp_size_t)f->words;
    mp_limb_t value[RESIDUE_MAX_WORDS], scaled[RESIDUE_MAX_WORDS + 1];
    long_number quotient;
    mpn_tdiv_qr(quotient.words, value, 0, x->words, x->size, p, n);
    f->ops->mul(f, value, value, unit);
    if (negative)
        f->ops->neg(f, value, value);

    scaled[n] = mpn_mul_1(scaled, value, n, (mp_limb_t)2 * FRACTION_ONE);
    mpn_tdiv_qr(quotient.words, scaled, 0, scaled, n + 1, p, n);
    int32_t fraction = (int32_t)(quotient.words[0] + 1) / 2;
    /* Where the signed digits cannot hold the value, they hold it less p. */
    if (signed_digits(weights->digits, half, (const uint64_t *)value, f->words)) {
        mpn_sub_n(value, value, p, n);
        signed_digits(weights->digits, half, (const uint64_t *)value, f->words);
        fraction -= FRACTION_ONE;
    }
    weights->quotient[0].at[half] = (int16_t)(fraction % (1 << HALF_FRACTION_BITS));
    weights->quotient[1].at[half] = (int16_t)(fraction / (1 << HALF_FRACTION_BITS));
}

static void fill_modulus(const field *f, residue_system *s, size_t k, uint32_t m,
                         const long_number *product)
{
    long_number others = {.size = product->size};
    mpn_divrem_1(others.words, 0, product->words, product->size, m);
    uint32_t inverse = (uint32_t)n_invmod(mpn_mod_1(others.words, others.size, m), m);
    set_modulus(&s->alone[k], 0, m);
    set_modulus(&s->alone[k], 1, m);
    set_modulus(&s->paired[k / 2], k % 2, m);
    fill_forward(&s->entries, f->words * WORD_DIGITS, k, m, 1);
    fill_forward(&s->factors, f->words * WORD_DIGITS, k, m, inverse * DIGIT_BASE % m);
    s->backward[k / 2].wraps.at[k % 2] = (int16_t)((FRACTION_ONE + m / 2) / m);
    fill_backward(f, &s->backward[k / 2], k % 2, &others, true);
}

const residue_system *residue_system_new(pool *p, const field *f)
{
    if (!CPU_X86 || f->words > RESIDUE_MAX_WORDS)
        return NULL;
    uint32_t moduli[RESIDUE_MAX_COUNT];
    long_number product;
    size_t count = choose_moduli(f, moduli, &product), pairs = divide_up(count, 2);
    size_t digits = f->words * WORD_DIGITS;
    residue_system *s = pool_zalloc(p, 1, sizeof *s);
    s->count = count;
    s->alone = pool_alloc(p, count, sizeof *s->alone);
    s->paired = pool_zalloc(p, pairs, sizeof *s->paired);
    s->entries = forward_table_new(p, count, digits);
    s->factors = forward_table_new(p, count, digits);
    s->backward = pool_zalloc(p, pairs + 1, sizeof *s->backward);
    for (size_t k = 0; k < count; k++)
        fill_modulus(f, s, k, moduli[k], &product);
    fill_backward(f, &s->backward[pairs], 0, &product, false);
    s->prime[digits].at[0] = signed_digits(s->prime, 0, f->characteristic, f->words);
    for (size_t d = 0; d < digits; d++)
        s->prime[d + 1].at[1] = s->prime[d].at[0];
    return s;
}
