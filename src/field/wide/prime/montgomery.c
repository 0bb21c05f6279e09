#include "field/wide/prime/montgomery.h"

#include "field/wide/prime/triple_word.h"

#include <string.h>

/* Up to MAX_UNROLLED words, unrolled sums in registers beat calls to GMP. */
#define MAX_UNROLLED 6

/* difference = a - b; returns the borrow. */
SPECIALISED uint64_t subtract_words(uint64_t *difference, const uint64_t *a, const uint64_t *b,
                                    size_t n)
{
    uint64_t borrow = 0;
    UNROLLED(6)
    for (size_t i = 0; i < n; i++) {
        uint64_t partial = a[i] - b[i], next = (a[i] < b[i]) | (partial < borrow);
        difference[i] = partial - borrow;
        borrow = next;
    }
    return borrow;
}

/* Forms the sum word by word from the lowest. Montgomery's reduction is woven in: it adds the
 * multiple quotient * p that makes the lowest n + 1 words zero, and the words above are the result.
 */
SPECIALISED void dot_unrolled(const field *f, uint64_t *result, const multiple *pairs, size_t count,
                              size_t n)
{
    const uint64_t *p = f->characteristic;
    uint64_t negative_inverse = ((const montgomery *)f->data)->negative_inverse;
    uint64_t quotient[MAX_UNROLLED + 1], value[MAX_UNROLLED];
    triple_word sum = {0};
    UNROLLED(13)
    for (size_t k = 0; k <= 2 * n; k++) {
        size_t first = k < n ? 0 : k - n + 1;
        for (size_t j = 0; first < n && j < count; j++) {
            UNROLLED(6)
            for (size_t i = first; i < n; i++)
                if (i <= k)
                    triple_add_product(&sum, pairs[j].factor[i], pairs[j].row[k - i]);
        }
        UNROLLED(7)
        for (size_t i = first; i <= n; i++)
            if (i < k)
                triple_add_product(&sum, quotient[i], p[k - i]);
        if (k <= n) {
            quotient[k] = sum.low * negative_inverse;
            triple_add_product(&sum, quotient[k], p[0]);
        } else {
            value[k - n - 1] = sum.low;
        }
        sum = (triple_word){sum.middle, sum.high, 0};
    }
    /* The value is below 2p, and with the spare word hardly ever as large as p. So a look at the
     * top word mostly saves the subtraction. */
    if ((!sum.low && value[n - 1] < p[n - 1]) || subtract_words(result, value, p, n) > sum.low)
        memcpy(result, value, n * sizeof *value);
}

static void dot_long(const field *f, uint64_t *result, const multiple *pairs, size_t count)
{
    mp_srcptr p = (mp_srcptr)f->characteristic;
    mp_size_t n = (mp_size_t)f->words;
    mp_limb_t sum[2 * MAX_WORDS + 2], product[2 * MAX_WORDS];
    mpn_zero(sum, 2 * n + 2);
    for (size_t j = 0; j < count; j++) {
        mpn_mul_n(product, (mp_srcptr)pairs[j].factor, (mp_srcptr)pairs[j].row, n);
        sum[2 * n] += mpn_add_n(sum, sum, product, 2 * n);
    }
    /* Each step of the reduction makes one more word zero. That word then stores the step's carry,
     * and one addition at the end takes in all carries. */
    uint64_t negative_inverse = ((const montgomery *)f->data)->negative_inverse;
    sum[0] = mpn_addmul_1(sum, p, n, sum[0] * negative_inverse);
    mpn_add_1(sum + n, sum + n, n + 2, sum[0]);
    for (mp_size_t k = 1; k <= n; k++)
        sum[k] = mpn_addmul_1(sum + k, p, n, sum[k] * negative_inverse);
    mp_limb_t carry = sum[2 * n + 1] + mpn_add_n((mp_ptr)result, sum + n + 1, sum + 1, n);
    if (carry || mpn_cmp((mp_srcptr)result, p, n) >= 0)
        mpn_sub_n((mp_ptr)result, (mp_srcptr)result, p, n);
}

void prime_dot(const field *f, uint64_t *result, const multiple *pairs, size_t count)
{
    switch (f->words) {
    case 1:
        dot_unrolled(f, result, pairs, count, 1);
        break;
    case 2:
        dot_unrolled(f, result, pairs, count, 2);
        break;
    case 3:
        dot_unrolled(f, result, pairs, count, 3);
        break;
    case 4:
        dot_unrolled(f, result, pairs, count, 4);
        break;
    case 5:
        dot_unrolled(f, result, pairs, count, 5);
        break;
    case 6:
        dot_unrolled(f, result, pairs, count, 6);
        break;
    default:
        dot_long(f, result, pairs, count);
    }
}

void prime_subtract(const field *f, void *difference, const void *a, const void *b)
{
    mp_size_t n = (mp_size_t)f->words;
    mp_limb_t borrow = mpn_sub_n(difference, a, b, n);
    mpn_cnd_add_n(borrow, difference, difference, (mp_srcptr)f->characteristic, n);
}
