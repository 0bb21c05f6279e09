/* Sums that come as near to overflowing as they can. */
#include "fixture.h"

#include <fenv.h>
#include <flint/ulong_extras.h>

/* The largest residues, centred or not, and the ends of a signed 16-bit lane. */
static uint32_t extreme(uint32_t p, size_t i)
{
    const uint32_t values[] = {p / 2, p / 2 + 1, p - 1, 32767, 32768};
    return values[i % (p > 32768 && p < 65536 ? 5 : 3)] % p;
}

/* Each row of `a` and each column of b repeats one extreme. Most columns have random entries at
 * times, so that the folds leave all kinds of remainder before a run of extremes. */
static void try_extremes(const fixture *x, size_t rows, size_t inner, size_t granules)
{
    example e = example_new(x, rows, inner, granules);
    for (size_t j = 0; j < inner; j++) {
        for (size_t i = 0; i < rows; i++)
            e.a[i * inner + j] = extreme(x->order, i % 3);
        for (size_t k = 0; k < e.width; k++)
            if (k < 5 || random_below(32))
                e.b[j * e.width + k] = extreme(x->order, k);
    }
    for (size_t i = 0; i < rows * e.width; i++)
        if (random_below(2))
            e.c[i] = random_below(2) ? 0 : x->order - 1;
    example_check(x, &e, true);
}

static void try_longest_sums(const fixture *x)
{
    try_extremes(x, 15, 2 * MOST_TERMS, 1);
    try_extremes(x, 3, MOST_TERMS + 1, 1);
}

static void try_long_sums(const fixture *x)
{
    try_extremes(x, 15, 448, x->f->size == 4 ? 2 : 1);
}

TEST(the_longest_sums_of_extremes_do_not_overflow)
{
    /* 43691 has the largest constant of the wrapping scheme; the folds of 26209 and 1717986917
     * leave the most. */
    static const uint32_t primes[] = {3,     31,    101,        127,       131,   251,
                                      257,   26209, 32003,      32749,     32771, 43691,
                                      65521, 65537, 1717986917, 2147483647};
    for (size_t i = 0; i < COUNT(primes); i++)
        on_prime(primes[i], try_longest_sums);
}

TEST(sums_of_extremes_do_not_overflow_for_any_byte_prime)
{
    for (uint32_t p = 3; p < 256; p += 2)
        if (n_is_prime(p))
            on_prime(p, try_long_sums);
}

static uint32_t prime_below(uint32_t n)
{
    while (!n_is_prime(--n))
        continue;
    return n;
}

TEST(sums_of_extremes_do_not_overflow_as_the_runs_shorten)
{
    static const uint32_t ends[] = {1u << 12, 1u << 15, 1u << 16, 1u << 28, 1u << 31};
    for (size_t i = 0; i < COUNT(ends); i++)
        for (uint32_t part = 0; part < 12; part++) {
            uint32_t step = ends[i] / 16;
            on_prime(prime_below(ends[i] - part * step - (uint32_t)random_below(step)),
                     try_long_sums);
        }
}

/* Sage links libraries that change the rounding mode. */
TEST(the_rounding_mode_does_not_matter)
{
    static const int modes[] = {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
    static const uint32_t primes[] = {3, 251, 257, 32003, 43691};
    for (size_t m = 0; m < COUNT(modes); m++) {
        fesetround(modes[m]);
        for (size_t i = 0; i < COUNT(primes); i++)
            on_prime(primes[i], try_long_sums);
    }
    fesetround(FE_TONEAREST);
}
