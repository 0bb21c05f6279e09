/* A batch against FLINT's arithmetic modulo each of its primes. */
#include "samples.h"

#include "base/try.h"
#include "field/wide/batch/batch.h"

#include <flint/ulong_extras.h>

static void check_result(const field *f, const void *result, const uint64_t *expected)
{
    batch_words found;
    f->ops->to_words(f, found.words, result, 1);
    for (size_t i = 0; i < BATCH_PRIMES; i++)
        CU_ASSERT_EQUAL(batch_residue(found.words, 0, i), expected[i]);
}

static void check_scalars(pool *p, const field *f)
{
    for (int round = 0; round < 200; round++) {
        const uint64_t *words = random_words(p, f, 2, round % 2 ? DENSE : EDGES);
        uint64_t sums[BATCH_PRIMES], differences[BATCH_PRIMES], products[BATCH_PRIMES],
            negatives[BATCH_PRIMES], inverses[BATCH_PRIMES];
        bool is_unit = true;
        for (size_t i = 0; i < BATCH_PRIMES; i++) {
            uint64_t prime = f->characteristic[i], a = batch_residue(words, 0, i) % prime,
                     b = batch_residue(words, 1, i) % prime;
            sums[i] = n_addmod(a, b, prime);
            differences[i] = n_submod(a, b, prime);
            products[i] = n_mulmod2(a, b, prime);
            negatives[i] = n_negmod(a, prime);
            inverses[i] = a ? n_invmod(a, prime) : 0;
            is_unit &= a != 0;
        }
        batch_words x[2], result;
        f->ops->from_words(f, x, words, 2);
        f->ops->add(f, &result, x, x + 1);
        check_result(f, &result, sums);
        f->ops->sub(f, &result, x, x + 1);
        check_result(f, &result, differences);
        f->ops->mul(f, &result, x, x + 1);
        check_result(f, &result, products);
        f->ops->neg(f, &result, x);
        check_result(f, &result, negatives);
        if (is_unit) {
            f->ops->inv(f, &result, x);
            check_result(f, &result, inverses);
        }
    }
}

TEST(a_batch_computes_modulo_each_prime)
{
    for_each_batch(check_scalars);
}

static void invert_one_prime(run *r, void *context)
{
    (void)r;
    const field *f = context;
    batch_words value;
    for (size_t i = 0; i < BATCH_PRIMES; i++)
        value.residues[i] = (uint32_t)f->characteristic[BATCH_PRIMES / 2];
    f->ops->from_words(f, &value, value.words, 1);
    f->ops->inv(f, &value, &value);
}

static void check_zero_divisor(pool *p, const field *f)
{
    CU_ASSERT_EQUAL(run_try(pool_run(p), invert_one_prime, (void *)f), ZERO_DIVISOR);
}

TEST(a_batch_refuses_to_invert_a_zero_divisor)
{
    for_each_batch(check_zero_divisor);
}
