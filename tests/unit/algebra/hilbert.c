#include "../unit.h"
#include "algebra/hilbert/driver.h"

#include <string.h>

enum { VARIABLES = 4, MAX_GENERATORS = 12, DEGREES = 13 };

static void count_staircase(uint64_t *counts, const exponent *generators, size_t count,
                            const int64_t *weights)
{
    for (unsigned code = 0; code < DEGREES * DEGREES * DEGREES * DEGREES; code++) {
        exponent e[VARIABLES];
        int64_t degree = 0;
        for (unsigned v = 0, rest = code; v < VARIABLES; v++, rest /= DEGREES)
            degree += (e[v] = rest % DEGREES) * weights[v];
        bool outside = degree < DEGREES;
        for (size_t i = 0; outside && i < count; i++) {
            outside = false;
            for (size_t v = 0; v < VARIABLES; v++)
                outside |= generators[i * VARIABLES + v] > e[v];
        }
        if (outside)
            counts[degree]++;
    }
}

static void compare_with_counting(run *r, void *unused)
{
    (void)unused;
    exponent generators[MAX_GENERATORS * VARIABLES];
    int64_t weights[VARIABLES];
    size_t count = random_below(MAX_GENERATORS + 1);
    for (size_t i = 0; i < MAX_GENERATORS * VARIABLES; i++)
        generators[i] = random_below(3) ? random_below(5) : 0;
    for (size_t v = 0; v < VARIABLES; v++)
        weights[v] = 1 + (int64_t)random_below(2);
    uint64_t counted[DEGREES] = {0}, expanded[DEGREES] = {0};
    count_staircase(counted, generators, count, weights);

    series numerator = hilbert_numerator(pool_open(r), generators, count, VARIABLES, weights, 0);
    for (size_t i = 0; i < numerator.count && numerator.at[i].degree < DEGREES; i++)
        expanded[numerator.at[i].degree] = numerator.at[i].coefficient;
    for (size_t v = 0; v < VARIABLES; v++)
        for (int64_t d = weights[v]; d < DEGREES; d++)
            expanded[d] += expanded[d - weights[v]];
    CU_ASSERT(memcmp(counted, expanded, sizeof counted) == 0);
}

TEST(hilbert_series_counts_the_staircase)
{
    for (unsigned i = 0; i < 200; i++)
        CU_ASSERT_EQUAL(run_plain(NULL, compare_with_counting, NULL), M5GB_OK);
}

static void find_series_of_chain(run *r, void *unused)
{
    (void)unused;
    const size_t n = 300;
    pool *p = pool_open(r);
    exponent *generators = pool_zalloc(p, n * n, sizeof *generators);
    int64_t *weights = pool_alloc(p, n, sizeof *weights);
    for (size_t v = 0; v < n; v++) {
        weights[v] = 1;
        generators[v * n + v] = generators[v * n + (v + 1) % n] = 1;
    }
    series numerator = hilbert_numerator(p, generators, n - 1, n, weights, 0);
    CU_ASSERT(numerator.at[1].degree == 2 && numerator.at[1].coefficient == 1 - n);
}

static void find_series_within_budget(run *r, void *unused)
{
    bool over_budget;
    CU_ASSERT_EQUAL(run_try_within(r, 2000000000, &over_budget, find_series_of_chain, unused),
                    M5GB_OK);
}

TEST(hilbert_series_of_a_long_chain_is_not_exponential)
{
    CU_ASSERT_EQUAL(run_plain(NULL, find_series_within_budget, NULL), M5GB_OK);
}
