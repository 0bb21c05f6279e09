#include "field/wide/prime/residue_system.h"

#include <flint/ulong_extras.h>

/* A centred residue then fits a float, and a sum of MAX_MULTIPLES products fits a double. */
#define MODULUS_BITS 23
/* The bits that M needs beyond p^2: seven as a sum has up to 2^7 products, two to keep the sum
 * below M / 4, and one as each modulus is a little less than 2^23. */
#define SPARE_BITS 10

static size_t whole_groups(size_t count)
{
    return (count + RESIDUE_GROUP - 1) / RESIDUE_GROUP * RESIDUE_GROUP;
}

static double centred(uint64_t residue, uint64_t modulus)
{
    return residue > modulus / 2 ? -(double)(modulus - residue) : (double)residue;
}

static void fill_forward_tables(residue_system *s, const uint64_t *moduli, size_t k)
{
    uint64_t m = moduli[k], cofactor = 1, power = 1;
    for (size_t other = 0; other < s->count; other++)
        if (other != k)
            cofactor = cofactor * moduli[other] % m;
    uint64_t inverse = n_invmod(cofactor, m);
    s->moduli[k] = (double)m;
    s->inverses[k] = 1 / (double)m;
    for (size_t t = 0; t < s->digits; t++, power = (power << DIGIT_BITS) % m) {
        s->from_entry[t * s->count + k] = centred(power, m);
        s->from_factor[t * s->count + k] = centred(power * inverse % m, m);
    }
}

/* Computes 2^64 / R times all moduli but the one at `left_out`, modulo p. */
static void scaled_product(const field *f, uint64_t *result, const uint64_t *moduli, size_t count,
                           size_t left_out)
{
    const uint64_t unit[RESIDUE_MAX_WORDS] = {1}, word[RESIDUE_MAX_WORDS] = {0, 1};
    mp_size_t n = (mp_size_t)f->words;
    f->ops->mul(f, result, unit, word);
    for (size_t k = 0; k < count; k++) {
        mp_limb_t product[RESIDUE_MAX_WORDS + 1], quotient[2];
        product[n] = mpn_mul_1(product, (mp_srcptr)result, n, k == left_out ? 1 : moduli[k]);
        mpn_tdiv_qr(quotient, (mp_ptr)result, 0, product, n + 1, (mp_srcptr)f->characteristic, n);
    }
}

const residue_system *residue_system_new(pool *p, const field *f)
{
    size_t bits = mpn_sizeinbase((mp_srcptr)f->characteristic, (mp_size_t)f->words, 2);
    size_t count = whole_groups((2 * bits + SPARE_BITS + MODULUS_BITS - 1) / MODULUS_BITS);
    size_t digits = digit_count(f->words), width = whole_groups(digits + 1);
    residue_system *s = pool_alloc(p, 1, sizeof *s);
    *s = (residue_system){
        .count = count,
        .digits = digits,
        .return_width = width,
        .moduli = pool_alloc(p, count, sizeof(double)),
        .inverses = pool_alloc(p, count, sizeof(double)),
        .from_entry = pool_alloc(p, digits * count, sizeof(double)),
        .from_factor = pool_alloc(p, digits * count, sizeof(double)),
        .to_digits = pool_zalloc(p, count * width, sizeof(double)),
        .product_digits = pool_alloc(p, digits, sizeof(int64_t)),
        .prime_digits = pool_alloc(p, digits, sizeof(int64_t)),
    };
    uint64_t moduli[RESIDUE_MAX_COUNT], value[RESIDUE_MAX_WORDS];
    for (uint64_t k = 0, candidate = (1 << MODULUS_BITS) - 1; k < count; candidate -= 2)
        if (n_is_prime(candidate))
            moduli[k++] = candidate;
    for (size_t k = 0; k < count; k++) {
        fill_forward_tables(s, moduli, k);
        scaled_product(f, value, moduli, count, k);
        for (size_t t = 0; t < digits; t++)
            s->to_digits[k * width + t] = digit_at(value, f->words, t);
        s->to_digits[k * width + digits] = s->inverses[k];
    }
    scaled_product(f, value, moduli, count, count);
    for (size_t t = 0; t < digits; t++) {
        s->product_digits[t] = digit_at(value, f->words, t);
        s->prime_digits[t] = digit_at(f->characteristic, f->words, t);
    }
    return s;
}
