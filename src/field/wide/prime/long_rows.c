#include "field/wide/prime/long_rows.h"

#include "field/wide/prime/montgomery.h"

/* The kernel's `cost` for each product of two words. */
#define WORD_PRODUCT_COST 800

SPECIALISED void combine_words(const field *f, uint64_t *c, const multiple *multiples, size_t count,
                               size_t begin, size_t end, size_t n)
{
    for (size_t column = begin; column < end; column++) {
        multiple pairs[MAX_MULTIPLES];
        size_t found = column_support(pairs, multiples, count, column, n);
        if (found == 0)
            continue;
        uint64_t sum[MAX_WORDS];
        prime_dot(f, sum, pairs, found);
        prime_subtract(f, c + column * n, c + column * n, sum);
    }
}

/* Primes of 128 and of 256 bits are common enough to get code of their own. */
static void combine(const field *f, uint64_t *c, const multiple *multiples, size_t count,
                    size_t begin, size_t end)
{
    if (f->words == 2)
        combine_words(f, c, multiples, count, begin, end, 2);
    else if (f->words == 4)
        combine_words(f, c, multiples, count, begin, end, 4);
    else
        combine_words(f, c, multiples, count, begin, end, f->words);
}

DRIVEN_KERNEL(scalar_kernel, combine)

field_kernel long_prime_kernel(const field *f)
{
    return scalar_kernel((unsigned)(WORD_PRODUCT_COST * f->words * f->words));
}
